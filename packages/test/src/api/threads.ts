import type { Signal } from "@hdl/core";

/** The moment just before a rising edge, when every thread has made its pokes. Yield `Testbench.settled` to wait for it. */
export interface Settled {
  /** The tag. */
  readonly kind: "settled";
}

/** What a thread can yield: nothing for one cycle, a number of cycles, `Testbench.settled`, or another thread. */
export type Wait = undefined | number | Settled | Thread<unknown>;

/** What a generator function that waits on the simulation returns. */
export type Steps<Result = void> = Generator<Wait, Result, void>;

/** A part of a test that runs beside the rest. Inside another thread, `yield*` waits for it and gives its result. */
export interface Thread<Result = void> {
  /** Whether it has returned or been cancelled. */
  readonly done: boolean;
  /** From the test itself, steps until it is done, and gives its result. */
  join(): Result;
  /** Ends it where it stands, running its `finally` blocks. */
  cancel(): void;
  /** Makes `yield*` work. */
  [Symbol.iterator](): Steps<Result>;
}

/** Picks a clock for something that counts cycles. */
export interface OnClock {
  /** A clock input or its path. Unless given, it is the clock of the current thread, or else the main clock. */
  readonly clock?: Signal | string;
}

/** How to run a thread. */
export interface ForkOptions extends OnClock {
  /** Whether the test may end before the thread does. */
  readonly background?: boolean;
}

/** How to drive one end of a Decoupled or Valid port. */
export interface StreamOptions extends ForkOptions {
  /** The chance, from 0 up to but not including 1, of idling in a cycle. The seed decides each. 0 unless given. */
  readonly stall?: number;
  /** The most cycles to wait for one transfer; 10,000 unless given. */
  readonly timeout?: number;
}

/** The transfers that a monitor has seen so far. */
export interface Transfers<Value> {
  /** What each carried. */
  readonly values: readonly Value[];
  /** The cycle of each, on the monitor's clock. */
  readonly cycles: readonly number[];
}
