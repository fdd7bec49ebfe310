// A closed circuit has only `clock` and `reset`. It is run as `hdl sim` runs it: one cycle of reset, then until it stops.
import { readFileSync } from "node:fs";
import { withFiles } from "./files.js";
import { type IcarusOptions, runIcarus } from "./icarus.js";
import { attempt, type RunResult } from "./process.js";
import { type VerilatorBuild, type VerilatorVersion, verilate, verilatorOptions } from "./verilator.js";

export interface ClosedCircuit {
  readonly verilog: string;
  readonly top: string;
}

export function runClosedInIcarus({ verilog, top }: ClosedCircuit, options?: IcarusOptions): Promise<RunResult> {
  const testbench = `module ClosedCircuitBench;
  reg clock = 0;
  reg reset;
  ${top} top(.clock(clock), .reset(reset));
  always #4 clock = !clock;
  initial begin
    #1 reset = 1;
    #6 reset = 0;
  end
endmodule
`;
  return runIcarus({ "design.v": verilog, "testbench.v": testbench }, options);
}

/** What to Verilate for a closed circuit: its Verilog under a C++ clock loop. */
export function closedBuild(
  { verilog, top }: ClosedCircuit,
  version: VerilatorVersion,
  options: readonly string[],
): VerilatorBuild {
  const loop = readFileSync(new URL("clock-loop.cpp", import.meta.url), "utf8");
  const sources = { "design.v": verilog, "clock-loop.cpp": loop };
  return { version, top, sources, options: [...options, "-CFLAGS", "-DVL_USER_FINISH"] };
}

export function runClosedInVerilator(
  circuit: ClosedCircuit,
  version: VerilatorVersion = "5.48",
  options: readonly string[] = verilatorOptions.fastBuild,
): Promise<RunResult> {
  return withFiles({}, async (directory) => {
    const { executable } = await verilate(closedBuild(circuit, version, options), directory);
    return attempt(executable, [], { timeoutSeconds: 3600 });
  });
}

/** Splits standard error into what came before its last line, and the figures that the line gives as JSON. */
export function splitLoopReport(stderr: string): { printed: string; cycles: number; runSeconds: number } {
  const end = stderr.lastIndexOf("\n{");
  return { printed: stderr.slice(0, end), ...JSON.parse(stderr.slice(end)) };
}
