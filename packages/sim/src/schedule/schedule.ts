// Puts the groups in order and gives each a flag, then works out whom each value must tell of a change.
// A group runs when its `dirty` and `enabled` flags are both set. A change of a value sets the first flag of each group
// that reads it, and flips the second of each group that it guards.

import { type Adjacency, Pairs } from "../support/adjacency.js";
import { type Fact, factThat } from "../words/facts.js";
import { Op, one, type WordGraph } from "../words/graph.js";
import type { Liveness } from "../words/liveness.js";
import { Activity } from "./activity.js";
import { Guards, unguarded } from "./guards.js";
import { orderGroups } from "./order.js";
import { partition } from "./partition.js";
import { Phases } from "./phases.js";

/** The flags in one word, whose groups make one function. */
export const flagsPerWord = 32;

/** The flag, alone in the first word, that says that a clock or an asynchronous reset has changed. */
export const triggerFlag = 0;

/** What a change of one value does to one word of flags. */
export interface Notice {
  readonly word: number;
  /** The dirty flags that it sets. */
  wake: number;
  /** The enabled flags that it flips. */
  flip: number;
}

export class Schedule {
  readonly graph: WordGraph;
  readonly phases: Phases;
  /** The first word of each phase, and then the number of words. */
  readonly phaseStarts: number[] = [];
  /** The flag of each task's group, or -1. */
  readonly flagOf: Int32Array;
  /** The tasks of each flag's group, in the order of their numbers. */
  readonly members: Adjacency;
  readonly guardOf: Int32Array;
  /** For each node, twice each flag that it wakes, and twice plus 1 each that it guards. */
  private readonly listeners: Adjacency;

  constructor(readonly live: Liveness) {
    const { circuit, domains } = live;
    const g = circuit.graph;
    this.graph = g;
    this.phases = new Phases(live);
    const activity = new Activity(this.phases, circuit.resets);
    const groups = partition(this.phases, activity, new Guards(this.phases, activity));

    const flags = new Int32Array(groups.count);
    const ordered = orderGroups(groups, domains.length + 1);
    let words = 1;
    for (let phase = 0; phase <= domains.length; phase++) {
      this.phaseStarts.push(words);
      for (const [position, group] of ordered.of(phase).entries()) flags[group] = words * flagsPerWord + position;
      words += Math.ceil(ordered.count(phase) / flagsPerWord);
    }
    this.phaseStarts.push(words);
    this.guardOf = new Int32Array(words * flagsPerWord).fill(unguarded);
    for (let group = 0; group < groups.count; group++) this.guardOf[flags[group]!] = groups.guard[group]!;
    this.flagOf = groups.groupOf.map((group) => (group < 0 ? -1 : flags[group]!));

    const members = new Pairs(this.guardOf.length, g.size);
    const listeners = new Pairs(g.size, this.guardOf.length * 2);
    for (let node = 0; node < g.size; node++) {
      const flag = this.flagOf[node]!;
      if (flag < 0) continue;
      members.add(flag, node);
      // One port's word may be overwritten by another, and must then be stored again.
      if (g.op(node) === Op.Store && live.writers.count(g.parameter(node)) > 1)
        listeners.add(g.parameter(node), flag * 2);
      for (let at = this.firstOperandRead(node); at < g.ends[node]!; at++) {
        const source = g.source(g.pool[at]!);
        if (!g.isConstant(source) && this.flagOf[source] !== flag) listeners.add(source, flag * 2);
      }
    }
    this.guardOf.forEach((guard: Fact, flag) => {
      if (guard !== unguarded) listeners.add(guard >> 1, flag * 2 + 1);
    });
    for (const { trigger } of domains) listeners.add(g.source(trigger), triggerFlag * 2);
    this.members = members.byLeft();
    this.listeners = listeners.byLeft();
  }

  get wordCount(): number {
    return this.phaseStarts.at(-1)!;
  }

  /** Whether a sink's enable is sure to be 1 whenever its group runs. */
  isAlwaysEnabled(sink: number): boolean {
    const enable = this.graph.operand(sink, 0);
    return enable === one || this.guardOf[this.flagOf[sink]!] === factThat(this.graph, enable, true);
  }

  /** Where, in the graph's pool, the operands start that a task's code reads. */
  firstOperandRead(node: number): number {
    const g = this.graph;
    return g.starts[node]! + (g.op(node) >= Op.Write && this.isAlwaysEnabled(node) ? 1 : 0);
  }

  hasListeners(node: number): boolean {
    return this.listeners.count(node) > 0;
  }

  /** What must follow a change of a node. The groups of `alsoWake`, which are tasks, are woken too. */
  notices(node: number, alsoWake: Iterable<number> = []): Notice[] {
    const byWord = new Map<number, Notice>();
    const add = (flag: number, flips: boolean) => {
      const word = Math.floor(flag / flagsPerWord);
      const notice = byWord.get(word) ?? { word, wake: 0, flip: 0 };
      byWord.set(word, notice);
      if (flips) notice.flip |= 1 << flag;
      else notice.wake |= 1 << flag;
    };
    const { start, items } = this.listeners;
    for (let at = start[node]!; at < start[node + 1]!; at++) add(items[at]! >> 1, (items[at]! & 1) === 1);
    for (const task of alsoWake) add(this.flagOf[task]!, false);
    return [...byWord.values()];
  }
}
