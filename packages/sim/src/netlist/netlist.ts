import type { ExternalModule, Memory, Print, Stop, Verification } from "@hdl/ir";
import { withRoom } from "../support/int-list.js";
import { NodeTable } from "../support/node-table.js";

/** What a node of a netlist does. Those before `Wire` do not depend combinationally on their operands. */
export enum Net {
  /** The parameter indexes `literals`. */
  Literal,
  /** A value that nothing defines. */
  Invalid,
  /** A value set from outside: an input of the top module, an output of a black box, or a force. */
  Input,
  /** Operands: next value, clock, and perhaps reset and reset value. The parameter indexes `literals`, or is -1. */
  Register,
  /** As `Register`, with a reset that is asynchronous. */
  AsyncRegister,
  /** Operands: clock, enable, address and data, for each write port. The parameter indexes `memories`. */
  Memory,
  /** Operands: clock, enable, predicate, and the message's values. The parameter indexes `effects`. */
  Effect,
  /** A black box. Operands: all its ports. The parameter indexes `blackBoxes`. */
  BlackBox,
  /** Its operand, extended without end and shifted right by the parameter: any name, cast, pad or slice. */
  Wire,
  /** Operands: a memory and an address. */
  Read,
  /** Operands: condition, value if 1, value if 0. */
  Mux,
  // The rest are the IR's operations of the same names. That of `shl` has the parameter.
  add,
  sub,
  mul,
  div,
  rem,
  neg,
  lt,
  leq,
  gt,
  geq,
  eq,
  neq,
  not,
  and,
  or,
  xor,
  andr,
  orr,
  xorr,
  shl,
  dshl,
  dshr,
  cat,
  select,
}

/** A statement that acts at a clock edge. */
export type Effect = Print | Stop | Verification;

/** What nodes refer to by their parameters. All the netlists of one circuit share it. */
export class Attachments {
  readonly literals: bigint[] = [];
  readonly memories: Memory[] = [];
  readonly effects: Effect[] = [];
  readonly blackBoxes: ExternalModule[] = [];
}

/** A circuit as a graph of values of any width, with nothing optimised away. */
export class Netlist extends NodeTable<Net> {
  private signs: Int32Array = new Int32Array(16);

  constructor(readonly attachments: Attachments) {
    super();
  }

  isSigned(node: number): boolean {
    return this.signs[node] === 1;
  }

  /** Adds a node that has a value. */
  value(op: Net, width: number, signed: boolean, operands: readonly number[], parameter = 0): number {
    const node = this.add(op, width, parameter, operands);
    this.signs = withRoom(this.signs, this.size);
    this.signs[node] = signed ? 1 : 0;
    return node;
  }

  literal(value: bigint, width: number, signed = false): number {
    return this.value(Net.Literal, width, signed, [], this.attachments.literals.push(value) - 1);
  }

  /** Makes `target` another name for `source`. */
  drive(target: number, source: number): void {
    this.ops[target] = Net.Wire;
    this.pool[this.starts[target]!] = source;
    this.ends[target] = this.starts[target]! + 1;
  }

  /** Adds a node that is invalid until it is driven. */
  undriven(width: number, signed: boolean): number {
    const node = this.value(Net.Invalid, width, signed, [0]);
    this.ends[node] = this.starts[node]!;
    return node;
  }

  /** Adds a copy of another netlist, and gives the number of its first node. */
  append(other: Netlist): number {
    const { size: base, poolSize: poolBase } = this;
    this.reserve(other.size, other.poolSize);
    this.signs = withRoom(this.signs, this.ops.length);
    this.ops.set(other.ops.subarray(0, other.size), base);
    this.widths.set(other.widths.subarray(0, other.size), base);
    this.parameters.set(other.parameters.subarray(0, other.size), base);
    this.signs.set(other.signs.subarray(0, other.size), base);
    for (let node = 0; node < other.size; node++) {
      this.starts[base + node] = other.starts[node]! + poolBase;
      this.ends[base + node] = other.ends[node]! + poolBase;
    }
    for (let at = 0; at < other.poolSize; at++) this.pool[poolBase + at] = other.pool[at]! + base;
    this.size += other.size;
    this.poolSize += other.poolSize;
    return base;
  }

  /** Where a node's combinational operands end in the pool. */
  inputsEnd(node: number): number {
    return this.ops[node]! < Net.Wire ? this.starts[node]! : this.ends[node]!;
  }
}
