// Writes the code that computes values. A value of up to 32 bits is an `i32` and a wider one an `i64`, always with the
// bits above its width clear.

import { workOf } from "../schedule/costs.js";
import type { Schedule } from "../schedule/schedule.js";
import { mask, Op, type WordGraph, zero } from "../words/graph.js";
import type { Assembler } from "./assembler.js";
import { Instruction, type IntegerInstructions, i32, i64, integerFor } from "./instructions.js";
import { type Layout, nowhere } from "./layout.js";
import { hostFunction } from "./module.js";

const noLocal = -1;

/** A mux branches where its arms take this much work between them. */
const leastSkippedWork = 8;

/** An expression is cut at this much work, which bounds the depth of recursion. */
const mostInlineWork = 300;

export class ValueWriter {
  a!: Assembler;
  /** For each node of the current group that is computed at its one use, the work that this takes; else 0. */
  private readonly inlineWork: Float32Array;
  private readonly g: WordGraph;
  /** The local that holds each node in the current group. */
  private readonly localOf: Int32Array;
  private held: number[] = [];
  /** The locals that groups use for a while, and how many of each type the current one has. */
  private temporaries = { 32: [] as number[], 64: [] as number[] };
  private taken = { 32: 0, 64: 0 };

  constructor(
    schedule: Schedule,
    private readonly layout: Layout,
  ) {
    this.g = schedule.graph;
    this.localOf = new Int32Array(this.g.size).fill(noLocal);
    this.inlineWork = new Float32Array(this.g.size);
  }

  startFunction(assembler: Assembler): void {
    this.a = assembler;
    this.temporaries = { 32: [], 64: [] };
    this.endGroup();
  }

  endGroup(): void {
    for (const node of this.held) {
      this.localOf[node] = noLocal;
      this.inlineWork[node] = 0;
    }
    this.held = [];
    this.taken = { 32: 0, 64: 0 };
  }

  /** A local that is free until the end of the group. */
  temporary(type: IntegerInstructions): number {
    const bits = type === i32 ? 32 : 64;
    const pool = this.temporaries[bits];
    if (this.taken[bits] === pool.length) pool.push(this.a.local(type));
    return pool[this.taken[bits]++]!;
  }

  /** Says that a local has a node's value until the end of the group. */
  hold(node: number, local: number): void {
    if (this.localOf[node] !== noLocal) return;
    this.localOf[node] = local;
    this.held.push(node);
  }

  /** Makes a node's value available in the current group, and gives its local. If `usedOnce`, it may have none. */
  define(node: number, usedOnce: boolean): number {
    const { g, inlineWork } = this;
    let work = workOf(g, node);
    for (let at = g.starts[node]!; at < g.ends[node]!; at++) work += inlineWork[g.source(g.pool[at]!)]!;
    if (usedOnce && work <= mostInlineWork) {
      inlineWork[node] = work;
      this.held.push(node);
      return noLocal;
    }
    const local = this.temporary(this.typeOf(node));
    this.compute(node).set(local);
    this.hold(node, local);
    return local;
  }

  typeOf(node: number): IntegerInstructions {
    return integerFor(this.g.width(node));
  }

  /** Pushes a node's value, extended or cut to a type. */
  push(node: number, type: IntegerInstructions): Assembler {
    const { a, g, layout } = this;
    if (g.isConstant(node)) return a.constant(g.value(node), type);
    if (this.localOf[node] !== noLocal) a.get(this.localOf[node]!);
    else if (this.inlineWork[node]! > 0 || g.op(node) === Op.Not) this.compute(node);
    else return a.read(layout.address[node]!, type, layout.bytes[node]!);
    return this.convert(this.typeOf(node), type);
  }

  /** Pushes the offset of a word in an array. */
  pushOffset(index: number, bytes: number): Assembler {
    if (this.g.isConstant(index)) return this.a.int(Number(this.g.value(index)) * bytes);
    this.push(index, i32);
    return bytes === 1 ? this.a : this.a.int(Math.log2(bytes)).op(i32.shl);
  }

  /**
   * Pushes the word at an index in an array of 2^`indexBits` words. A group may run when its results cannot matter, and
   * the range check behind the index may then be stale, so the index is cut to stay inside the array.
   */
  private pushWord(index: number, indexBits: number, bytes: number, start: number, type: IntegerInstructions) {
    this.pushOffset(index, bytes);
    if (this.g.width(index) > indexBits) this.a.int(2 ** indexBits * bytes - 1).op(i32.and);
    return this.a.load(type, bytes, start);
  }

  /** Stores a node's operands, from a position on, at its address: 8 bytes each. */
  storeOperands(node: number, from: number): void {
    this.g.operands(node, from).forEach((operand, position) => {
      this.a.int(0);
      this.push(operand, i64).store(i64, 8, this.layout.address[node]! + position * 8);
    });
  }

