import { defineModule, elaborate, Input, IO, Output, RegNext, UInt } from "@hdl/core";
import { createSimulator } from "@hdl/sim";

const width = 2 ** 16;
export const stages = 100;

/** A pipeline that adds its input to a sum in each stage. Its WebAssembly has more than 8 MB. */
const Sums = defineModule("Sums", () => {
  const io = IO({ x: Input(UInt(width)), sum: Output(UInt(width)) });
  let sum = io.x;
  for (let stage = 0; stage < stages; stage++) sum = RegNext(sum.add(io.x));
  io.sum.assign(sum);
  return { io };
});

/** Gives the sum for an input of 3. */
export function runLargeDesign(): number {
  const simulator = createSimulator(elaborate(Sums));
  simulator.poke("io.x", 3);
  simulator.step(stages);
  return Number(simulator.peek("io.sum"));
}
