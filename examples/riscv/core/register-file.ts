import { defineModule, Flipped, Input, IO, Mux, Output, RegNext, SyncReadMem, type UInt, when } from "@hdl/core";
import { Valid } from "@hdl/stdlib";
import { RegisterNumber, Word } from "./word.js";

const ReadPort = { number: Input(RegisterNumber), value: Output(Word) };

/** The 32 registers, in block RAM. A value comes a cycle after its number, and includes a write in that cycle. */
export const RegisterFile = defineModule("RegisterFile", () => {
  const io = IO({ rs1: ReadPort, rs2: ReadPort, write: Flipped(Valid({ rd: RegisterNumber, value: Word })) });
  const words = SyncReadMem(32, Word, { readUnderWrite: "new" });

  when(io.write.valid, () => words.write(io.write.bits.rd, io.write.bits.value));

  function read(number: UInt): UInt {
    const isZero = RegNext(number.eq(0));
    const stored = words.read(number);
    return Mux(isZero, 0, stored);
  }

  const rs1 = read(io.rs1.number);
  const rs2 = read(io.rs2.number);
  io.rs1.value.assign(rs1);
  io.rs2.value.assign(rs2);

  return { io };
});
