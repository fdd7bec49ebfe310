// Gives each combinational operation of a netlist its meaning in words.

import { Net, type Netlist } from "../netlist/netlist.js";
import { parity } from "./arithmetic.js";
import { type Limbs, limbCount, limbWidth, Op, type WordGraph, zero } from "./graph.js";
import { and, join, mux, not, or, xor } from "./logic.js";
import type { TableBuilder } from "./tables.js";
import { difference, division, isLess, negatedIf, product, sum } from "./wide-arithmetic.js";
import {
  areEqual,
  byLimb,
  constantLimbs,
  deposit,
  extendSign,
  extract,
  isZero,
  limb,
  saturate,
  shiftLeftBy,
  shiftRightBy,
  signOf,
} from "./wide-bits.js";

export class OperationTranslator {
  constructor(
    private readonly g: WordGraph,
    private readonly tables: TableBuilder,
    private readonly netlist: Netlist,
    /** The unsigned bits of an operand. */
    private readonly bits: (node: number) => Limbs,
  ) {}

  /** The unsigned bits of a node, whose operands have theirs. */
  translate(node: number): Limbs {
    const { g, netlist } = this;
    const op = netlist.op(node);
    const width = netlist.width(node);
    const a = netlist.operand(node, 0);
    const b = netlist.operand(node, 1);
    switch (op) {
      case Net.Wire: {
        const low = netlist.parameter(node);
        return extract(g, this.extended(a, low + width), low, width);
      }
      case Net.Mux: {
        const condition = limb(this.bits(a), 0);
        const whenTrue = this.extended(b, width);
        const whenFalse = this.extended(netlist.operand(node, 2), width);
        return byLimb(width, (i) => mux(g, condition, limb(whenTrue, i), limb(whenFalse, i)));
      }
      case Net.select: {
        const index = saturate(g, this.bits(a));
        const choices = netlist.operands(node, 1).map((choice) => this.extended(choice, width));
        const column = (i: number) => choices.map((choice) => limb(choice, i));
        return byLimb(width, (i) => this.tables.select(index, column(i)));
      }
      case Net.and:
      case Net.or:
      case Net.xor: {
        const combine = op === Net.and ? and : op === Net.or ? or : xor;
        const x = this.extended(a, width);
        const y = this.extended(b, width);
        return byLimb(width, (i) => combine(g, limb(x, i), limb(y, i)));
      }
      case Net.not: {
        const x = this.bits(a);
        return byLimb(width, (i, bits) => xor(g, limb(x, i), g.ones(bits)));
      }
      case Net.add:
        return sum(g, this.extended(a, width), this.extended(b, width), width);
      case Net.sub:
        return difference(g, this.extended(a, width), this.extended(b, width), width);
      case Net.neg:
        return difference(g, [], this.extended(a, width), width);
      case Net.mul:
        return product(g, this.extended(a, width), this.extended(b, width), width);
      case Net.div:
      case Net.rem:
        return this.divide(op === Net.div ? Op.Divide : Op.Remainder, a, b, width);
      case Net.eq:
      case Net.neq: {
        const common = Math.max(netlist.width(a), netlist.width(b));
        const same = areEqual(g, this.extended(a, common), this.extended(b, common), common);
        return [op === Net.eq ? same : not(g, same)];
      }
      case Net.lt:
        return [this.less(a, b)];
      case Net.gt:
        return [this.less(b, a)];
      case Net.leq:
        return [not(g, this.less(b, a))];
      case Net.geq:
        return [not(g, this.less(a, b))];
      case Net.andr:
        return [areEqual(g, this.bits(a), constantLimbs(g, -1n, netlist.width(a)), netlist.width(a))];
      case Net.orr:
        return [not(g, isZero(g, this.bits(a)))];
      case Net.xorr: {
        const folded = this.bits(a).reduce((all, each) => xor(g, all, each), zero);
        return [parity(g, folded)];
      }
      case Net.shl:
      case Net.cat:
        return this.concatenate(node, netlist.parameter(node), width);
      case Net.dshl:
        return shiftLeftBy(g, this.extended(a, width), saturate(g, this.bits(b)), width);
      case Net.dshr: {
        // A negative value shifts as the inverse of its inverse shifted.
        const sign = this.sign(a);
        const flip = (value: Limbs) =>
          byLimb(width, (i, bits) => xor(g, limb(value, i), mux(g, sign, g.ones(bits), zero)));
        return flip(shiftRightBy(g, flip(this.bits(a)), saturate(g, this.bits(b)), width));
      }
      default:
        throw new TypeError(`${Net[op]} is not an operation`);
    }
  }

  private extended(node: number, width: number): Limbs {
    const bits = this.bits(node);
    return this.netlist.isSigned(node) ? extendSign(this.g, bits, this.netlist.width(node), width) : bits;
  }

  private sign(node: number): number {
    return this.netlist.isSigned(node) ? signOf(this.g, this.bits(node), this.netlist.width(node)) : zero;
  }

  /** A node's operands side by side, the last of them at bit `low`. */
  private concatenate(node: number, low: number, width: number): Limbs {
    const { netlist } = this;
    const limbs = byLimb(width, () => zero);
    for (let position = netlist.operandCount(node) - 1, at = low; position >= 0; position--) {
      const part = netlist.operand(node, position);
      deposit(this.g, limbs, at, this.bits(part), netlist.width(part));
      at += netlist.width(part);
    }
    return limbs;
  }

  private less(a: number, b: number): number {
    const { g, netlist } = this;
    const width = Math.max(netlist.width(a), netlist.width(b));
    if (!netlist.isSigned(a) || width === 0) return isLess(g, this.bits(a), this.bits(b), width);
    // With their sign bits inverted, signed values are in the order of unsigned ones.
    const top = limbCount(width) - 1;
    const signBit = join(g, g.ones(1), zero, limbWidth(width, top) - 1);
    const biased = (value: Limbs) => byLimb(width, (i) => xor(g, limb(value, i), i === top ? signBit : zero));
    return isLess(g, biased(this.extended(a, width)), biased(this.extended(b, width)), width);
  }

  private divide(op: Op.Divide | Op.Remainder, a: number, b: number, width: number): Limbs {
    const { g } = this;
    const magnitude = (node: number) => negatedIf(g, this.sign(node), this.bits(node), this.netlist.width(node));
    const result = extract(g, division(g, op, magnitude(a), magnitude(b), width), 0, width);
    return negatedIf(g, op === Op.Divide ? xor(g, this.sign(a), this.sign(b)) : this.sign(a), result, width);
  }
}
