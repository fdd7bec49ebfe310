// Finds the facts without which a node's value cannot matter: it feeds only one arm of a mux, one side of an `and`, or
// a sink with an enable. While a node's guard is false it is not evaluated, however often its operands change.
// Guarantees that each fact can be worked out before the nodes that it guards, and that dropping any guard is safe.

import { conjunct, type Fact, factThat, isConjunction } from "../words/facts.js";
import { Op, type WordGraph } from "../words/graph.js";
import type { Activity } from "./activity.js";
import { costs, workOf } from "./costs.js";
import { dead, type Phases } from "./phases.js";

/** The guard of a node that has none. */
export const unguarded = -1;

/** How many facts are kept for a node; the least likely win. */
const mostFacts = 8;

/** A fact that holds more often than this would save too little. */
const likeliestUseful = 0.8;

/** How far to look through `and` and `or` for the facts that a condition implies. */
const implicationDepth = 3;

const unvisited = -1;

export class Guards {
  /** The fact chosen for each node. */
  readonly guard: Int32Array;
  private readonly facts: Int32Array;
  private readonly counts: Int8Array;
  /** The facts of the use being looked at. */
  private readonly current = new Int32Array(mostFacts);
  private currentCount = 0;
  private readonly g: WordGraph;

  constructor(
    private readonly phases: Phases,
    private readonly activity: Activity,
  ) {
    const g = phases.graph;
    this.g = g;
    this.guard = new Int32Array(g.size).fill(unguarded);
    this.facts = new Int32Array(g.size * mostFacts);
    this.counts = new Int8Array(g.size).fill(unvisited);
    const uses = this.countUses();
    for (const root of phases.live.roots) this.counts[root] = 0;
    for (let node = g.size - 1; node >= 0; node--) {
      if (!phases.isTask(node)) continue;
      this.passDown(node, uses);
      this.dropUnavailable(node);
    }
    this.choose();
  }

  /** Whether a fact could guard a node. */
  allows(node: number, fact: Fact): boolean {
    for (let i = 0; i < this.counts[node]!; i++) if (this.facts[node * mostFacts + i] === fact) return true;
    return false;
  }

  /** Leaves a node only the facts that another has too, so that it can stand for both. */
  share(node: number, other: number): void {
    this.load(other);
    this.meet(node);
  }

  private countUses(): Int32Array {
    const { g } = this;
    const uses = new Int32Array(g.size);
    for (let node = 0; node < g.size; node++) {
      if (this.phases.phase[node] === dead) continue;
      for (let at = g.starts[node]!; at < g.ends[node]!; at++) uses[g.source(g.pool[at]!)]!++;
    }
    return uses;
  }

  private passDown(node: number, uses: Int32Array): void {
    const { g } = this;
    const first = g.operand(node, 0);
    if (g.isSink(node)) {
      this.currentCount = 0;
      this.meet(g.source(first));
      if (!g.isConstant(first)) this.assume(factThat(g, first, true), implicationDepth);
      this.meet(node);
      for (let at = g.starts[node]! + 1; at < g.ends[node]!; at++) this.meet(g.source(g.pool[at]!));
    } else if (g.op(node) === Op.Mux) {
      this.load(node);
      this.meet(first);
      this.useUnder(node, g.operand(node, 1), factThat(g, first, true));
      this.useUnder(node, g.operand(node, 2), factThat(g, first, false));
    } else if (g.joinsBits(node)) {
      // Either side could guard the other. The one with more users is the likelier to be needed anyway.
      const leader = uses[g.source(first)]! >= uses[g.source(g.operand(node, 1))]! ? 0 : 1;
      this.load(node);
      this.meet(g.source(g.operand(node, leader)));
      this.useUnder(node, g.operand(node, 1 - leader), factThat(g, g.operand(node, leader), g.op(node) === Op.And));
    } else {
      this.load(node);
      for (let at = g.starts[node]!; at < g.ends[node]!; at++) this.meet(g.source(g.pool[at]!));
    }
  }

  private useUnder(user: number, operand: number, fact: Fact): void {
    const source = this.g.source(operand);
    if (this.counts[source] === 0 || this.g.op(source) < Op.Copy) return;
    this.load(user);
    this.assume(fact, implicationDepth);
    this.meet(source);
  }

  private load(node: number): void {
    this.currentCount = this.counts[node]!;
    for (let i = 0; i < this.currentCount; i++) this.current[i] = this.facts[node * mostFacts + i]!;
  }

  private isCurrent(fact: Fact): boolean {
    for (let i = 0; i < this.currentCount; i++) if (this.current[i] === fact) return true;
    return false;
  }

  /** Adds a fact, and those that follow from it, to the current ones. */
  private assume(fact: Fact, depth: number): void {
    const { g, activity, current } = this;
    if (activity.chance(fact) > likeliestUseful || this.isCurrent(fact)) return;
    if (this.currentCount < mostFacts) current[this.currentCount++] = fact;
    else {
      let likeliest = 0;
      for (let i = 1; i < mostFacts; i++) {
        if (activity.chance(current[i]!) > activity.chance(current[likeliest]!)) likeliest = i;
      }
      if (activity.chance(fact) < activity.chance(current[likeliest]!)) current[likeliest] = fact;
    }
    if (depth === 0 || !isConjunction(g, fact)) return;
    this.assume(conjunct(g, fact, 0), depth - 1);
    this.assume(conjunct(g, fact, 1), depth - 1);
  }

  /** Records a use of a node under the current facts. It keeps only those that all its uses have. */
  private meet(node: number): void {
    const { facts, counts } = this;
    const start = node * mostFacts;
    let kept = 0;
    if (counts[node] === unvisited) for (; kept < this.currentCount; kept++) facts[start + kept] = this.current[kept]!;
    else
      for (let i = 0; i < counts[node]!; i++)
        if (this.isCurrent(facts[start + i]!)) facts[start + kept++] = facts[start + i]!;
    counts[node] = kept;
  }

  private dropUnavailable(node: number): void {
    const { g, phases, facts } = this;
    const phase = phases.phase[node]!;
    const start = node * mostFacts;
    let kept = 0;
    for (let i = 0; i < this.counts[node]!; i++) {
      const bit = facts[start + i]! >> 1;
      // Two sinks that each wrote the other's guard could run in neither order.
      const racy = g.isSink(node) && phases.owns(phase, bit);
      if (phases.isAvailable(bit, phase) && !racy) facts[start + kept++] = facts[start + i]!;
    }
    this.counts[node] = kept;
  }

  /** Gives each node its least likely fact, of those that would spare enough work to pay for their upkeep. */
  private choose(): void {
    const { g, phases, activity, facts, counts } = this;
    const spared = new Float32Array(g.size * 2);
    for (let node = 0; node < g.size; node++) {
      if (!phases.isTask(node)) continue;
      for (let i = 0; i < counts[node]!; i++) spared[facts[node * mostFacts + i]!]! += workOf(g, node);
    }
    for (let node = 0; node < g.size; node++) {
      if (!phases.isTask(node)) continue;
      let best = unguarded;
      for (let i = 0; i < counts[node]!; i++) {
        const fact = facts[node * mostFacts + i]!;
        if (spared[fact]! * (1 - activity.chance(fact)) < costs.guard) continue;
        if (best === unguarded || activity.chance(fact) < activity.chance(best)) best = fact;
      }
      this.guard[node] = best;
    }
  }
}
