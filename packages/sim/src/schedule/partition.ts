// Merges nodes into groups, each of which runs as a whole when one of its inputs has changed. A merge saves the cost of
// waking two groups in the cycles where both run, and adds the work of each to the cycles where only the other did.
// Guarantees that the groups can be ordered so that each follows its inputs and its guard, and precedes the in-place
// update of any state that it reads.

import { type Adjacency, Pairs } from "../support/adjacency.js";
import type { Fact } from "../words/facts.js";
import { type Activity, countBits, setWords } from "./activity.js";
import { workOf } from "./costs.js";
import { type Guards, unguarded } from "./guards.js";
import type { Phases } from "./phases.js";
import { Precedence } from "./precedence.js";
import { tuning } from "./tuning.js";

/** In each round, the added work that a merge may cost for each unit that it saves. The surest merges come first. */
const tolerances = [0.05, 0.15, 0.3, 0.5, 0.75, 1, 1, 1];

/** Until this round, groups keep their guards, which are worth little until enough has gathered under them. */
const firstMixedRound = 4;

/** How many of a group's inputs, and of the other readers of each, are looked at for a partner. */
const mostInputs = 24;
const mostSiblings = 4;

/** Groups, numbered from 0. */
export interface Partition {
  readonly count: number;
  /** The group of each task, or -1. */
  readonly groupOf: Int32Array;
  readonly guard: Int32Array;
  readonly phase: Int32Array;
  /** The groups that must run after each one. */
  readonly after: Adjacency;
}

class Partitioner implements Partition {
  count = 0;
  readonly groupOf: Int32Array;
  readonly guard: Int32Array;
  readonly phase: Int32Array;
  after!: Adjacency;
  private before!: Adjacency;
  /** The nodes outside each group that it reads, and the groups that read each node. */
  private inputs!: Adjacency;
  private readers!: Adjacency;
  /** The groups that read what each one computes. */
  private users!: Adjacency;
  /** A member, whose facts are those of the whole group. */
  private readonly delegate: Int32Array;
  private readonly work: Float32Array;
  /** The imaginary cycles in which an input of each group changes. */
  private readonly wakes: Int32Array;
  /** The number of those in which it runs. */
  private readonly runs: Float32Array;
  /** For each state or memory and each phase, the latest group so far that writes it. */
  private readonly lastWriters = new Map<number, number>();

  constructor(
    private readonly phases: Phases,
    private readonly activity: Activity,
    private readonly guards: Guards,
  ) {
    const g = phases.graph;
    this.groupOf = new Int32Array(g.size).fill(-1);
    for (let node = 0; node < g.size; node++) if (phases.isTask(node)) this.groupOf[node] = this.count++;
    this.guard = new Int32Array(this.count);
    this.phase = new Int32Array(this.count);
    this.delegate = new Int32Array(this.count);
    this.work = new Float32Array(this.count);
    this.runs = new Float32Array(this.count);
    this.wakes = new Int32Array(this.count * setWords);
    const edges = new Pairs(this.count, this.count);
    const reads = new Pairs(this.count, g.size);
    for (let node = 0; node < g.size; node++) if (this.groupOf[node]! >= 0) this.single(node, edges, reads);
    this.connect(edges, reads);
    tolerances.forEach((tolerance, round) => {
      const precedence = new Precedence(this.after, this.before, this.count, round % 2 === 0);
      for (let group = this.count - 1; group >= 0; group--) {
        this.findPartner(group, precedence, tolerance, round >= firstMixedRound);
      }
      this.contract(precedence.leader);
    });
  }

