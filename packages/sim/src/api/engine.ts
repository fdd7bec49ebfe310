import type { Circuit } from "@hdl/ir";
import type { BlackBoxModel } from "./black-boxes.js";
import type { CoverCount, Halt } from "./outcomes.js";
import type { MemoryInfo, SignalInfo, Watcher } from "./signals.js";

/** What an engine is given besides the circuit. */
export interface EngineOptions {
  /** Fills undefined state; `undefined` for zeros. */
  readonly seed: number | undefined;
  /** With `ports`, nothing below the top module's ports will be asked for. */
  readonly observe: "all" | "ports";
  /** Models, by the black boxes' Verilog names. */
  readonly blackBoxes: Readonly<Record<string, BlackBoxModel>>;
  /** Takes what the circuit prints. */
  print(bytes: Uint8Array): void;
  /** Takes each stop and failed assertion, in the order in which they act. */
  halt(halt: Halt): void;
}

/** An engine's hold on one signal. Values are unsigned bits that fit: numbers up to 32 bits wide, else bigints. */
export interface SignalAccess {
  /** The current value. */
  read(): number | bigint;
  /** Drives a top-level input or sets a register. */
  write(bits: number | bigint): void;
  /** Overrides the signal, or with `undefined` stops doing so. */
  force(bits: number | bigint | undefined): void;
}

/** An engine's hold on one memory. Addresses are in range, and values are unsigned bits that fit. */
export interface MemoryAccess {
  /** The word at an address. */
  read(address: number): bigint;
  /** Sets the word at an address. */
  write(address: number, bits: bigint): void;
}

/** One circuit, running in an engine. The simulator checks every argument before it gets here. */
export interface Machine {
  /** The number of complete cycles. */
  readonly cycle: number;
  /** Takes hold of a signal. It is asked once for each. */
  signal(info: SignalInfo): SignalAccess;
  /** Takes hold of a memory. It is asked once for each. */
  memory(info: MemoryInfo): MemoryAccess;
  /** Runs cycles, each a rise and then a fall of all these inputs. It returns after the cycle of a halt. */
  step(cycles: number, clocks: readonly SignalInfo[], onEdge?: () => void): void;
  /** Calls `writes`, and lets the circuit see what it wrote as one change. */
  together(writes: () => void): void;
  /** Starts to follow signals. */
  watch(signals: readonly SignalInfo[]): Watcher;
  /** The count of each cover statement. */
  covers(): readonly CoverCount[];
  /** Copies the whole state, and gives a function that goes back to it. */
  save(): () => void;
  /** Frees whatever the garbage collector would not. */
  close(): void;
}

/** A way to run circuits. */
export interface Engine {
  /** Its name, for messages. */
  readonly name: string;
  /** Compiles a circuit in the low form. Throws an `HdlError` for one that it cannot run. */
  load(circuit: Circuit, options: EngineOptions): Machine;
}
