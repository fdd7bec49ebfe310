import { setImmediate as nextTurn } from "node:timers/promises";
import {
  formatValue,
  recordWaves,
  type SignalInfo,
  type Simulator,
  type Snapshot,
  type Watcher,
  type WaveRecorder,
  type WaveStyle,
} from "@hdl/sim";
import type { CircuitOutput } from "../simulation/circuit-output.js";
import type { Stepper } from "../simulation/stepper.js";

const cyclesKept = 1000;
const sliceMilliseconds = 30;

/** A simulator as the prompt sees it: with a history, a trace, and runs that can be interrupted. */
export class Explorer {
  readonly recorder: WaveRecorder;
  readonly snapshots = new Map<string, Snapshot>();
  style: WaveStyle = {};
  /** Set by Ctrl-C. It ends the run and the script in progress. */
  isInterrupted = false;
  hasQuit = false;
  #trace: { readonly signals: readonly SignalInfo[]; readonly watcher: Watcher; readonly values: bigint[] } | undefined;

  constructor(
    readonly simulator: Simulator,
    private readonly stepper: Stepper,
    private readonly output: CircuitOutput,
  ) {
    this.recorder = recordWaves(simulator, cyclesKept);
  }

  /** Prints a line, after whatever the circuit has printed. */
  print(line: string): void {
    this.output.add(Buffer.from(`${line.replace(/[^\P{Cc}\n]/gu, " ")}\n`));
  }

  /** Chooses the signals whose changes are printed. */
  trace(signals: readonly SignalInfo[]): void {
    const { simulator } = this;
    const watcher = simulator.watch(signals.map(({ path }) => path));
    watcher.changes();
    this.#trace = { signals, watcher, values: signals.map(({ path }) => simulator.peek(path)) };
  }

  printChanges(): void {
    if (!this.#trace) return;
    const { signals, watcher, values } = this.#trace;
    for (const position of watcher.changes()) {
      const signal = signals[position]!;
      const value = this.simulator.peek(signal.path);
      const [before, after] = [values[position]!, value].map((each) => formatValue(each, signal.type, this.style));
      this.print(`  ${this.simulator.cycle}: ${signal.path} ${before} -> ${after}`);
      values[position] = value;
    }
  }

  /** Runs until a condition holds, which it gives, or until a number of cycles, a stop or an interruption. */
  async run(cycles: number, holds: () => boolean = () => false): Promise<boolean> {
    const { simulator } = this;
    let sliceEnd = performance.now() + sliceMilliseconds;
    for (let done = 0; done < cycles && !holds() && !this.isInterrupted; done++) {
      this.recorder.sample(simulator.cycle);
      const stop = this.stepper.step(1);
      this.printChanges();
      if (stop) {
        this.print(`the design stopped at cycle ${stop.cycle}`);
        break;
      }
      if (performance.now() < sliceEnd) continue;
      await this.output.flush();
      await nextTurn();
      sliceEnd = performance.now() + sliceMilliseconds;
    }
    if (this.isInterrupted) this.print(`interrupted at cycle ${simulator.cycle}`);
    return holds();
  }
}