  /** Makes the group of one node. */
  private single(node: number, edges: Pairs, reads: Pairs): void {
    const { phases, groupOf, wakes, activity } = this;
    const g = phases.graph;
    const group = groupOf[node]!;
    const phase = phases.phase[node]!;
    const guard = this.guards.guard[node]!;
    const end = g.ends[node]!;
    for (let at = g.starts[node]!; at < end + (guard === unguarded ? 0 : 1); at++) {
      const source = at < end ? g.source(g.pool[at]!) : guard >> 1;
      if (g.isConstant(source)) continue;
      reads.add(group, source);
      if (phases.owns(phase, source)) edges.add(group, groupOf[phases.firstWriter(source)]!);
      else if (groupOf[source]! >= 0 && phases.phase[source] === phase) edges.add(groupOf[source]!, group);
      if (at === end) break;
      for (let word = 0; word < setWords; word++)
        wakes[group * setWords + word]! |= activity.changes[source * setWords + word]!;
    }
    if (g.isWriter(node)) {
      const key = g.parameter(node) * (phases.live.domains.length + 1) + phase;
      const previous = this.lastWriters.get(key);
      if (previous !== undefined) edges.add(previous, group);
      this.lastWriters.set(key, group);
    }
    this.guard[group] = guard;
    this.phase[group] = phase;
    this.delegate[group] = node;
    this.work[group] = workOf(g, node);
    this.runs[group] = this.runsTogether(group, group, guard);
  }

  private connect(edges: Pairs, reads: Pairs): void {
    this.after = edges.byLeft();
    this.before = edges.byRight();
    this.inputs = reads.byLeft();
    this.readers = reads.byRight();
    const uses = new Pairs(this.count, this.count);
    const { start, items } = this.inputs;
    for (let group = 0; group < this.count; group++) {
      for (let at = start[group]!; at < start[group + 1]!; at++) {
        if (this.groupOf[items[at]!]! >= 0) uses.add(this.groupOf[items[at]!]!, group);
      }
    }
    this.users = uses.byLeft();
  }

  /** The number of imaginary cycles in which two groups would run as one, under a guard. */
  private runsTogether(a: number, b: number, guard: Fact): number {
    const { wakes, activity } = this;
    let count = 0;
    for (let word = 0; word < setWords; word++) {
      const woken = wakes[a * setWords + word]! | wakes[b * setWords + word]!;
      // A guard that has just come true most likely finds work waiting.
      if (guard === unguarded) count += countBits(woken);
      else
        count += countBits((woken | activity.changes[(guard >> 1) * setWords + word]!) & activity.holds(guard, word));
    }
    return count + tuning.floor;
  }

  private commonGuard(a: number, b: number): Fact {
    const [ofA, ofB] = [this.guard[a]!, this.guard[b]!];
    if (ofA === ofB) return ofA;
    if (ofA !== unguarded && this.guards.allows(this.delegate[b]!, ofA)) return ofA;
    return ofB !== unguarded && this.guards.allows(this.delegate[a]!, ofB) ? ofB : unguarded;
  }

  private readonly candidates: number[] = [];
  private readonly gains: number[] = [];
  private candidateCount = 0;

  private consider(a: number, b: number, bonus: number, tolerance: number, mixGuards: boolean): void {
    const { work, runs, candidates } = this;
    if (a === b || this.phase[a] !== this.phase[b] || work[a]! + work[b]! > tuning.maxSize) return;
    if (!mixGuards && this.guard[a] !== this.guard[b]) return;
    for (let i = 0; i < this.candidateCount; i++) if (candidates[i] === b) return;
    const together = this.runsTogether(a, b, this.commonGuard(a, b));
    const saved = (tuning.overhead + bonus) * (runs[a]! + runs[b]! - together);
    const added = work[a]! * (together - runs[a]!) + work[b]! * (together - runs[b]!);
    candidates[this.candidateCount] = b;
    this.gains[this.candidateCount++] = saved * tolerance - added;
  }

