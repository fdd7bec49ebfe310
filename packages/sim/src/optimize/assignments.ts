// Reads a register's next value back as the conditional assignments that made it.

import { type Fact, factThat } from "../words/facts.js";
import { Op, one, type WordGraph, zero } from "../words/graph.js";

/** How many nodes to look through for one register. */
const mostNodes = 200;

/** The register takes `value` where all of `conditions` hold, unless a later assignment acts too. */
export interface Assignment {
  readonly conditions: readonly Fact[];
  readonly value: number;
}

/** The assignments that give `state` the value `next`, or `undefined` where it is never seen to hold. */
export function assignmentsOf(g: WordGraph, state: number, next: number): readonly Assignment[] | undefined {
  const known = new Map<number, readonly Assignment[] | undefined>([[state, []]]);
  const find = (node: number): readonly Assignment[] | undefined => {
    // Nothing older than the state can depend on it.
    if (node < state || known.has(node) || known.size > mostNodes) return known.get(node);
    known.set(node, undefined);
    const found = g.op(node) === Op.Mux ? ofMux(node) : g.joinsBits(node) ? ofGate(node) : undefined;
    known.set(node, found);
    return found;
  };

  const ofMux = (node: number) => {
    const [condition, whenTrue, whenFalse] = g.operands(node) as [number, number, number];
    const [holds, fails] = [factThat(g, condition, true), factThat(g, condition, false)];
    const [ifFalse, ifTrue] = [find(whenFalse), find(whenTrue)];
    if (!ifTrue) return ifFalse && [...ifFalse, { conditions: [holds], value: whenTrue }];
    if (!ifFalse) return [...ifTrue, { conditions: [fails], value: whenFalse }];
    let common = 0;
    while (common < ifTrue.length && ifTrue[common] === ifFalse[common]) common++;
    if (ifTrue.length + ifFalse.length - common > mostNodes) return undefined;
    const under = (fact: Fact, assignments: readonly Assignment[]) =>
      assignments.slice(common).map(({ conditions, value }) => ({ conditions: [fact, ...conditions], value }));
    return [...ifTrue.slice(0, common), ...under(holds, ifTrue), ...under(fails, ifFalse)];
  };

  // For one bit, `or` is an assignment of 1 and `and` one of 0.
  const ofGate = (node: number) => {
    const sets = g.op(node) === Op.Or;
    for (const side of [0, 1]) {
      const before = find(g.operand(node, side));
      if (before)
        return [...before, { conditions: [factThat(g, g.operand(node, 1 - side), sets)], value: sets ? one : zero }];
    }
    return undefined;
  };

  return find(next);
}
