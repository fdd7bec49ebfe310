import { createSimulator, type Engine, type Simulator, type SimulatorOptions } from "@hdl/sim";
import { compileDesign } from "../design/load.js";
import { commandError } from "../errors.js";
import type { Session } from "../session.js";
import type { SimulationOptions } from "./options.js";

async function engineOf({ engine, blackBox }: SimulationOptions, session: Session): Promise<Engine | undefined> {
  if (engine !== "verilator") {
    if (blackBox) throw commandError("wrong-call", "--black-box is only for --engine verilator");
    return undefined;
  }
  for (const file of blackBox ?? []) session.inputs.require(file);
  return (await import("@hdl/sim/verilator")).verilatorEngine({ sources: blackBox });
}

/** Compiles a design for the engine that the options name. */
export async function loadSimulator(
  design: string,
  options: SimulationOptions,
  session: Session,
  settings: Pick<SimulatorOptions, "observe" | "onPrintBytes">,
): Promise<Simulator> {
  const engine = await engineOf(options, session);
  const circuit = await compileDesign(design, { ...options, optimize: false }, session, "low");
  if (options.vcd !== undefined && session.inputs.overwrittenBy([{ path: options.vcd }]).length > 0) {
    throw commandError("wrong-call", `the output would overwrite the input ${options.vcd}`);
  }
  session.progress("compiling for simulation");
  return session.step("compile for simulation", () =>
    createSimulator(circuit, { ...settings, engine, seed: options.seed, seedInputs: true }),
  );
}
