import { type Limbs, Op, one, WordGraph, zero } from "./graph.js";
import { TableBuilder } from "./tables.js";

/** The sinks that act when one bit rises. */
export interface Domain {
  readonly trigger: number;
  /** Whether the trigger is an asynchronous reset, whose sinks act after those of any clock, and at the start too. */
  readonly isReset: boolean;
  readonly sinks: number[];
}

/** Something that the host is told of at an edge: a print, a stop, a failed assertion or a black box's clock. */
export interface Event {
  /** The effect or black box in the netlist. */
  readonly node: number;
  /** For a black box, the position of the clock among its ports. */
  readonly port: number;
  /** How many limbs each of its values has. */
  readonly limbCounts: readonly number[];
}

/** Logic whose results are remembered for the keys that it has lately seen. */
export interface Cache {
  /** The node of which the results are functions alone. */
  readonly key: number;
  readonly results: readonly number[];
}

/** A circuit in words. The sinks of one state or memory are numbered in the order in which they act. */
export class WordCircuit {
  readonly graph = new WordGraph();
  readonly tables = new TableBuilder(this.graph);
  /** By the parameters of `Report` sinks, in the order in which they are to be handled. */
  events: Event[] = [];
  /** By the parameters of `Recall` nodes. */
  readonly caches: Cache[] = [];
  /** The sink of each cover statement of the netlist that can count. */
  readonly covers = new Map<number, number>();
  /** The limbs of each input, register and memory of the netlist that was reached. */
  readonly storage = new Map<number, Limbs>();
  /** The limbs of each watched node and each port of a black box. */
  readonly watched = new Map<number, Limbs>();
  /** The one-bit nodes that reset registers. */
  readonly resets = new Set<number>();
  /** The state and memories that start at 0 and that the host never touches. Only these may be merged or narrowed. */
  readonly internal = new Set<number>();
  private readonly clocks = new Map<number, Domain>();
  private readonly asyncResets = new Map<number, Domain>();

  /** With `keepState`, state stays even where nothing watched depends on it. */
  constructor(readonly keepState: boolean) {}

  /** Clocks first, then resets. */
  domains(): Domain[] {
    return [...this.clocks.values(), ...this.asyncResets.values()];
  }

  watch(node: number, limbs: Limbs): void {
    const g = this.graph;
    const stored = (word: number) => (g.op(word) === Op.Not ? g.share(Op.Copy, 1, 0, word) : word);
    this.watched.set(node, limbs.map(stored));
  }

  /** Adds a sink to the domain of a trigger. Gives -1 for one that can never act. */
  addSink(op: Op, parameter: number, operands: readonly number[], trigger: number, isReset = false): number {
    const g = this.graph;
    if (operands[0] === zero || trigger === zero || (trigger === one && !isReset)) return -1;
    // State is updated in place, and with a copy between them any two sinks can act in either order.
    const indirect = (word: number) => (g.isStorage(g.source(word)) ? g.share(Op.Copy, g.width(word), 0, word) : word);
    const sink = g.add(op, 0, parameter, operands.map(indirect));
    const domains = isReset ? this.asyncResets : this.clocks;
    if (!domains.has(trigger)) domains.set(trigger, { trigger, isReset, sinks: [] });
    domains.get(trigger)!.sinks.push(sink);
    if (op === Op.Count) this.covers.set(parameter, sink);
    return sink;
  }
}
