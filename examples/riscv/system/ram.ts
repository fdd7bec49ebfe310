import { defineModule, Flipped, IO, SyncReadMem, type UInt, when } from "@hdl/core";
import { log2Ceil } from "@hdl/stdlib";
import { Bytes, DataBus, InstructionBus } from "../core/bus.js";

/** The size of the memory, which firmware/link.ld repeats. */
export const ramBytes = 4096;

/** Block RAM for the program and its data, with a port for each. It starts with the words of a hex file, if given. */
export const Ram = defineModule("Ram", (image?: URL) => {
  const io = IO({ program: Flipped(InstructionBus), data: Flipped(DataBus) });
  const words = SyncReadMem(ramBytes / 4, Bytes, { contents: image && { hexFile: image } });
  const wordAt = (address: UInt) => address.bits(log2Ceil(ramBytes) - 1, 2);

  const instruction = words.read(wordAt(io.program.address));
  io.program.instruction.assign(instruction.asUInt());

  const index = wordAt(io.data.address);
  const loaded = words.read(index, io.data.read);
  io.data.readData.assign(loaded.asUInt());
  when(io.data.write, () => words.write(index, io.data.writeData, io.data.writeMask));

  return { io, words };
});
