import type { Mem, Signal } from "@hdl/core";
import type { CoverCount, Snapshot, Waveform, WaveStyle } from "@hdl/sim";
import type { ForkOptions, OnClock, Settled, Steps, StreamOptions, Thread, Transfers } from "./threads.js";
import type { GivenValue, ReadOptions, ReadValue, Stream, Target, Word } from "./values.js";

/** Which part of the recorded cycles to show. */
export interface WaveOptions {
  /** The signals; unless given, the ports but for the clocks. */
  readonly signals?: readonly (Signal | string)[];
  /** How many of the last cycles, the current one included; all that are kept unless given. */
  readonly cycles?: number;
}

/** Drives and reads a running design. Every method is synchronous, and works when destructured. */
export interface Testbench {
  /** The number of complete cycles of the main clock, those of the first reset included. */
  readonly cycle: number;
  /** The simulated time in nanoseconds. */
  readonly time: number;
  /** The test's seed. */
  readonly seed: number | undefined;
  /** Whether the design has ended its run with `stop()`. */
  readonly stopped: boolean;

  /** Drives inputs, or sets registers or a memory's word. Nothing changes unless the whole value fits. */
  poke<T extends Target>(target: T, value: NoInfer<GivenValue<T>>): void;
  /** The current value of anything named in the design. */
  peek<T extends Target, Big extends boolean = false>(target: T, options?: ReadOptions<Big>): ReadValue<T, Big>;
  /** Fails the test, with a waveform, unless a target has a value now. `reason` starts the message. */
  expect<T extends Target>(target: T, value: NoInfer<GivenValue<T>>, reason?: string): void;
  /** Makes every reader of a signal see a value, whatever drives it, until `release`. */
  force<T extends Signal | string>(target: T, value: NoInfer<GivenValue<T>>): void;
  /** Ends a force. A register keeps the forced value until it is next written. */
  release(target: Signal | string): void;
  /** One word of a memory, to peek, poke or expect. */
  word<T extends Signal>(memory: Mem<T>, address: number): Word<T>;

  /** Runs cycles, 1 unless given, and the threads with them. It ends early where the design stops. */
  step(cycles?: number, options?: OnClock): void;
  /** Steps until a one-bit signal is high or a function gives true, and gives the number of cycles that took. */
  stepUntil(condition: Signal | string | (() => boolean), options?: OnClock & { readonly timeout?: number }): number;
  /** Holds the resets active until every clock has run some cycles, 1 unless given. */
  reset(cycles?: number): void;
  /** Copies the design's state, the clocks and the source of random values. Only background threads may be running. */
  save(): Snapshot;
  /** Goes back to a snapshot, which stays usable. */
  restore(snapshot: Snapshot): void;

  /** Starts a generator as a thread, and runs it up to its first `yield`. */
  fork<Result>(body: (() => Steps<Result>) | Steps<Result>, options?: ForkOptions): Thread<Result>;
  /** Steps until some threads are all done, and gives their results. */
  join<Results extends unknown[]>(...threads: { [K in keyof Results]: Thread<Results[K]> }): Results;
  /** A thread yields this to wait until every thread has made this cycle's pokes. It may then read, but not poke. */
  readonly settled: Settled;

  /** Starts a thread that offers values on a port, each until it is taken. */
  send<T extends Signal>(port: Stream<T>, values: Iterable<NoInfer<GivenValue<T>>>, options?: StreamOptions): Thread;
  /** Starts a thread that takes a number of values from a port, and gives them. */
  receive<T extends Signal, Big extends boolean = false>(
    port: Stream<T>,
    count: number,
    options?: StreamOptions & ReadOptions<Big>,
  ): Thread<ReadValue<T, Big>[]>;
  /** Starts a thread that takes values from a port, and fails the test in the cycle of the first that differs. */
  expectStream<T extends Signal>(
    port: Stream<T>,
    values: Iterable<NoInfer<GivenValue<T>>>,
    options?: StreamOptions,
  ): Thread;
  /** Notes each transfer on a port from now on, also inside the design. It drives nothing. */
  monitor<T extends Signal, Big extends boolean = false>(
    port: Stream<T>,
    options?: OnClock & ReadOptions<Big>,
  ): Transfers<ReadValue<T, Big>>;

  /** An integer from 0 up to but not including a bound, decided by the seed. */
  randomInt(below: number): number;
  /** Any value of a target's type, decided by the seed. */
  randomValue<T extends Target, Big extends boolean = false>(target: T, options?: ReadOptions<Big>): ReadValue<T, Big>;

  /** Keeps the history of more signals from now on. The 128 signals nearest the top have theirs kept already. */
  record(...signals: (Signal | string)[]): void;
  /** The last cycles as text. */
  waves(options?: WaveOptions & WaveStyle): string;
  /** The last cycles as data, for `waveformSvg` or a check of your own. */
  waveform(options?: WaveOptions): Waveform;
  /** The count so far of each cover statement of each instance. */
  covers(): readonly CoverCount[];
}
