import { parseFirrtl } from "@hdl/firrtl";
import { emitVerilog, type VerilogOptions } from "@hdl/verilog";
import {
  type ClosedCircuit,
  runClosedInIcarus,
  runClosedInVerilator,
  splitLoopReport,
} from "../tools/closed-circuit.js";
import type { RunResult } from "../tools/process.js";
import { isFullRun } from "../tools/scope.js";
import { lintVerilog, type VerilatorVersion } from "../tools/verilator.js";

export function compile(firrtl: string, options?: VerilogOptions): ClosedCircuit {
  const circuit = parseFirrtl(firrtl, { file: "design.fir" });
  return { verilog: emitVerilog(circuit, options), top: circuit.top };
}

async function inVerilator(circuit: ClosedCircuit, version: VerilatorVersion): Promise<RunResult> {
  const result = await runClosedInVerilator(circuit, version);
  return result.status === 0 ? { ...result, stderr: splitLoopReport(result.stderr).printed } : result;
}

/** The simulators that closed circuits run in. Building with Verilator is slow, so it is for full runs. */
export const simulators: [name: string, run: (circuit: ClosedCircuit) => Promise<RunResult>][] = [
  ["Icarus", (circuit) => runClosedInIcarus(circuit, { timeoutSeconds: 60 })],
];
if (isFullRun) {
  for (const version of ["system", "5.48"] as const) {
    simulators.push([`Verilator (${version})`, (circuit) => inVerilator(circuit, version)]);
  }
}

/** What `verilator --lint-only -Wall` says of Verilog-2005, but for unused signals and file names. */
export async function lintFindings(verilog: string, version: VerilatorVersion = "5.48"): Promise<string[]> {
  const options = ["--default-language", "1364-2005", "-Wno-UNUSEDSIGNAL", "-Wno-DECLFILENAME"];
  const { status, stderr } = await lintVerilog(version, verilog, options);
  return status === 0 ? [] : [`exit ${status}`, ...stderr.split("\n").filter((line) => line.startsWith("%"))];
}
