import { createSimulator, type Engine, type Simulator, type SimulatorOptions } from "@hdl/sim";
import { compileDesign } from "../design/load.js";
import { commandError } from "../errors.js";
import type { Session } from "../session.js";
import type { SimulationOptions } from "./options.js";

async function engineOf({ engine, blackBox }: SimulationOptions): Promise<Engine | undefined> {
  if (engine === "verilator") return (await import("@hdl/sim/verilator")).verilatorEngine({ sources: blackBox });
  if (blackBox) throw commandError("wrong-call", "--black-box is only for --engine verilator");
  return undefined;
}

/** Compiles a design for the engine that the options name. */
export async function loadSimulator(
  design: string,
  options: SimulationOptions,
  session: Session,
  settings: Pick<SimulatorOptions, "observe" | "onPrintBytes">,
): Promise<Simulator> {
  const engine = await engineOf(options);
  const circuit = await compileDesign(design, { ...options, optimize: false }, session, "low");
  if (options.vcd !== undefined && session.inputs.has(options.vcd)) {
    throw commandError("wrong-call", `the output would overwrite the input ${options.vcd}`);
  }
  session.progress("compiling for simulation");
  return session.step("compile for simulation", () =>
    createSimulator(circuit, { ...settings, engine, seed: options.seed, seedInputs: true }),
  );
}
