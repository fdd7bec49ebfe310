import { Bool, Flipped, UInt, Vec } from "@hdl/core";
import { Word } from "./word.js";

// Both buses are described as the processor sees them; a device takes `Flipped(bus)`. Neither has wait states: the
// answer comes in the cycle after its address, as a block RAM's does.

export const InstructionBus = { address: Word, instruction: Flipped(Word) };

/** A word as its four bytes, the one with the lowest address first. */
export const Bytes = Vec(4, UInt(8));

export const DataBus = {
  address: Word,
  read: Bool(),
  readData: Flipped(Word),
  write: Bool(),
  writeData: Bytes,
  writeMask: Vec(4, Bool()),
};
