// Turns a netlist into a word graph, starting from what can be observed.
// Assumes a netlist with no loops. Guarantees that the sinks of one state or memory are numbered in the order in which
// they act, and that no sink reads state directly.

import { addressWidth } from "@hdl/ir";
import { Net, type Netlist } from "../netlist/netlist.js";
import { type NodeVisitor, walkCone } from "../netlist/walk.js";
import { IntList } from "../support/int-list.js";
import { less } from "./arithmetic.js";
import { splitEnable } from "./enables.js";
import { type Limbs, limbCount, Op, one, WordGraph, zero } from "./graph.js";
import { and, not } from "./logic.js";
import { OperationTranslator } from "./operations.js";
import { byLimb, constantLimbs, limb } from "./wide-bits.js";

/** What to translate. */
export interface Request {
  /** The nodes whose values the host reads. */
  readonly watched: readonly number[];
  /** Whether state is kept even where nothing watched depends on it. */
  readonly keepState: boolean;
  /** The bits of an invalid node. */
  invalid(node: number): bigint;
}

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
  readonly sink: number;
  /** How many limbs each of its values has. */
  readonly limbCounts: readonly number[];
}

/** A circuit in words. */
export interface WordCircuit {
  readonly graph: WordGraph;
  /** Clocks first, then resets. */
  readonly domains: readonly Domain[];
  /** In the order in which they are to be handled. */
  readonly events: readonly Event[];
  /** The sink of each cover statement in the netlist. */
  readonly covers: ReadonlyMap<number, number>;
  /** The limbs of each input, register and memory of the netlist that was reached. */
  readonly storage: ReadonlyMap<number, Limbs>;
  /** The limbs of each watched node and each port of a black box. */
  readonly watched: ReadonlyMap<number, Limbs>;
  /** The one-bit nodes that reset registers. */
  readonly resets: ReadonlySet<number>;
  /** Whether sinks that nothing observes must stay. */
  readonly keepState: boolean;
}

class Translator implements NodeVisitor {
  readonly graph = new WordGraph();
  readonly clocks = new Map<number, Domain>();
  readonly asyncResets = new Map<number, Domain>();
  readonly events: Event[] = [];
  readonly covers = new Map<number, number>();
  readonly storage = new Map<number, Limbs>();
  readonly watched = new Map<number, Limbs>();
  readonly resets = new Set<number>();
  /** Where each node's limbs start in `limbs`, plus 1. */
  private readonly places: Int32Array;
  private readonly limbs = new IntList();
  private readonly operations: OperationTranslator;

  constructor(
    private readonly netlist: Netlist,
    private readonly request: Request,
  ) {
    this.places = new Int32Array(netlist.size);
    this.operations = new OperationTranslator(this.graph, netlist, (node) => this.bits(node));
    for (const node of request.watched) this.watch(node);
    for (let node = 0; node < netlist.size; node++) {
      const op = netlist.op(node);
      if (op === Net.Effect) this.effect(node);
      else if (op === Net.BlackBox) this.blackBox(node);
      else if (request.keepState && op >= Net.Input && op <= Net.Memory) this.value(node);
    }
    // The map grows as the inputs of each entry are reached.
    for (const [node, limbs] of this.storage) {
      if (netlist.op(node) === Net.Memory) this.memory(node, limbs);
      else if (netlist.op(node) !== Net.Input) this.register(node, limbs);
    }
  }

  isDone(node: number): boolean {
    return this.places[node] !== 0;
  }

  visit(node: number): void {
    const { netlist } = this;
    const first = netlist.operand(node, 0);
    if (
      netlist.op(node) === Net.Wire &&
      netlist.parameter(node) === 0 &&
      netlist.width(first) === netlist.width(node)
    ) {
      this.places[node] = this.places[first]!;
      return;
    }
    const limbs = this.translate(node);
    this.places[node] = this.limbs.length + 1;
    for (let i = 0; i < limbCount(netlist.width(node)); i++) this.limbs.push(limb(limbs, i));
  }

  private translate(node: number): Limbs {
    const { graph: g, netlist } = this;
    const width = netlist.width(node);
    switch (netlist.op(node)) {
      case Net.Literal:
        return constantLimbs(g, netlist.attachments.literals[netlist.parameter(node)]!, width);
      case Net.Invalid:
        return constantLimbs(g, this.request.invalid(node), width);
      case Net.Input:
      case Net.Register:
      case Net.AsyncRegister:
        return this.allocate(node, Op.State, 0);
      case Net.Memory:
        return this.allocate(node, Op.Memory, addressWidth(this.depth(node)));
      case Net.Read: {
        const address = limb(this.bits(netlist.operand(node, 1)), 0);
        return this.bits(netlist.operand(node, 0)).map((memory) =>
          g.share(Op.Load, g.width(memory), 0, memory, address),
        );
      }
      default:
        return this.operations.translate(node);
    }
  }

