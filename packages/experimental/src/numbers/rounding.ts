// Dropping fractional bits. Every mode adds a bias and then rounds down, in software and in hardware alike.

import { Mux, S, type SInt } from "@hdl/core";
import { fail } from "../support/errors.js";
import { type Constant, constantOf, exactly } from "./format.js";

/**
 * How to round, by the names of `Intl.NumberFormat`: down, up, toward 0, or to the nearest with ties going up, away
 * from 0, or to the even neighbour.
 */
export type Rounding = "floor" | "ceil" | "trunc" | "halfCeil" | "halfExpand" | "halfEven";

interface Bias {
  /** What is added, given the weight of the last bit that is kept. */
  readonly usual: (unit: bigint) => bigint;
  readonly ifNegative?: (unit: bigint) => bigint;
  readonly ifOdd?: (unit: bigint) => bigint;
}

const none = () => 0n;
const almostAll = (unit: bigint) => unit - 1n;
const half = (unit: bigint) => unit / 2n;
const almostHalf = (unit: bigint) => unit / 2n - 1n;

const biases: Record<Rounding, Bias> = {
  floor: { usual: none },
  ceil: { usual: almostAll },
  trunc: { usual: none, ifNegative: almostAll },
  halfCeil: { usual: half },
  halfExpand: { usual: half, ifNegative: almostHalf },
  halfEven: { usual: almostHalf, ifOdd: half },
};

export function checkRounding(mode: unknown): void {
  if (typeof mode === "string" && Object.hasOwn(biases, mode)) return;
  fail("bad-operand", "a rounding mode", `one of ${Object.keys(biases).join(", ")}`, mode);
}

/** A raw integer with some low bits dropped; with a negative count, zeros are added. */
export function roundedConstant(raw: bigint, dropped: number, mode: Rounding): bigint {
  const places = BigInt(dropped);
  if (dropped <= 0) return raw >> places;
  const { usual, ifNegative, ifOdd } = biases[mode];
  const bias = (raw < 0n && ifNegative) || ((raw >> places) & 1n && ifOdd) || usual;
  return (raw + bias(1n << places)) >> places;
}

/** The constant at a point that is nearest to a JavaScript number, a tie going up; without a point, exactly that number. */
export function nearest(value: unknown, point: number | undefined, what: string): Constant {
  if (point === undefined) return exactly(value, what);
  const exact = constantOf(value, what);
  return { raw: roundedConstant(exact.raw, exact.point - point, "halfCeil"), point };
}

/** A raw signal with zeros added below it. */
export function scaled(raw: SInt, places: number): SInt {
  return places === 0 ? raw : raw.shl(places);
}

/** As `roundedConstant`, in hardware. Every mode but `floor` keeps one more bit, for the carry. */
export function rounded(raw: SInt, dropped: number, mode: Rounding): SInt {
  if (dropped <= 0) return scaled(raw, -dropped);
  if (mode === "floor") return raw.shr(dropped);
  const { usual, ifNegative, ifOdd } = biases[mode];
  const unit = 1n << BigInt(dropped);
  const other = ifNegative ?? ifOdd;
  if (!other) return raw.addExpand(usual(unit)).shr(dropped);
  const isOther = () => (ifNegative ? raw.lt(0) : raw.shr(dropped).truncate(1).orR());
  return raw.addExpand(Mux(isOther(), S(other(unit)), S(usual(unit)))).shr(dropped);
}
