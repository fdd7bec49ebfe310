// Estimates what each group costs over the imaginary cycles, and what a merge would change. A merge saves the cost of
// starting two groups in the cycles where both run, and adds the work of each to the cycles where only the other did.
// A group is known here by its delegate.

import type { Fact } from "../words/facts.js";
import { type Activity, countBits, setWords } from "./activity.js";
import { costs, workOf } from "./costs.js";
import { type Guards, unguarded } from "./guards.js";
import type { Phases } from "./phases.js";

export class Estimates {
  readonly guard: Int32Array;
  readonly work: Float32Array;
  /** What it costs each group to load its inputs, and to store and announce its outputs. */
  readonly upkeep: Float32Array;
  /** The cycles in which an input of each group changes. */
  private readonly wakes: Int32Array;
  /** The number of cycles in which it runs. */
  private readonly runs: Float32Array;

  constructor(
    phases: Phases,
    private readonly activity: Activity,
    private readonly guards: Guards,
  ) {
    const g = phases.graph;
    const { changes } = activity;
    const wakes = new Int32Array(g.size * setWords);
    this.wakes = wakes;
    this.guard = guards.guard.slice();
    this.work = new Float32Array(g.size);
    this.upkeep = new Float32Array(g.size);
    this.runs = new Float32Array(g.size);
    for (let node = 0; node < g.size; node++) {
      if (!phases.isTask(node)) continue;
      for (let at = g.starts[node]!; at < g.ends[node]!; at++) {
        const from = g.pool[at]! * setWords;
        for (let word = 0; word < setWords; word++) wakes[node * setWords + word]! |= changes[from + word]!;
      }
      this.work[node] = workOf(g, node);
      this.runs[node] = this.runsTogether(node, node, this.guard[node]!);
    }
  }

  /** What a merge saves, weighted by `tolerance`, less the work that it adds. `bonus` is the upkeep that it ends. */
  gain(a: number, b: number, bonus: number, tolerance: number): number {
    const { work, runs, upkeep } = this;
    const together = this.runsTogether(a, b, this.commonGuard(a, b));
    const saved = costs.group * (runs[a]! + runs[b]! - together) + bonus * together;
    const added = (work[a]! + upkeep[a]!) * (together - runs[a]!) + (work[b]! + upkeep[b]!) * (together - runs[b]!);
    return saved * tolerance - added;
  }

  /** Makes `a` stand for both. */
  merge(a: number, b: number, bonus: number): void {
    this.guard[a] = this.commonGuard(a, b);
    this.guards.share(a, b);
    this.work[a]! += this.work[b]!;
    this.upkeep[a] = Math.max(0, this.upkeep[a]! + this.upkeep[b]! - bonus);
    this.runs[a] = this.runsTogether(a, b, this.guard[a]!);
    for (let word = 0; word < setWords; word++) this.wakes[a * setWords + word]! |= this.wakes[b * setWords + word]!;
  }

  private commonGuard(a: number, b: number): Fact {
    const ofA = this.guard[a]!;
    const ofB = this.guard[b]!;
    if (ofA === ofB || (ofA !== unguarded && this.guards.allows(b, ofA))) return ofA;
    return ofB !== unguarded && this.guards.allows(a, ofB) ? ofB : unguarded;
  }

  /** The cycles in which two groups would run as one. It counts one more, so that idle groups gain by merging too. */
  private runsTogether(a: number, b: number, guard: Fact): number {
    const { wakes, activity } = this;
    let count = 1;
    for (let word = 0; word < setWords; word++) {
      const woken = wakes[a * setWords + word]! | wakes[b * setWords + word]!;
      // A guard that has just come true most likely finds work waiting.
      if (guard === unguarded) count += countBits(woken);
      else
        count += countBits((woken | activity.changes[(guard >> 1) * setWords + word]!) & activity.holds(guard, word));
    }
    return count;
  }
}
