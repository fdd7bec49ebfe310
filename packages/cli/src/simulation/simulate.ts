import { setImmediate as nextTurn } from "node:timers/promises";
import type { Simulator } from "@hdl/sim";
import type { Session } from "../session.js";
import { tuneForSimulating } from "../tune-v8.js";
import { CircuitOutput } from "./circuit-output.js";
import { loadSimulator } from "./load-simulator.js";
import type { SimulationOptions } from "./options.js";
import { Stepper } from "./stepper.js";

export interface SimOptions extends SimulationOptions {
  readonly cycles?: number;
  readonly stats?: boolean;
}

/** How long the simulator runs between turns of the event loop, which show output and progress and take signals. */
const sliceMilliseconds = 50;

/** Holds the reset for a cycle, then runs until a stop or the limit. */
async function run(
  simulator: Simulator,
  stepper: Stepper,
  limit: number,
  output: CircuitOutput,
  session: Session,
): Promise<void> {
  if (limit === 0) return;
  const hasReset = simulator.ports.some(({ path, kind }) => path === "reset" && kind === "input");
  if (hasReset) simulator.poke("reset", 1);
  if (simulator.halt || stepper.step(1)) return;
  if (hasReset) simulator.poke("reset", 0);
  const start = performance.now();
  for (let slice = 16; simulator.cycle < limit && !simulator.halt; ) {
    const sliceStart = performance.now();
    stepper.step(Math.min(slice, limit - simulator.cycle));
    const now = performance.now();
    slice = Math.ceil(slice * Math.min(4, sliceMilliseconds / (now - sliceStart)));
    await output.flush();
    if (output.leavesLineFree) {
      const rate = Math.round((simulator.cycle * 1000) / (now - start));
      session.progress(`cycle ${simulator.cycle.toLocaleString("en")}, ${rate.toLocaleString("en")} a second`);
    }
    await nextTurn();
  }
}

/** Does what `hdl sim` does. */
export async function simulate(design: string, options: SimOptions, session: Session): Promise<void> {
  const start = performance.now();
  const limit = options.cycles ?? Number.POSITIVE_INFINITY;
  // With a waveform, writing it takes most of the time.
  if (options.vcd === undefined) tuneForSimulating(limit);
  const output = new CircuitOutput(session);
  const simulator = await loadSimulator(design, options, session, {
    observe: options.vcd === undefined ? "ports" : "all",
    onPrintBytes: (bytes) => output.add(bytes),
  });
  const stepper = new Stepper(simulator, options.vcd);
  const ready = performance.now();
  let failure: unknown;
  try {
    await run(simulator, stepper, limit, output, session);
  } catch (error) {
    failure = error;
  }
  const [end, cycles] = [performance.now(), simulator.cycle];
  simulator.close();
  await output.flush();
  stepper.close();
  if (failure) session.fail(failure);
  if (!options.stats) return;
  const seconds = (milliseconds: number) => Math.round(milliseconds * 1000) / 1e6;
  session.log(JSON.stringify({ compileSeconds: seconds(ready - start), runSeconds: seconds(end - ready), cycles }));
}
