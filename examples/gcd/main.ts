// Writes the GCD's Verilog to build/, and then simulates it.

import { mkdirSync, writeFileSync } from "node:fs";
import { elaborate } from "@hdl/core";
import { createSimulator } from "@hdl/sim";
import { emitVerilog } from "@hdl/verilog";
import { Gcd } from "./gcd.js";
import { askGcd } from "./testbench.js";

const circuit = elaborate(() => Gcd(32));

const folder = new URL("build/", import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(new URL("Gcd.v", folder), emitVerilog(circuit));
console.log("Wrote examples/gcd/build/Gcd.v");

const simulator = createSimulator(circuit);
simulator.poke("reset", 1);
simulator.step();
simulator.poke("reset", 0);

for (const [a, b] of [
  [48n, 18n],
  [1071n, 462n],
  [17n, 5n],
] as const) {
  const { answer, cycles } = askGcd(simulator, a, b);
  console.log(`gcd(${a}, ${b}) = ${answer}, in ${cycles} cycles`);
}
