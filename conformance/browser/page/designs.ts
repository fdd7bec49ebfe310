// What both the browser and Node run.

import { defineModule, elaborate, Flipped, IO, UInt } from "@hdl/core";
import { createSimulator } from "@hdl/sim";
import { Decoupled, Queue, RRArbiter } from "@hdl/stdlib";
import { emitVerilog } from "@hdl/verilog";
import { designs } from "../../../examples/designs.js";
import { askGcd } from "../../../examples/gcd/testbench.js";
import { Core } from "../../../examples/riscv/core/core.js";

const Merger = defineModule("Merger", () => {
  const io = IO({ a: Flipped(Decoupled(UInt(4))), b: Flipped(Decoupled(UInt(4))), out: Decoupled(UInt(4)) });
  const arbiter = RRArbiter(UInt(4), 2);
  arbiter.io.in.at(0).connect(io.a);
  arbiter.io.in.at(1).connect(io.b);
  io.out.connect(Queue(arbiter.io.out, 2));
  return { io };
});

export function runDesigns() {
  const simulator = createSimulator(elaborate(designs.gcd));
  const hardware = Object.entries({ ...designs, merger: Merger, core: Core }).map(([name, design]) => {
    const circuit = elaborate(design);
    return [name, { top: circuit.top, verilog: emitVerilog(circuit) }];
  });
  return { gcd: Number(askGcd(simulator, 1071n, 462n).answer), hardware: Object.fromEntries(hardware) };
}
