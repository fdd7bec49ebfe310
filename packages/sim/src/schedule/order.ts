// Chooses, among the valid orders of the groups, one that follows each chain of users as far as it goes. Related groups
// then share words of flags, and lines of the processor's caches.

import { type Adjacency, Pairs } from "../support/adjacency.js";
import type { Partition } from "./partition.js";

/** The groups of each phase, in the order in which they run. */
export function orderGroups({ count, after, phase }: Partition, phaseCount: number): Adjacency {
  const ordered = new Pairs(phaseCount, count);
  const unmet = new Int32Array(count);
  for (let at = 0; at < after.start[count]!; at++) unmet[after.items[at]!]!++;
  const ready: number[] = [];
  for (let group = count - 1; group >= 0; group--) if (unmet[group] === 0) ready.push(group);
  for (let group = ready.pop(); group !== undefined; group = ready.pop()) {
    ordered.add(phase[group]!, group);
    for (const next of after.of(group).toSorted().reverse()) if (--unmet[next]! === 0) ready.push(next);
  }
  return ordered.byLeft();
}
