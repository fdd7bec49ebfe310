// Merges tasks into groups, each of which runs as a whole when one of its inputs has changed. In each round, every
// group joins the neighbour with which the estimates say that it gains most.
// Guarantees that a group's tasks share a phase and allow its guard, and that the groups can be put in order.

import type { Adjacency } from "../support/adjacency.js";
import type { Activity } from "./activity.js";
import { costs } from "./costs.js";
import { Estimates } from "./estimates.js";
import { GroupGraph } from "./group-graph.js";
import type { Guards } from "./guards.js";
import type { Phases } from "./phases.js";
import { Precedence } from "./precedence.js";

interface Round {
  /** Whom a group may join: the one group that uses it, a neighbour with the same guard, or any neighbour. */
  readonly partner: "soleUser" | "sameGuard" | "any";
  /** The work that a merge may add for each unit that it saves. */
  readonly tolerance: number;
}

/** The surest merges come first. Guards are given up last, since each is worth little until work has gathered under it. */
const rounds: readonly Round[] = [
  { partner: "soleUser", tolerance: 0.5 },
  { partner: "sameGuard", tolerance: 0.1 },
  { partner: "sameGuard", tolerance: 0.25 },
  { partner: "sameGuard", tolerance: 0.5 },
  { partner: "any", tolerance: 0.75 },
  { partner: "any", tolerance: 1 },
  { partner: "any", tolerance: 1 },
];

/** A larger group gains little more, and makes its function slow to compile. */
const mostWork = 200;

/** How many of a group's inputs or outputs, and of the readers of each, are looked at for a partner. */
const mostValues = 24;
const mostUsers = 12;
const mostSiblings = 4;

/** How many partners are tried where the best would make a cycle. */
const mostTries = 3;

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

class Matchmaker {
  private readonly candidates: Int32Array;
  private candidateCount = 0;
  /** For each candidate, the upkeep that a merge would end, and then its whole gain. */
  private readonly bonuses: Float32Array;
  private readonly gains: Float32Array;
  /** Where each group is among the candidates, if it is there. */
  private readonly slots: Int32Array;

  constructor(
    private readonly phases: Phases,
    private readonly groups: GroupGraph,
    private readonly estimates: Estimates,
    private readonly precedence: Precedence,
    private readonly round: Round,
  ) {
    const most = mostValues * (mostUsers + mostSiblings + 1);
    this.candidates = new Int32Array(most);
    this.bonuses = new Float32Array(most);
    this.gains = new Float32Array(most);
    this.slots = new Int32Array(groups.count);
  }

  /** Finds a partner, among the neighbours of one group, for all that it has merged with in this round. */
  match(member: number): void {
    const { gains, candidates, bonuses } = this;
    const { delegate } = this.groups;
    const group = this.precedence.leader[member]!;
    this.candidateCount = 0;
    this.nominateUsers(member);
    if (this.round.partner !== "soleUser") this.nominateByInputs(member);
    else if (this.candidateCount !== 1) return;
    for (let i = 0; i < this.candidateCount; i++)
      gains[i] = this.gain(delegate[group]!, delegate[candidates[i]!]!, bonuses[i]!);
    for (let tries = Math.min(mostTries, this.candidateCount); tries > 0; tries--) {
      let best = 0;
      for (let i = 1; i < this.candidateCount; i++) if (gains[i]! > gains[best]!) best = i;
      if (gains[best]! <= 0) return;
      if (this.precedence.merge(candidates[best]!, group)) {
        this.estimates.merge(delegate[candidates[best]!]!, delegate[group]!, bonuses[best]!);
        return;
      }
      gains[best] = 0;
    }
  }

  private gain(a: number, b: number, bonus: number): number {
    const { estimates, round } = this;
    const { phase } = this.phases;
    if (a === b || phase[a] !== phase[b] || estimates.work[a]! + estimates.work[b]! > mostWork) return 0;
    if (round.partner !== "any" && estimates.guard[a] !== estimates.guard[b]) return 0;
    return estimates.gain(a, b, bonus, round.tolerance);
  }

  private nominate(neighbour: number, bonus: number): void {
    const group = this.precedence.leader[neighbour]!;
    const slot = this.slots[group]!;
    if (slot < this.candidateCount && this.candidates[slot] === group) this.bonuses[slot]! += bonus;
    else {
      this.slots[group] = this.candidateCount;
      this.candidates[this.candidateCount] = group;
      this.bonuses[this.candidateCount++] = bonus;
    }
  }

  private nominateUsers(member: number): void {
    const { outputs, readers } = this.groups;
    for (let i = Math.min(outputs.count(member), mostValues) - 1; i >= 0; i--) {
      const output = outputs.items[outputs.start[member]! + i]!;
      const count = readers.count(output);
      for (let j = Math.min(count, mostUsers) - 1; j >= 0; j--) {
        this.nominate(readers.items[readers.start[output]! + j]!, costs.notice + costs.output / count);
      }
    }
  }

  /** Nominates the makers of a group's inputs, and other readers of them. */
  private nominateByInputs(member: number): void {
    const { inputs, readers, groupOf } = this.groups;
    for (let i = Math.min(inputs.count(member), mostValues) - 1; i >= 0; i--) {
      const input = inputs.items[inputs.start[member]! + i]!;
      if (groupOf[input]! >= 0)
        this.nominate(groupOf[input]!, costs.notice + (readers.count(input) === 1 ? costs.output : 0));
      // The readers made just after this one are the likeliest to be related to it.
      const next = readers.firstAbove(input, member);
      const end = Math.min(next + mostSiblings, readers.start[input + 1]!);
      for (let at = next; at < end; at++) this.nominate(readers.items[at]!, costs.input + costs.notice / 4);
    }
  }
}

export function partition(phases: Phases, activity: Activity, guards: Guards): Partition {
  const groups = new GroupGraph(phases, guards);
  const estimates = new Estimates(phases, activity, guards);
  for (const [number, round] of rounds.entries()) {
    const { count, inputs, outputs, delegate } = groups;
    for (let group = 0; group < count; group++) {
      estimates.upkeep[delegate[group]!] = outputs.count(group) * costs.output + inputs.count(group) * costs.input;
    }
    const precedence = new Precedence(groups.after, groups.before, count, number % 2 === 0);
    const matchmaker = new Matchmaker(phases, groups, estimates, precedence, round);
    for (let group = count - 1; group >= 0; group--) matchmaker.match(group);
    groups.contract(precedence.leader);
  }
  const { count, groupOf, after } = groups;
  const delegates = groups.delegate.subarray(0, count);
  const guard = delegates.map((task) => estimates.guard[task]!);
  return { count, groupOf, after, guard, phase: delegates.map((task) => phases.phase[task]!) };
}
