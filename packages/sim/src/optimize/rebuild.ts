// Copies the live part of a circuit through the simplifying builders, so that a change to one node folds into its users.

import { add, divide, equal, less, multiply, parity, shiftLeft, shiftRight, subtract } from "../words/arithmetic.js";
import { WordCircuit } from "../words/circuit.js";
import { Op, one, type WordGraph, zero } from "../words/graph.js";
import type { Liveness } from "../words/liveness.js";
import { and, join, mux, not, or, signExtend, slice, whole, xor } from "../words/logic.js";

export class Rebuilder {
  readonly circuit: WordCircuit;
  readonly graph: WordGraph;
  /** The new node for each old one that has been passed. */
  readonly copies: Int32Array;
  private readonly old: WordGraph;
  /** The old node whose writers each new state or memory keeps. */
  private readonly owners = new Map<number, number>();

  constructor(private readonly live: Liveness) {
    this.old = live.graph;
    this.circuit = new WordCircuit(live.circuit.keepState);
    this.graph = this.circuit.graph;
    this.graph.reserve(this.old.size, this.old.poolSize);
    this.copies = new Int32Array(this.old.size);
  }

  /**
   * Makes the new node for each old one but sinks. State or a memory that is replaced by something else, or by the same
   * node as another, loses its writers.
   */
  copyValues(replace: (node: number) => number): this {
    const { old, live, copies, graph, owners } = this;
    for (const constant of [zero, one]) copies[constant] = constant;
    for (let node = 0; node < old.size; node++) {
      if (!live.isLive(node) || old.isSink(node)) continue;
      copies[node] = replace(node);
      if (!old.isStorage(node) || !graph.isStorage(copies[node]!) || owners.has(copies[node]!)) continue;
      owners.set(copies[node]!, node);
      if (live.circuit.internal.has(node)) this.circuit.internal.add(copies[node]!);
    }
    return this;
  }

  /** Adds a sink to the copy of the old domain at a position. */
  addSink(domain: number, op: Op, parameter: number, operands: readonly number[]): void {
    const { trigger, isReset } = this.live.domains[domain]!;
    this.circuit.addSink(op, parameter, operands, this.copyOf(trigger), isReset);
  }

  /** Copies the sinks, whose new operands go through `adjust`, and gives the new circuit. */
  finish(adjust?: (op: Op, parameter: number, operands: number[]) => number[]): WordCircuit {
    const { old, live, circuit } = this;
    const copyOf = (node: number) => this.copyOf(node);
    for (let node = 0; node < old.size; node++) {
      if (!live.isLive(node) || !old.isSink(node)) continue;
      const parameter = old.isWriter(node) ? copyOf(old.parameter(node)) : old.parameter(node);
      if (old.isWriter(node) && this.owners.get(parameter) !== old.parameter(node)) continue;
      const operands = old.operands(node).map(copyOf);
      this.addSink(
        live.domainOf[node]!,
        old.op(node),
        parameter,
        adjust?.(old.op(node), parameter, operands) ?? operands,
      );
    }
    circuit.events = live.circuit.events;
    for (const [node, limbs] of live.circuit.storage) circuit.storage.set(node, limbs.map(copyOf));
    for (const [node, limbs] of live.circuit.watched) circuit.watch(node, limbs.map(copyOf));
    for (const reset of live.circuit.resets) if (live.isLive(old.source(reset))) circuit.resets.add(copyOf(reset));
    return circuit;
  }

  /** An inverted trigger is live only through the bit that it inverts. */
  private copyOf(node: number): number {
    const { old, copies } = this;
    return this.live.isLive(node) || old.op(node) !== Op.Not
      ? copies[node]!
      : not(this.graph, copies[old.source(node)]!);
  }

  /** The same operation as an old node's, on the new nodes that `copies` gives for its operands. */
  copy(node: number, copies = this.copies): number {
    const { old, graph: g } = this;
    const op = old.op(node);
    const width = old.width(node);
    const parameter = old.parameter(node);
    if (op === Op.Constant) return g.constant(old.value(node));
    if (old.isStorage(node)) return g.add(op, width, parameter, []);
    const a = copies[old.operand(node, 0)]!;
    const b = old.operandCount(node) > 1 ? copies[old.operand(node, 1)]! : zero;
    switch (op) {
      case Op.Copy:
        return a;
      case Op.Whole:
        return whole(g, a);
      case Op.Not:
        return not(g, a);
      case Op.And:
        return and(g, a, b);
      case Op.Or:
        return or(g, a, b);
      case Op.Xor:
        return xor(g, a, b);
      case Op.Add:
        return add(g, a, b, width);
      case Op.Subtract:
        return subtract(g, a, b, width);
      case Op.Multiply:
        return multiply(g, a, b, width);
      case Op.Divide:
      case Op.Remainder:
        return divide(g, op, a, b);
      case Op.Equal:
        return equal(g, a, b);
      case Op.Less:
        return less(g, a, b);
      case Op.Parity:
        return parity(g, a);
      case Op.ShiftLeft:
        return shiftLeft(g, a, b, width);
      case Op.ShiftRight:
        return shiftRight(g, a, b);
      case Op.Slice:
        return slice(g, a, parameter, width);
      case Op.Join:
        return join(g, a, b, parameter);
      case Op.SignExtend:
        return signExtend(g, a, parameter, width);
      case Op.Mux:
        return mux(g, a, b, copies[old.operand(node, 2)]!);
      case Op.Lookup:
        return this.circuit.tables.select(a, this.entries(node, copies));
      case Op.Load:
        return a === zero ? zero : g.share(op, g.width(a), 0, a, b);
      default: {
        const operands = old.operands(node).map((operand) => copies[operand]!);
        return g.add(op, width, parameter, operands);
      }
    }
  }

  /** The new nodes for the entries of an old lookup's table. */
  entries(lookup: number, copies: Int32Array): number[] {
    const { old } = this;
    return old.tables[old.parameter(lookup)]!.map((entry) =>
      old.isConstant(entry) ? this.copy(entry) : copies[entry]!,
    );
  }
}
