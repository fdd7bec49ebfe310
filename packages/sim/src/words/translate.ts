// Turns a netlist into a word graph, starting from what can be observed.
// Assumes a netlist with no loops.

import { addressWidth } from "@hdl/ir";
import { Net, type Netlist } from "../netlist/netlist.js";
import { type NodeVisitor, walkCone } from "../netlist/walk.js";
import { IntList } from "../support/int-list.js";
import { less } from "./arithmetic.js";
import { WordCircuit } from "./circuit.js";
import { type Limbs, limbCount, Op, one, type WordGraph, zero } from "./graph.js";
import { and, not, whole } from "./logic.js";
import { OperationTranslator } from "./operations.js";
import { byLimb, constantLimbs, limb } from "./wide-bits.js";

/** A narrow word that is cut up this often is most likely being decoded. */
const leastDecodedSlices = 16;

/** The limbs of a wider value are listed only once, since each of its bits may be sliced out in turn. */
const mostRelistedBits = 1024;

/** What to translate. */
export interface Request {
  /** The nodes whose values the host reads. */
  readonly watched: readonly number[];
  /** Whether state is kept even where nothing watched depends on it. */
  readonly keepState: boolean;
  /** Whether a register or memory starts as all 0. */
  startsAtZero(node: number): boolean;
  /** The bits of an invalid node. */
  invalid(node: number): bigint;
}

/** For each node, how many others take a part of it. */
function countSlices(netlist: Netlist): Int32Array {
  const counts = new Int32Array(netlist.size);
  for (let node = 0; node < netlist.size; node++) {
    const operand = netlist.operand(node, 0);
    if (netlist.op(node) === Net.Wire && netlist.width(node) < netlist.width(operand)) counts[operand]!++;
  }
  return counts;
}

class Translator implements NodeVisitor {
  readonly circuit: WordCircuit;
  private readonly graph: WordGraph;
  /** Where each node's limbs start in `limbs`, plus 1. */
  private readonly places: Int32Array;
  private readonly slices: Int32Array;
  private readonly limbs = new IntList();
  /** The limbs of very wide values, by where they start. */
  private readonly listed = new Map<number, Limbs>();
  private readonly operations: OperationTranslator;

  constructor(
    private readonly netlist: Netlist,
    private readonly request: Request,
  ) {
    this.circuit = new WordCircuit(request.keepState);
    this.graph = this.circuit.graph;
    this.places = new Int32Array(netlist.size);
    this.slices = countSlices(netlist);
    this.operations = new OperationTranslator(this.graph, this.circuit.tables, netlist, (node) => this.bits(node));
    for (const node of request.watched) this.circuit.watch(node, this.value(node));
    for (let node = 0; node < netlist.size; node++) {
      const op = netlist.op(node);
      if (op === Net.Effect) this.effect(node);
      else if (op === Net.BlackBox) this.blackBox(node);
      else if (request.keepState && op >= Net.Input && op <= Net.Memory) this.value(node);
    }
    // The map grows as the inputs of each entry are reached.
    for (const [node, limbs] of this.circuit.storage) {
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
    const isDecoded = this.slices[node]! >= leastDecodedSlices && netlist.width(node) <= 32;
    if (
      !isDecoded &&
      netlist.op(node) === Net.Wire &&
      netlist.parameter(node) === 0 &&
      netlist.width(first) === netlist.width(node)
    ) {
      this.places[node] = this.places[first]!;
      return;
    }
    let limbs = this.translate(node);
    if (isDecoded) limbs = [whole(this.graph, limb(limbs, 0))];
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
    this.circuit.storage.set(node, limbs);
    if (!this.request.keepState && this.netlist.op(node) !== Net.Input && this.request.startsAtZero(node)) {
      for (const each of limbs) this.circuit.internal.add(each);
    }
    return limbs;
  }

  private depth(memory: number): number {
    return this.netlist.attachments.memories[this.netlist.parameter(memory)]!.depth;
  }

  private bits(node: number): Limbs {
    const start = this.places[node]! - 1;
    const width = this.netlist.width(node);
    const isKept = width > mostRelistedBits;
    const limbs = (isKept && this.listed.get(start)) || byLimb(width, (i) => this.limbs.items[start + i]!);
    if (isKept) this.listed.set(start, limbs);
    return limbs;
  }

  private value(node: number): Limbs {
    walkCone(this.netlist, node, this);
    return this.bits(node);
  }

  private word(node: number): number {
    return limb(this.value(node), 0);
  }

  private register(node: number, states: Limbs): void {
    const [next, clock, reset, resetValue] = this.netlist.operands(node).map((operand) => this.value(operand));
    const trigger = clock![0]!;
    states.forEach((state, i) => {
      this.circuit.addSink(Op.Write, state, [one, next![i]!], trigger);
      if (!reset) return;
      // A reset is a second write, which keeps it off the usual path.
      this.circuit.resets.add(reset[0]!);
      this.circuit.addSink(Op.Write, state, [reset[0]!, resetValue![i]!], trigger);
      if (this.netlist.op(node) === Net.AsyncRegister)
        this.circuit.addSink(Op.Write, state, [one, resetValue![i]!], reset[0]!, true);
    });
  }

  private memory(node: number, memories: Limbs): void {
    const g = this.graph;
    const operands = this.netlist.operands(node);
    for (let at = 0; at < operands.length; at += 4) {
      const [clock, enable, address] = operands.slice(at, at + 3).map((operand) => this.word(operand));
      const writes = and(g, enable!, less(g, address!, g.constant(BigInt(this.depth(node)))));
      this.value(operands[at + 3]!).forEach((data, i) => {
        this.circuit.addSink(Op.Store, memories[i]!, [writes, address!, data], clock!);
      });
    }
  }

  private report(node: number, port: number, clock: number, enable: number, values: readonly number[]): void {
    const limbs = values.map((value) => this.value(value));
    const sink = this.circuit.addSink(Op.Report, this.circuit.events.length, [enable, ...limbs.flat()], clock);
    if (sink >= 0) this.circuit.events.push({ node, port, limbCounts: limbs.map((each) => each.length) });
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
    if (kind === "cover") this.circuit.addSink(Op.Count, node, [acts], clock);
    else if (acts !== zero) this.report(node, 0, clock, acts, netlist.operands(node, 3));
  }

  private blackBox(node: number): void {
    const { netlist } = this;
    const { ports } = netlist.attachments.blackBoxes[netlist.parameter(node)]!;
    const nodes = netlist.operands(node);
    for (const port of nodes) this.circuit.watch(port, this.value(port));
    ports.forEach(({ direction, type }, port) => {
      if (direction === "input" && type.kind === "clock") this.report(node, port, this.word(nodes[port]!), one, nodes);
    });
  }
}

/** Translates a netlist. */
export function translate(netlist: Netlist, request: Request): WordCircuit {
  return new Translator(netlist, request).circuit;
}
