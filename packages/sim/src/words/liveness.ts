import { type Adjacency, Pairs } from "../support/adjacency.js";
import { IntList } from "../support/int-list.js";
import type { Domain, WordCircuit } from "./circuit.js";
import type { WordGraph } from "./graph.js";

/** What can be observed of a circuit, and what bears on it. */
export class Liveness {
  readonly graph: WordGraph;
  readonly domains: readonly Domain[];
  /** The position of each sink's domain. */
  readonly domainOf: Int32Array;
  /** The sinks that write each state or memory, in the order in which they act. */
  readonly writers: Adjacency;
  /** The nodes that must be current between edges. */
  readonly roots: readonly number[];
  /** For each node, how many live nodes and roots need it; 0 for a dead one. */
  readonly uses: Int32Array;

  constructor(readonly circuit: WordCircuit) {
    const g = circuit.graph;
    this.graph = g;
    this.domains = circuit.domains();
    this.roots = [...[...circuit.watched.values()].flat(), ...this.domains.map(({ trigger }) => g.source(trigger))];
    this.domainOf = new Int32Array(g.size);
    this.uses = new Int32Array(g.size);

    const waiting = new IntList();
    const reach = (node: number) => {
      if (this.uses[node]!++ === 0) waiting.push(node);
    };
    const writers = new Pairs(g.size, g.size);
    for (const [position, { sinks }] of this.domains.entries())
      for (const sink of sinks) this.domainOf[sink] = position;
    for (let node = 0; node < g.size; node++) {
      if (g.isWriter(node)) writers.add(g.parameter(node), node);
      else if (g.isSink(node) || (circuit.keepState && g.isStorage(node))) reach(node);
    }
    this.writers = writers.byLeft();
    for (const root of this.roots) reach(root);
    const { start, items } = this.writers;
    while (waiting.length > 0) {
      const node = waiting.pop();
      for (let at = g.starts[node]!; at < g.ends[node]!; at++) reach(g.pool[at]!);
      for (let at = start[node]!; at < start[node + 1]!; at++) reach(items[at]!);
    }
  }

  isLive(node: number): boolean {
    return this.uses[node]! > 0;
  }
}
