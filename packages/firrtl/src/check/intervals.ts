import type { Bound, IntervalType, Width } from "@hdl/ir";

/** An interval's least and greatest values, as whole multiples of its precision, 2 to the power `-point`. */
export interface Range {
  readonly low: bigint;
  readonly high: bigint;
  readonly point: number;
}

/** The form of a bound's text. */
export const decimal = /^([+-]?\d+)(?:\.(\d*))?$/;

// biome-ignore lint/complexity/useMathMinMax: Math.min takes no bigint
export const least = (...values: bigint[]) => values.reduce((a, b) => (a < b ? a : b));
// biome-ignore lint/complexity/useMathMinMax: Math.max takes no bigint
export const greatest = (...values: bigint[]) => values.reduce((a, b) => (a > b ? a : b));

/** The nearest multiple of the precision that a bound lets in. `inward` is 1 for a lower bound and -1 for an upper. */
function innermost(bound: Bound, point: number, inward: bigint): bigint {
  const [, whole, fraction = ""] = decimal.exec(bound.value)!;
  const numerator = (BigInt(whole + fraction) * inward) << BigInt(Math.max(point, 0));
  const denominator = (10n ** BigInt(fraction.length)) << BigInt(Math.max(-point, 0));
  const remainder = numerator % denominator;
  const excluded = remainder > 0n || (remainder === 0n && !bound.closed);
  return (numerator / denominator + (excluded ? 1n : 0n)) * inward;
}

/** The bound that is a multiple of a precision. */
export function closedBound(multiple: bigint, point: number): Bound {
  if (point <= 0) return { value: String(multiple << BigInt(-point)), closed: true };
  const digits = String((multiple < 0n ? -multiple : multiple) * 5n ** BigInt(point)).padStart(point + 1, "0");
  let end = digits.length;
  const wholeDigits = end - point;
  while (end > wholeDigits && digits[end - 1] === "0") end--;
  const fraction = end > wholeDigits ? `.${digits.slice(wholeDigits, end)}` : "";
  return { value: `${multiple < 0n ? "-" : ""}${digits.slice(0, wholeDigits)}${fraction}`, closed: true };
}

/** The range of an interval whose bounds and point are all known. */
export function rangeOf({ lower, upper, point }: IntervalType): Range | undefined {
  if (!lower || !upper || point === null) return undefined;
  return { low: innermost(lower, point, 1n), high: innermost(upper, point, -1n), point };
}

/** The interval type of a range; where that is not known, of its point alone. */
export function intervalType(range: Range | undefined, point: Width): IntervalType {
  if (!range) return { kind: "interval", lower: null, upper: null, point };
  return {
    kind: "interval",
    lower: closedBound(range.low, range.point),
    upper: closedBound(range.high, range.point),
    point: range.point,
  };
}

/** The range that values have once moved to another point, which rounds down. */
export function atPoint({ low, high, point: from }: Range, point: number): Range {
  return { low: low << BigInt(point - from), high: high << BigInt(point - from), point };
}

/** The values of a range that another point can hold exactly. */
export function within({ low, high, point: from }: Range, point: number): Range {
  return { low: -(-low << BigInt(point - from)), high: high << BigInt(point - from), point };
}

/** The fewest bits that hold a value in two's complement. */
export function signedWidth(value: bigint): number {
  const magnitude = value < 0n ? ~value : value;
  return magnitude === 0n ? 1 : magnitude.toString(2).length + 1;
}

/** The fewest bits that hold every value of a range. */
export function rangeWidth({ low, high }: Range): number {
  return Math.max(signedWidth(low), signedWidth(high));
}
