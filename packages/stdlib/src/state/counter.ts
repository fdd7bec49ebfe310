import { B, type Bool, isSignal, RegInit, U, UInt, WireDefault, when } from "@hdl/core";
import { isPow2, log2Up } from "../numbers.js";
import { fail } from "../support/errors.js";
import { checkOptions, toBigInt, toBool } from "../support/parameters.js";

/** The values of a counter. They start at `from`, 0 unless given, and end at `to` or just short of `until`. */
export type CounterRange = {
  readonly from?: number | bigint;
  /** The step; 1 unless given. A negative one counts down. */
  readonly by?: number | bigint;
} & (
  | { readonly until: number | bigint; readonly to?: undefined }
  | { readonly to: number | bigint; readonly until?: undefined }
);

/** A register in the current module that goes round a range of values. */
export interface Counter {
  /** The current value, which can also be assigned. Where the range has only one, it is a constant. */
  readonly value: UInt;
  /** Moves to the next value, where the `when`s around the call hold. Returns whether the current one is the last. */
  inc(): Bool;
  /** Goes back to the first value, where the `when`s around the call hold. */
  reset(): void;
}

function stepsOf(range: number | bigint | CounterRange): { first: bigint; last: bigint; step: bigint } {
  if (typeof range !== "object" || isSignal(range))
    return { first: 0n, last: toBigInt(range, "the size of Counter", 1) - 1n, step: 1n };
  checkOptions(range, "Counter", ["from", "to", "until", "by"]);
  const { from = 0, to, until, by = 1 } = range;
  if ((to === undefined) === (until === undefined))
    fail("bad-parameter", "the range of Counter", "one with either `to` or `until`", range);
  const first = toBigInt(from, "the start of Counter", 0);
  const step = toBigInt(by, "the step of Counter");
  if (step === 0n) fail("bad-parameter", "the step of Counter", "other than 0", by);
  const direction = step > 0n ? 1n : -1n;
  const end = toBigInt(to ?? until, "the end of Counter") - (to === undefined ? direction : 0n);
  if ((end - first) * direction < 0n) fail("empty-range");
  return { first, last: toBigInt(end - ((end - first) % step), "the last value of Counter", 0), step };
}

function makeCounter(range: number | bigint | CounterRange): Counter {
  const { first, last, step } = stepsOf(range);
  const width = log2Up((step > 0n ? last : first) + 1n);
  if (first === last) return { value: U(first, first === 0n ? 0 : width), inc: () => B(true), reset() {} };
  const value = RegInit(UInt(width), first);
  const wrapsByItself = first === 0n && isPow2(last + step);
  const reset = () => value.assign(first);
  function inc(): Bool {
    const wrap = value.eq(last);
    value.assign(step > 0n ? value.add(step) : value.sub(-step));
    if (!wrapsByItself) when(wrap, reset);
    return wrap;
  }
  return { value, inc, reset };
}

/** A counter from 0 to just short of a size, or over a range. It moves only where `inc` is called. */
export function Counter(range: number | bigint | CounterRange): Counter;
/**
 * A counter that moves in each cycle in which `enable` is high, and goes back to its first value in one in which
 * `reset` is. `wrap` is high in a cycle in which it moves on from its last value.
 */
export function Counter(
  enable: Bool | boolean,
  range: number | bigint | CounterRange,
  reset?: Bool | boolean,
): [value: UInt, wrap: Bool];
export function Counter(
  ...args: [number | bigint | CounterRange] | [Bool | boolean, number | bigint | CounterRange, (Bool | boolean)?]
): Counter | [UInt, Bool] {
  if (args.length === 1) return makeCounter(args[0]);
  const enable = toBool(args[0], "the enable of Counter");
  const reset = args[2] === undefined ? undefined : toBool(args[2], "the reset of Counter");
  const { value, inc, reset: restart } = makeCounter(args[1]);
  const wrap = WireDefault(false);
  when(reset ? enable.and(reset.not()) : enable, () => wrap.assign(inc()));
  if (reset) when(reset, restart);
  return [value, wrap];
}
