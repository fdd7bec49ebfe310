// Keeps groups in a valid order while they merge, and refuses a merge that would make a cycle.

import type { Adjacency } from "../support/adjacency.js";

/** How many edges one merge may look at before it is refused as too costly to judge. */
const searchBudget = 1500;

/** Positions closer than this are not split again, so that rounding never makes two equal. */
const narrowestGap = 1e-7;

/** The length of the longest path that ends at each vertex of an acyclic graph. */
function depths(forward: Adjacency, backward: Adjacency, count: number): Float64Array {
  const depth = new Float64Array(count);
  const unmet = new Int32Array(count);
  const ready = new Int32Array(count);
  let found = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    unmet[vertex] = backward.count(vertex);
    if (unmet[vertex] === 0) ready[found++] = vertex;
  }
  for (let done = 0; done < found; done++) {
    const vertex = ready[done]!;
    for (let at = forward.start[vertex]!; at < forward.start[vertex + 1]!; at++) {
      const next = forward.items[at]!;
      depth[next] = Math.max(depth[next]!, depth[vertex]! + 1);
      if (--unmet[next]! === 0) ready[found++] = next;
    }
  }
  if (found < count) throw new Error("the simulator's groups form a cycle");
  return depth;
}

export class Precedence {
  /** The group that stands for each one. */
  readonly leader: Int32Array;
  /** The groups with one leader form a ring. */
  private readonly nextMember: Int32Array;
  /** For each leader. Every edge goes to a higher position. */
  private readonly position: Float64Array;
  private readonly seen: Int32Array;
  private search = 0;

  /** With `late`, each group starts as late as it can, rather than as early. Each allows merges that the other misses. */
  constructor(
    private readonly after: Adjacency,
    private readonly before: Adjacency,
    count: number,
    late: boolean,
  ) {
    this.leader = new Int32Array(count);
    for (let group = 0; group < count; group++) this.leader[group] = group;
    this.nextMember = this.leader.slice();
    this.seen = new Int32Array(count);
    this.position = late ? depths(before, after, count).map((depth) => -depth) : depths(after, before, count);
  }

  /** Merges leader `b` into leader `a`, unless some other group must run between them. */
  merge(a: number, b: number): boolean {
    const { position, nextMember } = this;
    const [early, late] = position[a]! <= position[b]! ? [a, b] : [b, a];
    const lowest = this.latestBefore(late, early);
    let place = position[early]!;
    if (lowest >= place) {
      const highest = this.postpone(early, late, lowest);
      if (!(highest - lowest > narrowestGap)) return false;
      place = (lowest + highest) / 2;
    }
    position[a] = place;
    let member = b;
    do {
      this.leader[member] = a;
      member = nextMember[member]!;
    } while (member !== b);
    [nextMember[a], nextMember[b]] = [nextMember[b]!, nextMember[a]!];
    return true;
  }

  /** The highest position among the groups that must run before a group, other than `ignored`. */
  private latestBefore(group: number, ignored: number): number {
    const { before } = this;
    let latest = Number.NEGATIVE_INFINITY;
    let member = group;
    do {
      for (let at = before.start[member]!; at < before.start[member + 1]!; at++) {
        const other = this.leader[before.items[at]!]!;
        if (other !== group && other !== ignored) latest = Math.max(latest, this.position[other]!);
      }
      member = this.nextMember[member]!;
    } while (member !== group);
    return latest;
  }

  /**
   * Moves whatever follows `early` to above `floor`, and gives a position that is below all of it and no higher than
   * `late`. Gives NaN, having moved nothing, where something that follows `early` precedes `late`.
   */
  private postpone(early: number, late: number, floor: number): number {
    const { after, position, seen } = this;
    const reached = [early];
    let ceiling = position[late]!;
    let budget = searchBudget;
    seen[early] = ++this.search;
    for (let i = 0; i < reached.length; i++) {
      const group = reached[i]!;
      let member = group;
      do {
        budget -= after.count(member) + 1;
        if (budget < 0) return Number.NaN;
        for (let at = after.start[member]!; at < after.start[member + 1]!; at++) {
          const next = this.leader[after.items[at]!]!;
          if (next === late && group !== early) return Number.NaN;
          if (next === late || seen[next] === this.search) continue;
          seen[next] = this.search;
          if (position[next]! > floor) ceiling = Math.min(ceiling, position[next]!);
          else reached.push(next);
        }
        member = this.nextMember[member]!;
      } while (member !== group);
    }
    if (reached.length === 1) return ceiling;
    const gap = (ceiling - floor) / reached.length;
    if (gap <= narrowestGap) return Number.NaN;
    reached.sort((x, y) => position[x]! - position[y]!);
    for (let i = 1; i < reached.length; i++) position[reached[i]!] = floor + gap * i;
    return floor + gap;
  }
}
