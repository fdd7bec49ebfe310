import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { elaborate } from "@hdl/core";
import { simulate } from "@hdl/test";
import { emitVerilog } from "@hdl/verilog";
import { expect, test, vi } from "vitest";
import { Gadget, TwoClocks } from "../../packages/test/test/suite/designs.js";
import { repositoryRoot, withFiles } from "../tools/files.js";
import { hdlScript } from "../tools/hdl.js";
import { runIcarus } from "../tools/icarus.js";
import { readVcd } from "./read-vcd.js";

/** Icarus's dump of a design whose inputs follow some Verilog statements. */
async function icarusDump(design, inputs, stimulus, endTime) {
  const circuit = elaborate(design);
  const bench = `\`timescale 1ns / 1ns
module Bench;
  ${Object.entries(inputs)
    .map(([name, width]) => `reg [${width - 1}:0] ${name} = 0;`)
    .join(" ")}
  ${circuit.top} ${circuit.top}(${Object.keys(inputs).map((name) => `.${name}(${name})`)});
  always begin #5 clock = 1; #5 clock = 0; end
  ${stimulus}
  initial begin $dumpfile(\`DUMP); $dumpvars(0, Bench); #${endTime + 1} $finish; end
endmodule`;
  const files = { "bench.v": bench, "design.v": emitVerilog(circuit, { optimize: false }) };
  return withFiles({}, async (folder) => {
    const dump = join(folder, "dump.vcd");
    await runIcarus(files, { options: [`-DDUMP="${dump}"`] });
    return readVcd(readFileSync(dump, "utf8"));
  });
}

async function expectSameAsIcarus(vcd, design, inputs, stimulus, leastSignals) {
  const { changes, endTime } = await readVcd(vcd);
  const reference = (await icarusDump(design, inputs, stimulus, endTime)).changes;
  expect(changes.size).toBeGreaterThanOrEqual(leastSignals);
  for (const [path, ours] of changes) {
    // Icarus runs a nanosecond longer, so that it finishes the last time step.
    expect(ours, path).toEqual(reference.get(`Bench.${path}`)?.filter(([time]) => time <= endTime));
  }
}

test("every signal of a run changes as it does in Icarus", async () => {
  const widths = {
    "io.a": 8,
    "io.b": 8,
    "io.enable": 1,
    "store.address": 2,
    "store.write": 1,
    "packets.in.delta": 8,
    "packets.in.wide": 100,
    "packets.in.lanes[1]": 4,
  };
  const idle = { clock: 1, reset: 1, io_finish: 1, packets_in_flag: 1, packets_in_lanes_0: 4, packets_in_mode: 2 };
  const lowered = (path) => path.replace(/[.[]/g, "_").replace("]", "");
  let [vcd, stimulus] = ["", "reset = 1; #10 reset = 0;\n"];
  simulate(Gadget, { vcd: (text) => (vcd += text) }, (_, t) => {
    for (let cycle = 0; cycle < 100; cycle++) {
      for (const [path, width] of Object.entries(widths)) {
        const value = t.randomValue(path, { bigint: true });
        t.poke(path, value);
        stimulus += `${lowered(path)} = ${width}'d${BigInt.asUintN(width, value)}; `;
      }
      t.step();
      stimulus += "#10;\n";
    }
  });
  const inputs = {
    ...idle,
    ...Object.fromEntries(Object.entries(widths).map(([path, width]) => [lowered(path), width])),
  };
  await expectSameAsIcarus(vcd, Gadget, inputs, `initial begin ${stimulus} end`, 35);
});

test("so do those of two unrelated clocks", async () => {
  let vcd = "";
  const options = {
    vcd: (text) => (vcd += text),
    clocks: { "other.clock": { period: 7, phase: 2 } },
    resets: { "other.resetLow": "low" },
  };
  simulate(TwoClocks, options, (_, t) => t.step(50));
  const stimulus = `initial begin reset = 1; #10 reset = 0; other_resetLow = 1; end
  initial begin #2 forever begin #4 other_clock = 1; #3 other_clock = 0; end end`;
  await expectSameAsIcarus(vcd, TwoClocks, { clock: 1, reset: 1, other_clock: 1, other_resetLow: 1 }, stimulus, 9);
});

const counter = `circuit Counter :
  module Counter :
    input clock : Clock
    reg count : UInt<32>, clock
    count <= add(count, UInt(1))
`;

const endlessTest = `import { readFileSync } from "node:fs";
import { parseFirrtl } from "@hdl/firrtl";
import { simulate } from "@hdl/test";
const [design, vcd] = process.argv.slice(1);
simulate(parseFirrtl(readFileSync(design, "utf8")), { vcd, timeout: Infinity }, (_, t) => t.step(Infinity));`;

test.for(["hdl sim", "a test"])("the VCD of %s is complete after Ctrl-C", (what) =>
  withFiles({ "c.fir": counter }, async (folder) => {
    const [design, file, script] = [join(folder, "c.fir"), join(folder, "c.vcd"), hdlScript];
    const args =
      what === "hdl sim"
        ? [script, "sim", design, "--vcd", file]
        : ["--input-type=module", "--eval", endlessTest, design, file];
    const child = spawn(process.execPath, args, { cwd: repositoryRoot, stdio: "inherit", timeout: 100_000 });
    await vi.waitUntil(() => existsSync(file) && statSync(file).size > 200_000, { timeout: 100_000, interval: 10 });
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    const vcd = readFileSync(file, "utf8");
    const { changes, endTime } = await readVcd(vcd);
    const [time, bits] = changes.get("Counter.count").at(-1);
    const rises = Math.floor((endTime + 5) / 10);
    expect([vcd.at(-1), time, Number.parseInt(bits, 2), changes.get("Counter.clock").at(-1)[0]]).toEqual([
      "\n",
      rises * 10 - 5,
      rises,
      endTime,
    ]);
  }),
);
