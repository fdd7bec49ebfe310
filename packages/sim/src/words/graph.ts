import { NodeTable } from "../support/node-table.js";

/**
 * What a node of the word graph does. A value is unsigned and has at most 64 bits. A node's width is only a bound on
 * its value, so operands may be narrower or wider than the result, which wraps.
 */
export enum Op {
  /** The parameter indexes `constants`. */
  Constant,
  /** An input or a register. */
  State,
  /** An array of words of its width. The parameter is the width of an address. */
  Memory,
  /** Its operand, as a value of its own. */
  Copy,
  /** Likewise, marking a word that is cut into many pieces, so that they are not traced back past it. */
  Whole,
  /** The inverse of one bit. It is folded into its users, and never stored. */
  Not,
  And,
  Or,
  Xor,
  Add,
  Subtract,
  Multiply,
  /** 0 where the divisor is, as is `Remainder`. */
  Divide,
  Remainder,
  Equal,
  Less,
  Parity,
  /** The number of zeros below the lowest bit that is set, or 64. */
  TrailingZeros,
  /** The number of zeros above the highest bit that is set, of 64. */
  LeadingZeros,
  /** By its second operand, and any value where that is as large as the machine word. So is `ShiftRight`. */
  ShiftLeft,
  ShiftRight,
  /** Its operand, shifted right by the parameter. */
  Slice,
  /** Its first operand shifted left by the parameter, over its second. */
  Join,
  /** Its operand, taken as signed and as wide as the parameter. */
  SignExtend,
  /** Operands: condition, value if 1, value if 0. */
  Mux,
  /** Operands: an index that is in range, then the table's entries bar constants. The parameter indexes `tables`. */
  Lookup,
  /** Operands: a memory and an address. */
  Load,
  /** Operands: the limbs of two numbers of one length. `Part` gives the limbs of the product, cut to that length. */
  WideMultiply,
  /** Likewise. `Part` gives the limbs of the quotient, then those of the remainder. */
  WideDivide,
  /** The limb, numbered by the parameter, of its operand's result. */
  Part,
  /** Where the entry for its operand is, in the cache that the parameter numbers. It fills the entry if need be. */
  Recall,
  /** The result, numbered by the parameter, in the entry that its operand found. */
  Result,

  // The rest are sinks, which act at a clock edge where their first operand is 1.
  /** Sets the state that the parameter names to the second operand. */
  Write,
  /** Sets a word of the memory that the parameter names. Further operands: address, data. */
  Store,
  /** Reports the event that the parameter numbers. Further operands: the event's values. */
  Report,
  /** Adds 1 to the count of the cover statement whose netlist node is the parameter. */
  Count,
}

export const zero = 0;
export const one = 1;

/** The words of a value of any width, least significant first. Those past the end are 0. */
export type Limbs = readonly number[];

/** The number of limbs that a width needs. */
export function limbCount(width: number): number {
  return (width + 63) >> 6;
}

/** The width of one limb of a value. */
export function limbWidth(width: number, limb: number): number {
  return Math.min(64, width - limb * 64);
}

const masks = Array.from({ length: 65 }, (_, width) => (1n << BigInt(width)) - 1n);

/** The largest value of a width up to 64. */
export function mask(width: number): bigint {
  return masks[width]!;
}

/** The position of the lowest bit that is set, in a word that is not 0. */
export function lowestBit(value: bigint): number {
  return bitLength(value & -value) - 1;
}

export function bitLength(value: bigint): number {
  return value > 0xffffffffn ? 64 - Math.clz32(Number(value >> 32n)) : 32 - Math.clz32(Number(value));
}

/** A circuit as operations on machine words. Equal operations are one node, and operands precede their users. */
export class WordGraph extends NodeTable<Op> {
  readonly constants: bigint[] = [];
  /** Arrays in memory. Each entry that is not a constant is in one table, once, and is stored there. */
  readonly tables: (readonly number[])[] = [];
  private readonly constantNodes = new Map<bigint, number>();
  private readonly maskNodes: number[] = [];
  private buckets = new Int32Array(256);
  private shared = 0;

