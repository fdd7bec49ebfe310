import { defineModule, Flipped, Input, IO, Mux, Output, RegNext, SyncReadMem, when } from "@hdl/core";
import { Valid } from "@hdl/stdlib";
import { RegisterNumber, Word } from "./word.js";

const ReadPort = { number: Input(RegisterNumber), value: Output(Word) };

/** The 32 registers, in block RAM. A value comes a cycle after its number, and includes a write in that cycle. */
export const RegisterFile = defineModule("RegisterFile", () => {
  const io = IO({ rs1: ReadPort, rs2: ReadPort, write: Flipped(Valid({ rd: RegisterNumber, value: Word })) });
  const words = SyncReadMem(32, Word, { readUnderWrite: "new" });

  when(io.write.valid, () => words.write(io.write.bits.rd, io.write.bits.value));

  for (const port of [io.rs1, io.rs2]) {
    const isZero = RegNext(port.number.eq(0));
    port.value.assign(Mux(isZero, 0, words.read(port.number)));
  }

  return { io, words };
});
