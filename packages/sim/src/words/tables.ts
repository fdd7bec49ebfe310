// Builds a choice among many words as one indexed load. The choices are stored side by side, so a vector of registers
// is simply an array.

import { equal, less } from "./arithmetic.js";
import { Op, type WordGraph, zero } from "./graph.js";
import { mux } from "./logic.js";

/** Below this many choices, muxes are cheaper than a table. */
const leastEntries = 4;

export class TableBuilder {
  private readonly tables = new Map<string, { readonly table: number; readonly lookups: Map<number, number> }>();
  private readonly placed = new Set<number>();

  constructor(private readonly g: WordGraph) {}

  /** The choice at an index, or the first where it is out of range. */
  select(index: number, allChoices: readonly number[]): number {
    const { g } = this;
    const first = allChoices[0]!;
    if (g.isConstant(index)) return allChoices[Number(g.value(index))] ?? first;
    const choices = allChoices.slice(0, 2 ** g.width(index));
    const others = choices.filter((choice) => choice !== first).length;
    if (others + 1 < leastEntries) {
      const choose = (rest: number, choice: number, at: number) =>
        choice === first ? rest : mux(g, equal(g, index, g.constant(BigInt(at))), choice, rest);
      return choices.reduce(choose, first);
    }
    const key = choices.join();
    let known = this.tables.get(key);
    if (!known) {
      known = { table: g.tables.push(choices.map((choice) => this.place(choice))) - 1, lookups: new Map() };
      this.tables.set(key, known);
    }
    const inRange = mux(g, less(g, index, g.constant(BigInt(choices.length))), index, zero);
    let lookup = known.lookups.get(inRange);
    if (lookup === undefined) {
      const entries = g.tables[known.table]!;
      const width = entries.reduce((widest, entry) => Math.max(widest, g.width(entry)), 0);
      lookup = g.add(Op.Lookup, width, known.table, [inRange, ...entries.filter((entry) => !g.isConstant(entry))]);
      known.lookups.set(inRange, lookup);
    }
    return lookup;
  }

  /** The node that is to live in a table: the choice itself, or a copy where it cannot. */
  private place(choice: number): number {
    const { g } = this;
    if (g.isConstant(choice)) return choice;
    const taken = this.placed.has(choice) || g.op(choice) === Op.Not;
    const entry = taken ? g.add(Op.Copy, g.width(choice), 0, [choice]) : choice;
    this.placed.add(entry);
    return entry;
  }
}
