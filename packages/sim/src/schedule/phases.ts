// Drops what nothing observes, and decides when each remaining node is evaluated.
// Guarantees that a node runs at a domain's edge only if that domain's sinks alone need it, and it reads no state that
// another clock writes. So domains whose edges coincide can run one after another, updating state in place.

import { type Adjacency, Pairs } from "../support/adjacency.js";
import { IntList } from "../support/int-list.js";
import { Op, type WordGraph } from "../words/graph.js";
import type { WordCircuit } from "../words/translate.js";

/** The phase of a node that nothing needs. */
export const dead = -1;

/** The phase that runs whenever something has changed. The domain at position `d` has the phase `d + 1`. */
export const settling = 0;

/** The owner of storage that no clock writes. */
const unowned = -1;

export class Phases {
  readonly graph: WordGraph;
  /** The sinks that write each state or memory, in the order in which they act. */
  readonly writers: Adjacency;
  /** The nodes that must be current between edges. */
  readonly roots: number[];
  readonly phase: Int32Array;
  /** The phase of the one clock that writes each state or memory; `settling` where there are several. */
  private readonly owner: Int32Array;

  constructor(circuit: WordCircuit) {
    const g = circuit.graph;
    this.graph = g;
    this.phase = new Int32Array(g.size).fill(dead);
    this.owner = new Int32Array(g.size).fill(unowned);
    this.roots = [...[...circuit.watched.values()].flat(), ...circuit.domains.map(({ trigger }) => g.source(trigger))];

    const sinkPhase = new Int32Array(g.size);
    circuit.domains.forEach(({ sinks, isReset }, position) => {
      for (const sink of sinks) {
        sinkPhase[sink] = position + 1;
        if (isReset || !this.writes(sink)) continue;
        const owner = this.owner[g.parameter(sink)];
        this.owner[g.parameter(sink)] = owner === unowned || owner === position + 1 ? position + 1 : settling;
      }
    });
    const writers = new Pairs(g.size, g.size);
    for (let node = 0; node < g.size; node++) if (this.writes(node)) writers.add(g.parameter(node), node);
    this.writers = writers.byLeft();
    this.assign(this.findLive(circuit.keepState), sinkPhase);
  }

  /** Whether a node changes a state or a memory. */
  writes(node: number): boolean {
    return this.graph.op(node) === Op.Write || this.graph.op(node) === Op.Store;
  }

  /** Whether a node is live, and does work of its own. */
  isTask(node: number): boolean {
    return this.phase[node] !== dead && this.graph.op(node) >= Op.Copy && this.graph.op(node) !== Op.Not;
  }

  /** Whether a sink acts at every edge where it is enabled, rather than only after its operands change. */
  repeats(sink: number): boolean {
    return !this.writes(sink) || this.firstWriter(this.graph.parameter(sink)) !== sink;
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

  private findLive(keepState: boolean): Uint8Array {
    const g = this.graph;
    const live = new Uint8Array(g.size);
    const waiting = new IntList();
    const reach = (node: number) => {
      if (!live[node]) waiting.push(node);
      live[node] = 1;
    };
    for (const root of this.roots) reach(root);
    for (let node = 0; node < g.size; node++) {
      if (g.isSink(node) ? !this.writes(node) : keepState && g.isStorage(node)) reach(node);
    }
    while (waiting.length > 0) {
      const node = waiting.pop();
      for (let at = g.starts[node]!; at < g.ends[node]!; at++) reach(g.pool[at]!);
      if (g.isStorage(node)) for (const writer of this.writers.of(node)) reach(writer);
    }
    return live;
  }

  private assign(live: Uint8Array, sinkPhase: Int32Array): void {
    const { graph: g, phase } = this;
    for (const root of this.roots) phase[root] = settling;
    for (let node = g.size - 1; node >= 0; node--) {
      if (!live[node]) continue;
      if (g.isSink(node)) phase[node] = sinkPhase[node]!;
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
