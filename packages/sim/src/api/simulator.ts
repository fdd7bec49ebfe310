import type { Circuit, Diagnostic } from "@hdl/ir";
import type { BlackBoxModel } from "./black-boxes.js";
import type { Engine } from "./engine.js";
import type { CoverCount, Halt } from "./outcomes.js";
import type { MemoryInfo, SignalInfo, SimMemory, SimSignal, Value, Watcher } from "./signals.js";

/** How to simulate a circuit. */
export interface SimulatorOptions {
  /** An integer from which unreset registers, memories and invalid values are filled. Without it they are 0. */
  readonly seed?: number;
  /** Whether the seed also gives the first values of the inputs, bar clocks and resets. */
  readonly seedInputs?: boolean;
  /** With `ports`, only the top module's ports can be reached, and logic that nothing can observe is left out. */
  readonly observe?: "all" | "ports";
  /** Models, by the black boxes' Verilog names. */
  readonly blackBoxes?: Readonly<Record<string, BlackBoxModel>>;
  /** The engine; WebAssembly unless given. */
  readonly engine?: Engine;
  /** Takes what the circuit prints, decoded as UTF-8. With neither print option, lines go to `console.log`. */
  readonly onPrint?: (text: string) => void;
  /** Takes what the circuit prints, byte for byte. */
  readonly onPrintBytes?: (bytes: Uint8Array) => void;
  /** Takes the warnings from lowering. */
  readonly onWarning?: (warning: Diagnostic) => void;
}

/** The state of a simulator at one moment. Only that simulator can restore it. */
export interface Snapshot {
  /** The cycle at which it was taken. */
  readonly cycle: number;
}

/** A running circuit. Every method is synchronous, and every value that it gives is current. */
export interface Simulator {
  /** The circuit, in the low form. */
  readonly circuit: Circuit;
  /** The seed that it was given. */
  readonly seed: number | undefined;
  /** The number of complete cycles. */
  readonly cycle: number;
  /** The latest stop or failed assertion. Of several at one edge, it is the first failure, or else the first stop. */
  readonly halt: Halt | undefined;
  /** The ports of the top module. */
  readonly ports: readonly SignalInfo[];
  /** Every signal of every instance, in the order declared and without temporaries. */
  signals(): readonly SignalInfo[];
  /** Every memory of every instance. */
  memories(): readonly MemoryInfo[];
  /** The handle on a signal. An unknown path is an error that suggests near ones. */
  signal(path: string): SimSignal;
  /** The handle on a memory. */
  memory(path: string): SimMemory;
  /** The value of a signal. */
  peek(path: string): bigint;
  /** Drives an input of the top module, or sets a register. A clock or an asynchronous reset acts at once, and may throw as `step` does. */
  poke(path: string, value: Value): void;
  /**
   * Calls `pokes`, and lets the circuit see them as one change, so that several clocks can share an edge. A peek among
   * them, of anything but an unforced input of the top module, makes those before it a change of their own.
   */
  together(pokes: () => void): void;
  /**
   * Runs cycles (1 unless given), each a rise and then a fall of the named inputs. Unless named, they are `clock` or,
   * where the top module has none, all its inputs of type Clock. It ends early at a stop with code 0, and returns it;
   * at any other halt it throws a `SimulationFailure`. `cycles` may be `Infinity`. `onEdge` is called after each rise
   * and each fall, and may do anything but step; the cycle is counted before the second call.
   */
  step(cycles?: number, clocks?: string | readonly string[], onEdge?: () => void): Halt | undefined;
  /** Starts to follow signals, as a waveform does. */
  watch(paths: readonly string[]): Watcher;
  /** The count of each cover statement of each instance. */
  covers(): readonly CoverCount[];
  /** Copies inputs, registers, memories, forces, cover counts, models and the cycle count. */
  save(): Snapshot;
  /** Goes back to a snapshot, which stays usable. */
  restore(snapshot: Snapshot): void;
  /** Writes out any unfinished line, and frees the engine's resources. */
  close(): void;
}
