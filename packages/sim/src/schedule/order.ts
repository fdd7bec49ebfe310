// Chooses, among the valid orders of the groups, one that keeps related groups together: they then share words of
// flags, and lines of the caches.

import { type Adjacency, Pairs } from "../support/adjacency.js";
import type { Partition } from "./partition.js";
import { tuning } from "./tuning.js";

/** The groups of each phase, in the order in which they run. */
export function orderGroups({ count, after, phase }: Partition, phaseCount: number): Adjacency {
  const ordered = new Pairs(phaseCount, count);
  const unmet = new Int32Array(count);
  for (let at = 0; at < after.start[count]!; at++) unmet[after.items[at]!]!++;
  const ready: number[] = [];
  if (tuning.order === 0) {
    for (let group = count - 1; group >= 0; group--) if (unmet[group] === 0) ready.push(group);
    for (let group = ready.pop(); group !== undefined; group = ready.pop()) {
      ordered.add(phase[group]!, group);
      for (const next of after.of(group).toSorted().reverse()) if (--unmet[next]! === 0) ready.push(next);
    }
  } else {
    for (let next = 0; next < count; next++) {
      if (unmet[next] === 0) ready.push(next);
      for (let group = ready.pop(); group !== undefined; group = ready.pop()) {
        ordered.add(phase[group]!, group);
        for (const later of after.of(group)) if (--unmet[later]! === 0 && later <= next) ready.push(later);
      }
    }
  }
  return ordered.byLeft();
}
