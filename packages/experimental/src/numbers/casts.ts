import { isSignal, type SInt, typeOf, type UInt, widthOf } from "@hdl/core";
import { fail } from "../support/errors.js";
import { type FixedPoint, fixedPoints } from "./fixed-point.js";
import { checkedPlaces, endsOfWidth } from "./format.js";
import { derived, known } from "./inference.js";
import { type Interval, intervals } from "./interval.js";

/** An integer as a signed one of the same value. */
function signed(given: unknown, what: string, alternative: string): SInt {
  const kind = isSignal(given) && typeOf(given).shape.kind;
  if (kind === "UInt" || kind === "Bool") return (given as UInt).zext();
  return kind === "SInt" ? (given as SInt) : fail("bad-operand", what, `a UInt, an SInt or ${alternative}`, given);
}

/** An Interval has at least one bit. */
const withSign = (raw: SInt) => (widthOf(raw) === 0 ? raw.pad(1) : raw);

/** An integer as the raw value of a FixedPoint. A UInt gains a sign bit. */
export function asFixedPoint(raw: UInt | SInt, binaryPoint: number): FixedPoint;
/** An Interval as a FixedPoint of the same value, width and binary point. */
export function asFixedPoint(number: Interval): FixedPoint;
export function asFixedPoint(given: unknown, binaryPoint?: number): unknown {
  if (given instanceof intervals.signalClass)
    return fixedPoints.wrap(
      given.raw,
      derived([given.parameters], ({ point }) => ({ point, ends: [] })),
    );
  const point = checkedPlaces(binaryPoint, "a binary point");
  return fixedPoints.wrap(signed(given, "the argument of asFixedPoint", "an Interval"), known({ point, ends: [] }));
}

/** An integer as the raw value of an Interval, whose range is all that the integer's width allows. */
export function asInterval(raw: UInt | SInt, binaryPoint?: number): Interval;
/** A FixedPoint as an Interval of the same value, whose range is all that its width allows. */
export function asInterval(number: FixedPoint): Interval;
export function asInterval(given: unknown, binaryPoint = 0): unknown {
  if (given instanceof fixedPoints.signalClass) {
    const ends = endsOfWidth(widthOf(given));
    return intervals.wrap(
      withSign(given.raw),
      derived([given.parameters], ({ point }) => ({ point, ends })),
    );
  }
  const point = checkedPlaces(binaryPoint, "a binary point");
  const isSigned = isSignal(given) && typeOf(given).shape.kind === "SInt";
  const endsOf = (raw: SInt) => endsOfWidth(widthOf(raw)).map((end) => (isSigned || end > 0n ? end : 0n));
  const wrap = (raw: SInt) => intervals.wrap(withSign(raw), known({ point, ends: endsOf(raw) }));
  return wrap(signed(given, "the argument of asInterval", "a FixedPoint"));
}
