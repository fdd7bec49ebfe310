// Bringing a raw integer from one range into another. Logic is made only for an end that it can pass.

import { Mux, S, type SInt } from "@hdl/core";
import { holds } from "./format.js";

/** The nearest value between two ends. `from` is empty where the signal's own are not known. */
export function clipped(raw: SInt, from: readonly bigint[], to: readonly bigint[]): SInt {
  const [low, high] = to as [bigint, bigint];
  const [least = low - 1n, greatest = high + 1n] = from;
  const raised = (value: SInt) => (least < low ? Mux(raw.lt(low), S(low), value) : value);
  return raised(greatest > high ? Mux(raw.gt(high), S(high), raw) : raw);
}

/** The value between two ends that differs by a multiple of the number of values between them. */
export function wrapped(raw: SInt, from: readonly bigint[], to: readonly bigint[]): SInt {
  const [low, high] = to as [bigint, bigint];
  const [least, greatest] = from as [bigint, bigint];
  const count = high - low + 1n;
  if (holds(to, from)) return raw;
  if (count === 1n) return S(low);
  if ((count & (count - 1n)) === 0n) {
    const bits = count.toString(2).length - 1;
    if (low === -count / 2n) return raw.truncate(bits);
    return raw.subExpand(low).truncate(bits).asUInt().zext().addExpand(low);
  }
  if (holds([low - count, high + count], from)) {
    const raised = (value: SInt) => (least < low ? Mux(raw.lt(low), raw.addExpand(count), value) : value);
    return raised(greatest > high ? Mux(raw.gt(high), raw.subExpand(count), raw) : raw);
  }
  // A remainder takes its dividend's sign, so count from a copy of `low` that is below every value.
  const origin = least < low ? low - ((low - least + count - 1n) / count) * count : low;
  return raw.subExpand(origin).rem(count).addExpand(low);
}