  private findPartner(member: number, precedence: Precedence, tolerance: number, mixGuards: boolean): void {
    const { inputs, readers, users, gains } = this;
    const { leader } = precedence;
    const group = leader[member]!;
    this.candidateCount = 0;
    const userCount = Math.min(users.count(member), mostInputs);
    const bonus = tuning.edgeBonus * (userCount === 1 ? 2 : 1);
    for (let i = 0; i < userCount; i++) {
      this.consider(group, leader[users.items[users.start[member]! + i]!]!, bonus, tolerance, mixGuards);
    }
    for (let i = 0; i < Math.min(inputs.count(member), mostInputs); i++) {
      const input = inputs.items[inputs.start[member]! + i]!;
      const maker = this.groupOf[input]!;
      if (maker >= 0) this.consider(group, leader[maker]!, tuning.edgeBonus, tolerance, mixGuards);
      // Readers are in order, and those made just after this one are the likeliest to be related.
      let [low, high] = [readers.start[input]!, readers.start[input + 1]!];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (readers.items[middle]! <= member) low = middle + 1;
        else high = middle;
      }
      for (let at = low; at < Math.min(low + mostSiblings, readers.start[input + 1]!); at++) {
        this.consider(group, leader[readers.items[at]!]!, 0, tolerance, mixGuards);
      }
    }
    for (let tries = 0; tries < 3 && this.candidateCount > 0; tries++) {
      let best = 0;
      for (let i = 1; i < this.candidateCount; i++) if (gains[i]! > gains[best]!) best = i;
      if (gains[best]! <= 0) return;
      const partner = this.candidates[best]!;
      if (precedence.merge(partner, group)) return this.absorb(partner, group);
      gains[best] = 0;
    }
  }

  private absorb(a: number, b: number): void {
    this.guard[a] = this.commonGuard(a, b);
    this.guards.share(this.delegate[a]!, this.delegate[b]!);
    this.work[a]! += this.work[b]!;
    this.runs[a] = this.runsTogether(a, b, this.guard[a]!);
    for (let word = 0; word < setWords; word++) this.wakes[a * setWords + word]! |= this.wakes[b * setWords + word]!;
  }

  /** Numbers the merged groups afresh, and joins their edges. */
  private contract(leader: Int32Array): void {
    const { groupOf, after, inputs, count } = this;
    const renumbered = new Int32Array(count);
    this.count = 0;
    for (let group = 0; group < count; group++) {
      if (leader[group] !== group) continue;
      const to = this.count++;
      renumbered[group] = to;
      this.guard[to] = this.guard[group]!;
      this.phase[to] = this.phase[group]!;
      this.delegate[to] = this.delegate[group]!;
      this.work[to] = this.work[group]!;
      this.runs[to] = this.runs[group]!;
      for (let word = 0; word < setWords; word++)
        this.wakes[to * setWords + word] = this.wakes[group * setWords + word]!;
    }
    for (let group = 0; group < count; group++) renumbered[group] = renumbered[leader[group]!]!;
    for (let node = 0; node < groupOf.length; node++)
      if (groupOf[node]! >= 0) groupOf[node] = renumbered[groupOf[node]!]!;

    const edges = new Pairs(this.count, this.count);
    const unsorted = new Pairs(this.count, groupOf.length);
    for (let old = 0; old < count; old++) {
      const group = renumbered[old]!;
      for (let at = after.start[old]!; at < after.start[old + 1]!; at++) {
        if (renumbered[after.items[at]!] !== group) edges.add(group, renumbered[after.items[at]!]!);
      }
      for (let at = inputs.start[old]!; at < inputs.start[old + 1]!; at++) {
        if (groupOf[inputs.items[at]!] !== group) unsorted.add(group, inputs.items[at]!);
      }
    }
    const { start, items } = unsorted.byLeft();
    const reads = new Pairs(this.count, groupOf.length);
    for (let group = 0; group < this.count; group++) {
      for (let at = start[group]!; at < start[group + 1]!; at++) reads.add(group, items[at]!);
    }
    this.connect(edges, reads);
  }
}

export function partition(phases: Phases, activity: Activity, guards: Guards): Partition {
  const { count, groupOf, guard, phase, after } = new Partitioner(phases, activity, guards);
  return { count, groupOf, guard, phase, after };
}
