// The graph of groups that partitioning works on. It starts with a group for each task, and shrinks after each round.

import { type Adjacency, Pairs } from "../support/adjacency.js";
import { type Guards, unguarded } from "./guards.js";
import type { Phases } from "./phases.js";

export class GroupGraph {
  count = 0;
  /** The group of each task, or -1. */
  readonly groupOf: Int32Array;
  /** For each group, the task that stands for it. */
  readonly delegate: Int32Array;
  /** The groups that must run after each one, and before it. */
  after!: Adjacency;
  before!: Adjacency;
  /** The nodes outside each group that it reads, its guard included. */
  inputs!: Adjacency;
  /** For each node, the other groups that read it, in order. */
  readers!: Adjacency;
  /** The nodes of each group that others read. */
  outputs!: Adjacency;

  /** A task follows its operands and its guard, and precedes the in-place update of any state that it reads. */
  constructor(phases: Phases, guards: Guards) {
    const g = phases.graph;
    const groupOf = new Int32Array(g.size).fill(-1);
    for (let node = 0; node < g.size; node++) if (phases.isTask(node)) groupOf[node] = this.count++;
    this.groupOf = groupOf;
    this.delegate = new Int32Array(this.count);

    const edges = new Pairs(this.count, this.count);
    const reads = new Pairs(this.count, g.size);
    const read = (node: number, source: number) => {
      if (g.isConstant(source)) return;
      const phase = phases.phase[node]!;
      reads.add(groupOf[node]!, source);
      if (phases.owns(phase, source)) edges.add(groupOf[node]!, groupOf[phases.firstWriter(source)]!);
      else if (groupOf[source]! >= 0 && phases.phase[source] === phase) edges.add(groupOf[source]!, groupOf[node]!);
    };
    const lastWriters = new Map<number, number>();
    for (let node = 0; node < g.size; node++) {
      const group = groupOf[node]!;
      if (group < 0) continue;
      this.delegate[group] = node;
      for (let at = g.starts[node]!; at < g.ends[node]!; at++) read(node, g.source(g.pool[at]!));
      if (guards.guard[node] !== unguarded) read(node, guards.guard[node]! >> 1);
      if (!g.isWriter(node)) continue;
      const target = phases.phase[node]! * g.size + g.parameter(node);
      if (lastWriters.has(target)) edges.add(lastWriters.get(target)!, group);
      lastWriters.set(target, group);
    }
    this.connect(edges, reads);
  }

  /** Makes one group of all those that have the same leader. The leader's delegate stands for it. */
  contract(leader: Int32Array): void {
    const { groupOf, after, inputs, count } = this;
    const renumbered = new Int32Array(count);
    this.count = 0;
    for (let group = 0; group < count; group++) {
      if (leader[group] !== group) continue;
      this.delegate[this.count] = this.delegate[group]!;
      renumbered[group] = this.count++;
    }
    for (let group = 0; group < count; group++) renumbered[group] = renumbered[leader[group]!]!;
    for (let node = 0; node < groupOf.length; node++)
      if (groupOf[node]! >= 0) groupOf[node] = renumbered[groupOf[node]!]!;

    const edges = new Pairs(this.count, this.count);
    const reads = new Pairs(this.count, groupOf.length);
    for (let old = 0; old < count; old++) {
      const group = renumbered[old]!;
      for (let at = after.start[old]!; at < after.start[old + 1]!; at++) {
        if (renumbered[after.items[at]!] !== group) edges.add(group, renumbered[after.items[at]!]!);
      }
      for (let at = inputs.start[old]!; at < inputs.start[old + 1]!; at++) {
        if (groupOf[inputs.items[at]!] !== group) reads.add(group, inputs.items[at]!);
      }
    }
    this.connect(edges, reads);
  }

  private connect(edges: Pairs, reads: Pairs): void {
    const { groupOf } = this;
    this.after = edges.byLeft();
    this.before = this.after.inverse(this.count);
    this.inputs = reads.byLeft();
    this.readers = this.inputs.inverse(groupOf.length);
    const outputs = new Pairs(this.count, groupOf.length);
    for (let node = 0; node < groupOf.length; node++) {
      if (groupOf[node]! >= 0 && this.readers.count(node) > 0) outputs.add(groupOf[node]!, node);
    }
    this.outputs = outputs.byLeft();
  }
}
