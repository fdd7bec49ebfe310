import { lower, parseFirrtl } from "@hdl/firrtl";
import { type Circuit, HdlError } from "@hdl/ir";
import { withFiles } from "../tools/files.js";
import { firtoolPath, portableFirtoolOptions } from "../tools/firtool.js";
import { attempt } from "../tools/process.js";
import type { ScalaFirrtlResult } from "../tools/scala-firrtl.js";

/** How many times the usual number of random circuits to try. */
export const effort = process.env.HDL_CONFORMANCE === "full" ? 10 : 1;

/** An unversioned circuit `Top`, which all three compilers read, from the lines of its modules. */
export function circuitText(top: readonly string[], others: Readonly<Record<string, readonly string[]>> = {}): string {
  const modules = Object.entries({ ...others, Top: top }).map(([name, lines]) => {
    return `  module ${name} :\n${lines.map((line) => `    ${line}\n`).join("")}`;
  });
  return `circuit Top :\n${modules.join("")}`;
}

/** Our high form of a circuit, or our errors. */
export function highForm(text: string): Circuit | HdlError {
  try {
    return lower(parseFirrtl(text), { form: "high" });
  } catch (error) {
    if (error instanceof HdlError) return error;
    throw error;
  }
}

/** What firtool makes of a circuit: 1.155.0 where the text has a version, and otherwise 1.62.1. */
export async function firtoolResult(text: string): Promise<ScalaFirrtlResult> {
  const firtool = await firtoolPath(text.startsWith("FIRRTL") ? "1.155.0" : "1.62.1");
  const { stdout, stderr, status } = await withFiles({ "design.fir": text }, (cwd) =>
    attempt(firtool, ["design.fir", ...portableFirtoolOptions], { cwd }),
  );
  return status === 0 ? { verilog: stdout } : { error: stderr };
}

/** The width of each output of `Top` in a peer's Verilog. A port with no bits is not there. */
export function verilogOutputWidths(verilog: string): Record<string, number> {
  const header = /^module Top\(([^;]*)\);/m.exec(verilog.replace(/\/\/.*/g, ""))![1]!;
  const widths: Record<string, number> = {};
  let current: number | undefined;
  for (const port of header.split(",")) {
    const [, direction, high, name] = /(?:(input|output)\s+(?:\[(\d+):0\])?)?\s*(\w+)\s*$/.exec(port)!;
    if (direction) current = direction === "output" ? Number(high ?? 0) + 1 : undefined;
    if (current) widths[name!] = current;
  }
  return widths;
}

/** The same for our high form, where the outputs are integers. */
export function outputWidths({ modules }: Circuit): Record<string, number> {
  const outputs = modules.find((module) => module.name === "Top")!.ports.filter((port) => port.direction === "output");
  return Object.fromEntries(
    outputs.flatMap(({ name, type }) => ("width" in type && type.width ? [[name, type.width]] : [])),
  );
}