  private allocate(node: number, op: Op, parameter: number): Limbs {
    const limbs = byLimb(this.netlist.width(node), (_, bits) => this.graph.add(op, bits, parameter, []));
    this.storage.set(node, limbs);
    return limbs;
  }

  private depth(memory: number): number {
    return this.netlist.attachments.memories[this.netlist.parameter(memory)]!.depth;
  }

  private bits(node: number): Limbs {
    const start = this.places[node]! - 1;
    return byLimb(this.netlist.width(node), (i) => this.limbs.items[start + i]!);
  }

  private value(node: number): Limbs {
    walkCone(this.netlist, node, this);
    return this.bits(node);
  }

  private word(node: number): number {
    return limb(this.value(node), 0);
  }

  private watch(node: number): void {
    const g = this.graph;
    const stored = (word: number) => (g.op(word) === Op.Not ? g.share(Op.Copy, 1, 0, word) : word);
    this.watched.set(node, this.value(node).map(stored));
  }

  /** Adds a sink to the domain of a trigger. Gives -1 for one that can never act. */
  private sink(op: Op, parameter: number, operands: number[], trigger: number, isReset = false): number {
    const g = this.graph;
    if (operands[0] === zero || trigger === zero || (trigger === one && !isReset)) return -1;
    // State is updated in place, and with a copy between them any two sinks can act in either order.
    const indirect = (word: number) => (g.isStorage(g.source(word)) ? g.share(Op.Copy, g.width(word), 0, word) : word);
    const sink = g.add(op, 0, parameter, operands.map(indirect));
    const domains = isReset ? this.asyncResets : this.clocks;
    if (!domains.has(trigger)) domains.set(trigger, { trigger, isReset, sinks: [] });
    domains.get(trigger)!.sinks.push(sink);
    return sink;
  }

  private register(node: number, states: Limbs): void {
    const [next, clock, reset, resetValue] = this.netlist.operands(node).map((operand) => this.value(operand));
    const trigger = clock![0]!;
    states.forEach((state, i) => {
      const { enable, value } = splitEnable(this.graph, state, next![i]!);
      this.sink(Op.Write, state, [enable, value], trigger);
      if (!reset) return;
      // A reset is a second write, which keeps it off the usual path.
      this.resets.add(reset[0]!);
      this.sink(Op.Write, state, [reset[0]!, resetValue![i]!], trigger);
      if (this.netlist.op(node) === Net.AsyncRegister)
        this.sink(Op.Write, state, [one, resetValue![i]!], reset[0]!, true);
    });
  }

  private memory(node: number, memories: Limbs): void {
    const g = this.graph;
    const operands = this.netlist.operands(node);
    for (let at = 0; at < operands.length; at += 4) {
      const [clock, enable, address] = operands.slice(at, at + 3).map((operand) => this.word(operand));
      const writes = and(g, enable!, less(g, address!, g.constant(BigInt(this.depth(node)))));
      this.value(operands[at + 3]!).forEach((data, i) => {
        this.sink(Op.Store, memories[i]!, [writes, address!, data], clock!);
      });
    }
  }

  private report(node: number, port: number, clock: number, enable: number, values: readonly number[]): void {
    const limbs = values.map((value) => this.value(value));
    const sink = this.sink(Op.Report, this.events.length, [enable, ...limbs.flat()], clock);
    if (sink >= 0) this.events.push({ node, port, sink, limbCounts: limbs.map((each) => each.length) });
  }

  private effect(node: number): void {
    const { graph: g, netlist } = this;
    const { kind } = netlist.attachments.effects[netlist.parameter(node)]!;
    const [clock, enable, predicate] = [0, 1, 2].map((i) => this.word(netlist.operand(node, i))) as [
      number,
      number,
      number,
    ];
    const condition = kind === "assert" || kind === "assume" ? not(g, predicate) : predicate;
    const acts = and(g, enable, condition);
    if (kind === "cover") this.covers.set(node, this.sink(Op.Count, 0, [acts], clock));
    else if (acts !== zero) this.report(node, 0, clock, acts, netlist.operands(node, 3));
  }

  private blackBox(node: number): void {
    const { netlist } = this;
    const { ports } = netlist.attachments.blackBoxes[netlist.parameter(node)]!;
    const nodes = netlist.operands(node);
    for (const port of nodes) this.watch(port);
    ports.forEach(({ direction, type }, port) => {
      if (direction === "input" && type.kind === "clock") this.report(node, port, this.word(nodes[port]!), one, nodes);
    });
  }
}

/** Translates a netlist. */
export function translate(netlist: Netlist, request: Request): WordCircuit {
  const { graph, clocks, asyncResets, events, covers, storage, watched, resets } = new Translator(netlist, request);
  const domains = [...clocks.values(), ...asyncResets.values()];
  return { graph, domains, events, covers, storage, watched, resets, keepState: request.keepState };
}
