import { defineEnum, defineRawModule, Input, IO, Output } from "@hdl/core";
import { MuxLookup } from "@hdl/stdlib";
import { Word } from "./word.js";

export const AluOp = defineEnum("AluOp", ["add", "sub", "sll", "slt", "sltu", "xor", "srl", "sra", "or", "and"]);

/** Arithmetic and logic. `sum` is ready sooner than `result`, so addresses come from there. */
export const Alu = defineRawModule("Alu", () => {
  const io = IO({ op: Input(AluOp()), a: Input(Word), b: Input(Word), sum: Output(Word), result: Output(Word) });
  const { a, b } = io;
  const distance = b.bits(4, 0);

  io.sum.assign(a.add(b));
  io.result.assign(
    MuxLookup(io.op, io.sum, [
      [AluOp.sub, a.sub(b)],
      [AluOp.sll, a.shl(distance).truncate(32)],
      [AluOp.slt, a.asSInt().lt(b.asSInt())],
      [AluOp.sltu, a.lt(b)],
      [AluOp.xor, a.xor(b)],
      [AluOp.srl, a.shr(distance)],
      [AluOp.sra, a.asSInt().shr(distance).asUInt()],
      [AluOp.or, a.or(b)],
      [AluOp.and, a.and(b)],
    ]),
  );

  return { io };
});
