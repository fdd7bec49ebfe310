// What is known of a number before it is simulated, and the exact arithmetic of that.

import { fail } from "../support/errors.js";

/** A raw integer stands for itself divided by 2 to the power of `point`. */
export interface Format {
  readonly point: number;
  /** The least and the greatest raw integer of an Interval. A FixedPoint has neither. */
  readonly ends: readonly bigint[];
}

/** One exact number. */
export interface Constant {
  readonly raw: bigint;
  readonly point: number;
}

/** The format whose range just holds some raw integers. */
export function spanning(point: number, values: readonly bigint[]): Format {
  const sorted = values.toSorted((a, b) => (a < b ? -1 : Number(a > b)));
  return { point, ends: sorted.length > 0 ? [sorted[0]!, sorted.at(-1)!] : [] };
}

/** A format's ends, at a point that is no coarser. */
export function endsAt({ point, ends }: Format, finer: number): bigint[] {
  return ends.map((end) => end << BigInt(finer - point));
}

/** The narrowest format that holds the values of two others. */
export function union(a: Format, b: Format): Format {
  const point = Math.max(a.point, b.point);
  return spanning(point, [...endsAt(a, point), ...endsAt(b, point)]);
}

export function isSame(a: Format, b: Format): boolean {
  return a.point === b.point && a.ends.every((end, i) => end === b.ends[i]);
}

/** Whether some raw integers are between two ends. All are, where there are no ends. */
export function holds([low, high]: readonly bigint[], values: readonly bigint[]): boolean {
  return low === undefined || values.every((value) => low <= value && value <= high!);
}

/** The ends of a signed integer of a width. */
export function endsOfWidth(width: number): bigint[] {
  return width === 0 ? [0n, 0n] : [-1n << BigInt(width - 1), (1n << BigInt(width - 1)) - 1n];
}

/** The fewest bits that hold some signed integers. */
export function widthFor(values: readonly bigint[]): number {
  const widths = values.map((value) =>
    value === 0n || value === -1n ? 1 : (value < 0n ? ~value : value).toString(2).length + 1,
  );
  return Math.max(1, ...widths);
}

/** The most places of a binary point or a shift. Past it, a mistake would exhaust memory before it was reported. */
const mostPlaces = 2 ** 16;

export function checkedPlaces(places: unknown, what: string, least = -mostPlaces): number {
  const isValid = typeof places === "number" && Number.isInteger(places) && places >= least && places <= mostPlaces;
  return isValid ? places : fail("bad-operand", what, `an integer from ${least} to ${mostPlaces}`, places);
}

/** A JavaScript number's exact value, with as few fractional bits as it needs. */
export function constantOf(value: unknown, what: string): Constant {
  if (typeof value === "bigint") return { raw: value, point: 0 };
  if (typeof value !== "number" || !(Math.abs(value) <= Number.MAX_SAFE_INTEGER))
    return fail("bad-operand", what, "a number below 2^53, or a bigint", value);
  let [scaled, point] = [value, 0];
  for (; !Number.isInteger(scaled); point++) scaled *= 2;
  return { raw: BigInt(scaled), point };
}

/** A fraction with more significant bits than this is taken for a decimal that JavaScript has rounded, such as 0.1. */
const mostSignificantBits = 32;

/** As `constantOf`, but refuses a long fraction, unless it has no more fractional bits than `point`. */
export function exactly(value: unknown, what: string, point = 0): Constant {
  const constant = constantOf(value, what);
  const isLong = constant.point > Math.max(point, 0) && widthFor([constant.raw]) > mostSignificantBits + 1;
  return isLong ? fail("inexact-number", value as number) : constant;
}

/** A constant's raw integer at a point; `undefined` where that would drop a bit that is set. */
export function rawAt({ raw, point }: Constant, wanted: number): bigint | undefined {
  const places = BigInt(wanted - point);
  const shifted = raw << places;
  return shifted >> places === raw ? shifted : undefined;
}

/** A constant in decimal, exactly. */
export function decimal({ raw, point }: Constant): string {
  if (point <= 0) return String(raw << BigInt(-point));
  const digits = String((raw < 0n ? -raw : raw) * 5n ** BigInt(point)).padStart(point + 1, "0");
  return `${raw < 0n ? "-" : ""}${digits.slice(0, -point)}.${digits.slice(-point)}`.replace(/\.?0*$/, "");
}

export function rangeText({ point, ends }: Format): string {
  return `[${ends.map((raw) => decimal({ raw, point })).join(", ")}].${point}`;
}

/** A type as messages name it. */
export function formatText(format: Format, width: number | null = null): string {
  return format.ends.length > 0 ? `Interval ${rangeText(format)}` : `FixedPoint(${width ?? "?"}, ${format.point})`;
}
