import { closeSync, openSync, writeFileSync } from "node:fs";
import { type Halt, type Simulator, type VcdWriter, writeVcd } from "@hdl/sim";
import { commandError, reasonOf } from "../errors.js";

const halfCycle = 5;
const endingSignals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const raiseAgain = (signal: NodeJS.Signals) => process.kill(process.pid, signal);

/** Steps a simulator, and writes each edge to a VCD file where there is one. */
export class Stepper {
  readonly #vcd: VcdWriter | undefined;
  readonly #file: number | undefined;
  /** In nanoseconds. It only goes forwards, whatever is restored. */
  #time = 0;

  constructor(
    private readonly simulator: Simulator,
    vcdPath: string | undefined,
  ) {
    if (vcdPath === undefined) return;
    const attempt = <T>(work: () => T): T => {
      try {
        return work();
      } catch (error) {
        throw commandError("cannot-write", `cannot write ${vcdPath}: ${reasonOf(error)}`);
      }
    };
    const file = attempt(() => openSync(vcdPath, "w"));
    this.#file = file;
    // With a listener, a signal waits for the event loop, and so cannot cut a write short.
    for (const signal of endingSignals) process.once(signal, raiseAgain);
    this.#vcd = writeVcd(simulator, (text) => attempt(() => writeFileSync(file, text)));
  }

  step(cycles: number): Halt | undefined {
    const vcd = this.#vcd;
    if (!vcd) return this.simulator.step(cycles);
    vcd.sample(this.#time);
    try {
      return this.simulator.step(cycles, undefined, () => {
        this.#time += halfCycle;
        vcd.sample(this.#time);
      });
    } finally {
      // The file is complete whenever the event loop turns, so a signal may end the process then.
      vcd.flush();
    }
  }

  close(): void {
    if (this.#file === undefined) return;
    for (const signal of endingSignals) process.off(signal, raiseAgain);
    this.#vcd!.sample(this.#time);
    this.#vcd!.flush();
    closeSync(this.#file);
  }
}
