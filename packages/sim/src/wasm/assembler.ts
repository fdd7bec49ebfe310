import { Bytes } from "./bytes.js";
import { Instruction, type IntegerInstructions, i32 } from "./instructions.js";

const noResult = 0x40;

/** Writes the body of one function, whose parameters are all 32-bit and are its first locals. */
export class Assembler {
  readonly code = new Bytes();
  /** The type of each local past the parameters. */
  readonly locals: number[] = [];

  /** Where the `if` instructions are that seldom take their branch. */
  readonly hints: number[] = [];

  constructor(readonly parameters = 0) {}

  local(type: IntegerInstructions): number {
    return this.parameters + this.locals.push(type.type) - 1;
  }

  op(opcode: number): this {
    this.code.byte(opcode);
    return this;
  }

  get(local: number): this {
    return this.indexed(0x20, local);
  }

  set(local: number): this {
    return this.indexed(0x21, local);
  }

  tee(local: number): this {
    return this.indexed(0x22, local);
  }

  call(functionIndex: number): this {
    return this.indexed(0x10, functionIndex);
  }

  /** Pushes a number that fits in 32 signed bits, or for `i32` any 32 bits. */
  int(value: number, type = i32): this {
    this.code.byte(type === i32 ? 0x41 : 0x42).signed(value);
    return this;
  }

  /** Pushes the low bits of any integer. */
  constant(value: bigint, type: IntegerInstructions): this {
    if (type === i32) return this.int(Number(BigInt.asIntN(32, value)));
    this.code.byte(0x42).signed64(value);
    return this;
  }

  /** Loads from the address on the stack plus an offset. */
  load(type: IntegerInstructions, bytes: number, offset: number): this {
    this.code.byte(type.load[bytes]!).byte(0).unsigned(offset);
    return this;
  }

  /** Stores the value on the stack at the address under it plus an offset. */
  store(type: IntegerInstructions, bytes: number, offset: number): this {
    this.code.byte(type.store[bytes]!).byte(0).unsigned(offset);
    return this;
  }

  /** Loads from a fixed address. */
  read(address: number, type = i32, bytes = 4): this {
    return this.int(0).load(type, bytes, address);
  }

  block(): this {
    return this.op(0x02).op(noResult);
  }

  loop(): this {
    return this.op(0x03).op(noResult);
  }

  if(result?: IntegerInstructions): this {
    return this.op(0x04).op(result?.type ?? noResult);
  }

  ifSeldom(): this {
    this.hints.push(this.code.length);
    return this.if();
  }

  else(): this {
    return this.op(Instruction.Else);
  }

  end(): this {
    return this.op(Instruction.End);
  }

  branch(depth: number): this {
    return this.indexed(0x0c, depth);
  }

  branchIf(depth: number): this {
    return this.indexed(0x0d, depth);
  }

  private indexed(opcode: number, index: number): this {
    this.code.byte(opcode).unsigned(index);
    return this;
  }
}
