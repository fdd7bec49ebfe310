// Starting a tool costs more than a small circuit does, so one testbench runs a whole batch side by side.
import { knownWidth, type Port, wrapToType } from "@hdl/ir";
import { type ClosedCircuit, runClosedInIcarus, runClosedInVerilator } from "../../tools/closed-circuit.js";
import type { RunResult } from "../../tools/process.js";
import {
  clockNames,
  clockPattern,
  dataPorts,
  observation,
  printed,
  type TestCase,
  type Trace,
  topName,
} from "../test-case.js";
import { caught, type Engine, type Outcome, type Subject } from "./engine.js";

export const icarus = verilogEngine("icarus", 8, (batch) => runClosedInIcarus(batch, { timeoutSeconds: 60 }));
export const verilator = verilogEngine("verilator", 40, (batch) => runClosedInVerilator(batch));

function verilogEngine(
  name: string,
  batchSize: number,
  simulate: (batch: ClosedCircuit) => Promise<RunResult>,
): Engine {
  const runBatch = async (batch: readonly Subject[]): Promise<Outcome[]> => {
    if (batch.length === 0) return [];
    try {
      const { status, stdout, stderr } = await simulate({ top: "Batch", verilog: batchVerilog(batch) });
      if (status !== 0) throw new Error(`${name} exited with ${status}: ${stderr}`);
      return readTraces(batch, stdout);
    } catch (error) {
      if (batch.length === 1) return [error as Error];
      const half = batch.length >> 1;
      return [...(await runBatch(batch.slice(0, half))), ...(await runBatch(batch.slice(half)))];
    }
  };
  const run = async (subjects: readonly Subject[]) => {
    const texts = subjects.map(({ testCase, verilog }) => (testCase.simulatorOnly ? undefined : caught(verilog)));
    const outcomes = await runBatch(subjects.filter((_, i) => typeof texts[i] === "string"));
    return texts.map((text) => (typeof text === "string" ? outcomes.shift() : text));
  };
  return { name, follows: "plain", batchSize, run };
}

/** A cycle has three phases, so that no input changes with a clock: set the inputs; read and rise; fall. */
function batchVerilog(batch: readonly Subject[]): string {
  // Numbering the modules also numbers the lines that they print, which start with the top module's name.
  const designs = batch.map(({ verilog }, index) => verilog().replace(/\b(Top|Child\d+)\b/g, `$1_${index}`));
  const length = Math.max(...batch.map(({ testCase }) => testCase.cycles.length));
  const rise = clockNames.map((name) => {
    const ticks = clockPattern.flatMap((clocks, i) =>
      clocks.includes(name) ? [`cycle % ${clockPattern.length} == ${i}`] : [],
    );
    return `    shared_${name} <= phase == 1 && (${ticks.join(" || ")});`;
  });
  return `${designs.join("\n")}
module Batch(input clock, input reset);
  reg [1:0] phase = 0;
  reg [31:0] cycle = 0;
  reg ${clockNames.map((name) => `shared_${name} = 0`).join(", ")};
  always @(posedge clock) begin
    phase <= phase == 2 ? 0 : phase + 1;
    if (phase == 2) cycle <= cycle + 1;
    if (phase == 0) $display("cycle %0d", cycle);
    if (cycle >= ${length}) $finish;
${rise.join("\n")}
  end
${batch.map(({ testCase }, index) => driver(testCase, index)).join("")}endmodule
`;
}

function driver({ circuit, cycles }: TestCase, index: number): string {
  const [inputs, outputs] = [dataPorts(circuit, "input"), dataPorts(circuit, "output")];
  const net = ({ name }: Port) => `${name}_${index}`;
  const declared = (port: Port) => `[${knownWidth(port.type) - 1}:0] ${net(port)}`;
  const constant = ({ type }: Port, value: bigint) =>
    `${knownWidth(type)}'h${BigInt.asUintN(knownWidth(type), value).toString(16)}`;
  const pokes = cycles.map((values, cycle) => {
    const changed = inputs.filter(({ name }) => name in values);
    return `    ${cycle}: begin ${changed.map((port) => `${net(port)} <= ${constant(port, values[port.name]!)};`).join(" ")} end`;
  });
  const connections = [
    ...clockNames.map((name) => `.${name}(shared_${name})`),
    ...[...inputs, ...outputs].map((port) => `.${port.name}(${net(port)})`),
  ];
  return [
    ...inputs.map((port) => `  reg ${declared(port)} = 0;`),
    ...outputs.map((port) => `  wire ${declared(port)};`),
    `  ${topName}_${index} top_${index}(${connections.join(", ")});`,
    "  always @(posedge clock) if (phase == 0) case (cycle)",
    ...pokes,
    "    default: ;",
    `  endcase else if (phase == 1) $display(${[`"outputs ${index}${" %h".repeat(outputs.length)}"`, ...outputs.map(net)].join(", ")});\n`,
  ].join("\n");
}

function readTraces(batch: readonly Subject[], stdout: string): Trace[] {
  const runs = batch.map(({ testCase }) => ({
    length: testCase.cycles.length,
    outputs: dataPorts(testCase.circuit, "output"),
    trace: new Map([[printed, ""]]) as Trace,
  }));
  let cycle = 0;
  for (const line of stdout.split("\n")) {
    const [, tag, number, rest = ""] = /^(cycle |outputs |Top_)(\d+)(.*)/.exec(line) ?? [];
    if (tag === "cycle ") cycle = Number(number);
    const run = tag === "cycle " ? undefined : runs[Number(number)];
    if (!run || cycle >= run.length) continue;
    if (tag === "outputs ") {
      const words = rest.trim().split(" ");
      for (const [i, { name, type }] of run.outputs.entries()) {
        const word = words[i]!;
        run.trace.set(observation(name, cycle), /^[\da-f]+$/.test(word) ? wrapToType(BigInt(`0x${word}`), type) : word);
      }
    } else run.trace.set(printed, `${run.trace.get(printed)}${topName}${rest}\n`);
  }
  return runs.map(({ trace }) => trace);
}