  constructor() {
    super();
    this.constant(0n);
    this.constant(1n);
  }

  constant(value: bigint): number {
    let node = this.constantNodes.get(value);
    if (node === undefined) {
      node = this.add(Op.Constant, bitLength(value), this.constants.push(value) - 1, []);
      this.constantNodes.set(value, node);
    }
    return node;
  }

  /** The constant whose bits up to a width are all 1. */
  ones(width: number): number {
    this.maskNodes[width] ??= this.constant(mask(width));
    return this.maskNodes[width];
  }

  isConstant(node: number): boolean {
    return this.ops[node] === Op.Constant;
  }

  value(constant: number): bigint {
    return this.constants[this.parameters[constant]!]!;
  }

  isSink(node: number): boolean {
    return this.ops[node]! >= Op.Write;
  }

  /** Whether a node changes a state or a memory. */
  isWriter(node: number): boolean {
    return this.ops[node] === Op.Write || this.ops[node] === Op.Store;
  }

  /** Whether a node is the `and` or the `or` of two single bits. */
  joinsBits(node: number): boolean {
    const op = this.ops[node];
    return (
      (op === Op.And || op === Op.Or) &&
      this.width(this.operand(node, 0)) === 1 &&
      this.width(this.operand(node, 1)) === 1
    );
  }

  /** Whether a node is state or a memory, which only sinks and the host change. */
  isStorage(node: number): boolean {
    return this.ops[node] === Op.State || this.ops[node] === Op.Memory;
  }

  /** The node whose stored value a user of this one reads. */
  source(node: number): number {
    return this.ops[node] === Op.Not ? this.operand(node, 0) : node;
  }

  /** The node for an operation of up to three operands: an equal one if there is one, or else a new one. */
  share(op: Op, width: number, parameter: number, a: number, b = -1, c = -1): number {
    const { buckets, pool } = this;
    let bucket = this.bucketOf(op, width, parameter, a, b, c);
    for (let node = buckets[bucket]!; node !== 0; node = buckets[bucket]!) {
      const at = this.starts[node]!;
      const sameOperands = pool[at] === a && (b < 0 || pool[at + 1] === b) && (c < 0 || pool[at + 2] === c);
      if (sameOperands && this.ops[node] === op && this.widths[node] === width && this.parameters[node] === parameter) {
        return node;
      }
      bucket = (bucket + 1) & (buckets.length - 1);
    }
    const node = this.add(op, width, parameter, b < 0 ? [a] : c < 0 ? [a, b] : [a, b, c]);
    buckets[bucket] = node;
    if (++this.shared * 2 > buckets.length) this.rehash();
    return node;
  }

  private bucketOf(op: Op, width: number, parameter: number, a: number, b: number, c: number): number {
    let hash = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0x27d4eb2f);
    hash = Math.imul(hash ^ (hash >>> 15) ^ (op | (width << 6) | (parameter << 13)), 0xc2b2ae35);
    return (hash ^ (hash >>> 16)) & (this.buckets.length - 1);
  }

  private rehash(): void {
    const old = this.buckets;
    this.buckets = new Int32Array(old.length * 4);
    for (let i = 0; i < old.length; i++) {
      const node = old[i]!;
      if (node === 0) continue;
      const count = this.operandCount(node);
      const b = count > 1 ? this.operand(node, 1) : -1;
      const c = count > 2 ? this.operand(node, 2) : -1;
      let bucket = this.bucketOf(this.op(node), this.width(node), this.parameter(node), this.operand(node, 0), b, c);
      while (this.buckets[bucket] !== 0) bucket = (bucket + 1) & (this.buckets.length - 1);
      this.buckets[bucket] = node;
    }
  }
}
