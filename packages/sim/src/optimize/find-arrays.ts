// Finds the vectors of registers that are read and written by index. Lowering has given each element its own comparison
// with each index; as a memory, such a vector takes one store for each index instead.

import { conjunct, type Fact, factThat, isConjunction } from "../words/facts.js";
import { Op, type WordGraph } from "../words/graph.js";
import type { Liveness } from "../words/liveness.js";
import { type Assignment, assignmentsOf } from "./assignments.js";

/** A shorter vector costs little as it is. */
const leastElements = 4;

/** How many writes to one fixed element are accepted for each write by index. They are slower in a memory. */
const mostFixedWrites = 4;

/** How far into a condition to look for the comparison. */
const comparisonDepth = 3;

/** An assignment to the element that a node chooses, or to the one at a fixed position. */
export type ArrayWrite = Assignment & ({ readonly index: number } | { readonly position: number });

export interface RegisterArray {
  readonly table: number;
  readonly elements: readonly number[];
  readonly domain: number;
  /** In the order in which they act. */
  readonly writes: readonly ArrayWrite[];
}

/** An assignment to an element, as one to whichever element an index chooses, if its conditions allow. */
function generalise(g: WordGraph, { conditions, value }: Assignment, position: number) {
  let index = -1;
  const without = (fact: Fact, depth: number): Fact[] => {
    const node = fact >> 1;
    if (index >= 0) return [fact];
    if ((fact & 1) === 0 && g.op(node) === Op.Equal && g.isConstant(g.operand(node, 1))) {
      if (g.value(g.operand(node, 1)) !== BigInt(position)) return [fact];
      index = g.operand(node, 0);
      return [];
    }
    if (depth === 0 || !isConjunction(g, fact)) return [fact];
    const rest = [1, 0].flatMap((side) => without(conjunct(g, fact, side), depth - 1));
    return index >= 0 ? rest : [fact];
  };
  const others = conditions.toReversed().flatMap((fact) => without(fact, comparisonDepth));
  others.sort((a, b) => a - b);
  return index < 0 ? undefined : { key: `${index} ${value} ${others}`, write: { index, conditions: others, value } };
}

/** Joins the elements' assignments into one list, in which those that they all share appear once. */
function mergeWrites(g: WordGraph, lists: readonly (readonly Assignment[])[]): ArrayWrite[] {
  const general = lists.map((list, position) => list.map((each) => generalise(g, each, position)));
  const done = lists.map(() => 0);
  const writes: ArrayWrite[] = [];
  const advance = (position: number, to: number) => {
    for (const assignment of lists[position]!.slice(done[position], to)) writes.push({ ...assignment, position });
    done[position] = to + 1;
  };
  // The last element is the model, since a comparison with a small constant is the likelier to be a coincidence.
  for (const candidate of general.at(-1)!) {
    if (!candidate) continue;
    const places = general.map((list, position) =>
      list.findIndex((each, at) => at >= done[position]! && each?.key === candidate.key),
    );
    if (places.includes(-1)) continue;
    for (const [position, place] of places.entries()) advance(position, place);
    writes.push(candidate.write);
  }
  for (const [position, list] of lists.entries()) advance(position, list.length);
  return writes;
}

function asArray(live: Liveness, table: number): RegisterArray | undefined {
  const { graph: g, circuit, writers, domainOf } = live;
  const elements = g.tables[table]!;
  const isPlain = (node: number) => g.op(node) === Op.State && circuit.internal.has(node) && writers.count(node) > 0;
  if (elements.length < leastElements || !elements.every(isPlain)) return undefined;
  const domain = domainOf[writers.of(elements[0]!)[0]!]!;
  const lists: (readonly Assignment[])[] = [];
  const resets: ArrayWrite[] = [];
  for (const [position, element] of elements.entries()) {
    const [usual, ...others] = writers.of(element);
    const assignments = assignmentsOf(g, element, g.operand(usual!, 1));
    if (!assignments || writers.of(element).some((writer) => domainOf[writer] !== domain)) return undefined;
    lists.push(assignments);
    for (const reset of others) {
      resets.push({ position, conditions: [factThat(g, g.operand(reset, 0), true)], value: g.operand(reset, 1) });
    }
  }
  const writes = mergeWrites(g, lists);
  const indexed = writes.filter((write) => "index" in write).length;
  const pays = indexed > 0 && writes.length - indexed <= indexed * elements.length * mostFixedWrites;
  return pays ? { table, elements, domain, writes: [...writes, ...resets] } : undefined;
}

/** Assumes that the first writer of each register has its whole next value, and no enable. */
export function findArrays(live: Liveness): RegisterArray[] {
  const g = live.graph;
  const tables = new Set<number>();
  for (let node = 0; node < g.size; node++)
    if (live.isLive(node) && g.op(node) === Op.Lookup) tables.add(g.parameter(node));
  return [...tables].flatMap((table) => asArray(live, table) ?? []);
}