  /** Pushes a node's value in its own type, from its operands. */
  compute(node: number): Assembler {
    const { a, g, layout } = this;
    const type = this.typeOf(node);
    const width = g.width(node);
    const parameter = g.parameter(node);
    const x = g.operand(node, 0);
    const y = g.operand(node, 1);
    switch (g.op(node)) {
      case Op.Copy:
        return this.push(x, type);
      case Op.Not: {
        const compares = this.inlineWork[x]! > 0 && (g.op(x) === Op.Equal || g.op(x) === Op.Less);
        return compares ? this.compare(x, true) : this.push(x, i32).int(1).op(i32.xor);
      }
      case Op.And:
        return this.binary(x, y, type, type.and);
      case Op.Or:
        return this.binary(x, y, type, type.or);
      case Op.Xor:
        return this.binary(x, y, type, type.xor);
      case Op.Add:
        this.binary(x, y, type, type.add);
        return this.trim(width, Math.max(g.width(x), g.width(y)) + 1);
      case Op.Subtract:
        this.binary(x, y, type, type.sub);
        return this.trim(width, 64);
      case Op.Multiply:
        this.binary(x, y, type, type.mul);
        return this.trim(width, g.width(x) + g.width(y));
      case Op.Divide:
      case Op.Remainder: {
        const wide = integerFor(Math.max(g.width(x), g.width(y)));
        const divisor = this.temporary(wide);
        this.push(y, wide).tee(divisor).op(wide.eqz).if(wide).int(0, wide).else();
        this.push(x, wide).get(divisor);
        a.op(g.op(node) === Op.Divide ? wide.div : wide.rem).end();
        return this.convert(wide, type);
      }
      case Op.Equal:
      case Op.Less:
        return this.compare(node, false);
      case Op.Parity:
        this.push(x, this.typeOf(x)).op(this.typeOf(x).popcnt);
        return this.convert(this.typeOf(x), i32).int(1).op(i32.and);
      case Op.TrailingZeros:
      case Op.LeadingZeros:
        return this.push(x, i64)
          .op(g.op(node) === Op.LeadingZeros ? i64.clz : i64.ctz)
          .op(Instruction.Wrap);
      case Op.ShiftLeft:
        this.binary(x, y, type, type.shl);
        return this.trim(width, g.width(x) + 2 ** g.width(y) - 1);
      case Op.ShiftRight:
        return this.binary(x, y, type, type.shr);
      case Op.Slice: {
        const from = integerFor(parameter + width);
        this.push(x, from);
        if (parameter > 0) a.int(parameter, from).op(from.shr);
        this.convert(from, type);
        return this.trim(width, g.width(x) - parameter);
      }
      case Op.Join: {
        // The top bits that a slice would clear fall off the end of the word anyway.
        const overflows =
          this.inlineWork[x]! > 0 && g.op(x) === Op.Slice && g.parameter(x) === 0 && width === type.bits;
        this.push(overflows ? g.operand(x, 0) : x, type)
          .int(parameter, type)
          .op(type.shl);
        return y === zero ? a : this.push(y, type).op(type.or);
      }
      case Op.SignExtend: {
        const spare = type.bits - parameter;
        this.push(x, type).int(spare, type).op(type.shl).int(spare, type).op(type.shrSigned);
        return this.trim(width, 64);
      }
      case Op.Mux:
        return this.choose(x, y, g.operand(node, 2), type);
      case Op.Lookup: {
        const { address, indexBits, bytes } = layout.tables.get(parameter)!;
        return this.pushWord(x, indexBits, bytes, address, type);
      }
      case Op.Load:
        if (layout.address[x] === nowhere) return this.loadFromHost(x, y, type);
        return this.pushWord(y, g.parameter(x), layout.bytes[x]!, layout.address[x]!, type);
      case Op.Part:
        return a.read(layout.address[x]! + (g.operandCount(x) + parameter) * 8, i64, 8);
      case Op.Result: {
        const { address, results } = layout.caches.get(g.parameter(x))!;
        return this.push(x, i32).load(type, results[parameter]!.bytes, address + results[parameter]!.offset);
      }
      default:
        throw new TypeError(`${Op[g.op(node)]} has no value`);
    }
  }

  convert(from: IntegerInstructions, to: IntegerInstructions): Assembler {
    return from === to ? this.a : this.a.op(to === i32 ? Instruction.Wrap : Instruction.Extend);
  }

  private binary(x: number, y: number, type: IntegerInstructions, opcode: number): Assembler {
    this.push(x, type);
    return this.push(y, type).op(opcode);
  }

  /** Clears the bits above a width, in a value that may have bits up to `reach`. */
  private trim(width: number, reach: number): Assembler {
    const type = integerFor(width);
    return width >= Math.min(reach, type.bits) ? this.a : this.a.constant(mask(width), type).op(type.and);
  }

  private compare(node: number, inverted: boolean): Assembler {
    const { g } = this;
    const [x, y] = [g.operand(node, 0), g.operand(node, 1)];
    const type = integerFor(Math.max(g.width(x), g.width(y)));
    if (g.op(node) === Op.Less) return this.binary(x, y, type, inverted ? type.ge : type.lt);
    return this.binary(x, y, type, inverted ? type.ne : type.eq);
  }

  /** A branch skips a costly arm; for cheap ones, computing both is better than a branch that may be mispredicted. */
  choose(condition: number, whenTrue: number, whenFalse: number, type: IntegerInstructions): Assembler {
    if (this.inlineWork[whenTrue]! + this.inlineWork[whenFalse]! >= leastSkippedWork) {
      this.push(condition, i32).if(type);
      this.push(whenTrue, type).else();
      return this.push(whenFalse, type).end();
    }
    this.push(whenTrue, type);
    this.push(whenFalse, type);
    return this.push(condition, i32).op(Instruction.Select);
  }

  private loadFromHost(memory: number, address: number, type: IntegerInstructions): Assembler {
    const { a } = this;
    const kept = this.temporary(i32);
    const half = (which: number) => a.int(memory).get(kept).int(which).call(hostFunction("readHalf"));
    this.push(address, i32).set(kept);
    if (type === i32) return half(0);
    half(0).op(Instruction.Extend);
    return half(1).op(Instruction.Extend).int(32, i64).op(i64.shl).op(i64.or);
  }
}
