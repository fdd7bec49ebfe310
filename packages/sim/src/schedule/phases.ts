// Decides when each live node is evaluated.
// Guarantees that a node runs at a domain's edge only if that domain's sinks alone need it, and it reads no state that
// another clock writes. So domains whose edges coincide can run one after another, updating state in place.

import type { Adjacency } from "../support/adjacency.js";
import { Op, type WordGraph } from "../words/graph.js";
import type { Liveness } from "../words/liveness.js";

/** The phase of a node that nothing needs. */
export const dead = -1;

/** The phase that runs whenever something has changed. The domain at position `d` has the phase `d + 1`. */
export const settling = 0;

/** The owner of storage that no clock writes. */
const unowned = -1;

export class Phases {
  readonly graph: WordGraph;
  readonly writers: Adjacency;
  readonly phase: Int32Array;
  /** The phase of the one clock that writes each state or memory; `settling` where there are several. */
  private readonly owner: Int32Array;

  constructor(readonly live: Liveness) {
    const g = live.graph;
    this.graph = g;
    this.writers = live.writers;
    this.phase = new Int32Array(g.size).fill(dead);
    this.owner = new Int32Array(g.size).fill(unowned);
    live.domains.forEach(({ sinks, isReset }, position) => {
      for (const sink of sinks) {
        if (isReset || !g.isWriter(sink)) continue;
        const owner = this.owner[g.parameter(sink)];
        this.owner[g.parameter(sink)] = owner === unowned || owner === position + 1 ? position + 1 : settling;
      }
    });
    this.assign();
  }

  /** Whether a node is live, and does work of its own. */
  isTask(node: number): boolean {
    return this.phase[node] !== dead && this.graph.op(node) >= Op.Copy && this.graph.op(node) !== Op.Not;
  }

  /** Whether a sink acts at every edge where it is enabled, rather than only after its operands change. */
  repeats(sink: number): boolean {
    const op = this.graph.op(sink);
    return op === Op.Write ? this.firstWriter(this.graph.parameter(sink)) !== sink : op !== Op.Store;
  }

  firstWriter(storage: number): number {
    return this.writers.count(storage) > 0 ? this.writers.items[this.writers.start[storage]!]! : -1;
  }

  /** Whether a phase updates a state or memory in place, and so must first run whatever in it reads that. */
  owns(phase: number, storage: number): boolean {
    return phase !== settling && this.owner[storage] === phase;
  }

  /** Whether a node's value from before an edge can be had during a phase. */
  isAvailable(node: number, phase: number): boolean {
    if (!this.graph.isStorage(node)) return this.phase[node] === settling || this.phase[node] === phase;
    return phase === settling || this.owner[node] === unowned || this.owner[node] === phase;
  }

  private assign(): void {
    const { graph: g, phase, live } = this;
    for (const root of live.roots) phase[root] = settling;
    for (let node = g.size - 1; node >= 0; node--) {
      if (!live.isLive(node)) continue;
      if (g.isSink(node)) phase[node] = live.domainOf[node]! + 1;
      else if (g.op(node) < Op.Copy) phase[node] = settling;
      for (let at = g.starts[node]!; at < g.ends[node]!; at++) {
        const source = g.source(g.pool[at]!);
        if (g.isStorage(source) && !this.isAvailable(source, phase[node]!)) phase[node] = settling;
      }
      for (let at = g.starts[node]!; at < g.ends[node]!; at++) {
        const operand = g.pool[at]!;
        phase[operand] = phase[operand] === dead || phase[operand] === phase[node] ? phase[node]! : settling;
      }
    }
  }
}
