// Takes the computer through Yosys, nextpnr and icepack to build/Icebreaker.bin, and reports its size and speed.

import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { elaborate } from "@hdl/core";
import { emitVerilog } from "@hdl/verilog";
import { buildFolder, runTool } from "../tools.js";
import { clockHertz, Icebreaker } from "./icebreaker.js";

interface Report {
  readonly utilization: Record<string, { used: number; available: number }>;
  readonly fmax: Record<string, { achieved: number; constraint: number }>;
}

const folder = buildFolder();
const pins = fileURLToPath(new URL("icebreaker.pcf", import.meta.url));
writeFileSync(`${folder}/Icebreaker.v`, emitVerilog(elaborate(Icebreaker)));

console.log("Synthesising");
runTool(folder, "yosys", "-q -l yosys.log Icebreaker.v -p", "synth_ice40 -top Icebreaker -json netlist.json");

// nextpnr fails if the design is too slow for the clock.
console.log("Placing and routing");
const target = `--up5k --package sg48 --freq ${clockHertz / 1e6} --seed 1`;
const files = "-l nextpnr.log --json netlist.json --asc routed.asc --report report.json";
runTool(folder, "nextpnr-ice40", `-q ${target} ${files} --pcf`, pins);
runTool(folder, "icepack", "routed.asc Icebreaker.bin");

const { utilization, fmax }: Report = JSON.parse(readFileSync(`${folder}/report.json`, "utf8"));
for (const [cell, { used, available }] of Object.entries(utilization)) {
  if (used > 0) console.log(`${cell}: ${used} of ${available}`);
}
for (const { achieved, constraint } of Object.values(fmax)) {
  console.log(`Clock: up to ${achieved.toFixed(1)} MHz; the board has ${constraint.toFixed(1)} MHz`);
}
console.log(`Wrote ${folder}/Icebreaker.bin`);
