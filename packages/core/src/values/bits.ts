// Shifting, selecting and resizing the bits of one integer.

import * as ir from "@hdl/ir";
import { valueText } from "../diagnostics/describe.js";
import { fail, report } from "../diagnostics/report.js";
import { computedHere, type Site, unnamed } from "../source/site.js";
import { bitType, checkedCount, integerType } from "../types/construct.js";
import type { HardwareType } from "../types/type.js";
import { read } from "./access.js";
import { kindOf } from "./arithmetic.js";
import { integerLiteral, toInteger } from "./coerce.js";
import { apply, choose, intermediate, requireWidth, result, signedLike, unsigned } from "./operate.js";
import { Value, valueIn } from "./value.js";

export const countOf = (count: unknown, what: string) => checkedCount(count, what, ir.limits.width);

/** An amount or a position: a number where it is a constant, and otherwise a signal. */
export function amountOf(source: unknown, what: string): number | Value {
  if (typeof source === "number") return checkedCount(source, what, Number.MAX_SAFE_INTEGER);
  const value = toInteger(source, "UInt", what);
  if (value.literal === undefined) return value;
  const amount = Number(value.literal);
  return Number.isSafeInteger(amount) ? amount : fail("too-large", what, amount, Number.MAX_SAFE_INTEGER);
}

export function shift(operation: "shl" | "shr", value: Value, source: unknown): Value {
  // The amount's width decides the result's, so a literal that has one acts as a wire that holds it would.
  const given = valueIn(source);
  const what = `the amount of ${operation}`;
  const amount = given && !given.unsized ? toInteger(source, "UInt", what) : amountOf(source, what);
  const operand = read(value);
  const shifted =
    typeof amount === "number" ? apply(operation, [operand], amount) : apply(`d${operation}`, [operand, read(amount)]);
  const isNumber = value.unsized && typeof amount === "number" && shifted.kind === "literal";
  return isNumber ? integerLiteral(shifted.value, kindOf(value)) : result(shifted);
}

/** Reports a number used where the result would depend on a width that it does not have. */
export function checkSized(value: Value, method: string): void {
  if (value.unsized) report("literal-needs-width", value.literal!, method);
}

function rotatedLeft(bits: ir.Expression, width: number, places: number): ir.Expression {
  const moved = ((places % width) + width) % width;
  if (!moved) return bits;
  return apply("cat", [apply("tail", [bits], moved), apply("head", [bits], moved)]);
}

export function rotate(method: "rotateLeft" | "rotateRight", value: Value, source: unknown): Value {
  checkSized(value, method);
  const width = requireWidth(value, method);
  const amount = amountOf(source, `the amount of ${method}`);
  let places = method === "rotateLeft" ? 1 : -1;
  let bits = unsigned(read(value));
  if (typeof amount === "number") return result(signedLike(value, rotatedLeft(bits, width, places * amount)));
  const site = computedHere();
  const stages = requireWidth(amount, method);
  for (let stage = 0; stage < stages && places % width; stage++) {
    bits = intermediate(
      choose(apply("bits", [read(amount)], stage, stage), rotatedLeft(bits, width, places), bits),
      site,
    );
    places = (places * 2) % width;
  }
  return result(signedLike(value, bits), undefined, site);
}

/** Whether a value has a number of bits. Where not, this reports it. A number has as many as are asked for. */
export function hasBits(value: Value, count: number): boolean {
  const has = value.unsized || value.width === null || count <= value.width;
  if (!has) report("index-out-of-range", "bit", count - 1, value.width!, valueText(value));
  return has;
}

function assignable(slice: Value, of: Value, high: number, low: number): Value {
  slice.redirect = { kind: "slice", of, high, low };
  return slice;
}

/** Some bits of a value, which can be assigned where the value can. */
export function slice(value: Value, high: number, low: number, type?: HardwareType, site?: Site): Value {
  if (!hasBits(value, high + 1)) return result(ir.literal(0n, ir.uintType(high - low + 1)), type);
  const operand = value.unsized ? apply("pad", [read(value)], high + 1) : read(value);
  return assignable(result(apply("bits", [operand], high, low), type, site), value, high, low);
}

export function bitRange(value: Value, high: unknown, low: unknown): Value {
  const [from, to] = [countOf(high, "the high bit"), countOf(low, "the low bit")];
  return from < to ? fail("bad-argument", "the high bit", `at least the low bit, ${to}`, from) : slice(value, from, to);
}

export function bit(value: Value, source: unknown): Value {
  const index = amountOf(source, "the index of bit");
  const bool = bitType("Bool");
  if (typeof index === "number") return slice(value, index, index, bool);
  const bits = unsigned(read(value));
  const atLeastOne = value.width ? bits : apply("pad", [bits], 1);
  const picked = result(apply("bits", [apply("dshr", [atLeastOne, read(index)])], 0, 0), bool);
  const options = () =>
    Array.from({ length: requireWidth(value, "assigning a bit") }, (_, i) => assignable(new Value(bool), value, i, i));
  picked.redirect = { kind: "choice", index, options };
  return picked;
}

export function eachBit(value: Value): Value[] {
  const site = unnamed(computedHere());
  return Array.from({ length: requireWidth(value, "asBools") }, (_, i) => slice(value, i, i, bitType("Bool"), site));
}

/** The low bits of a value, with its signedness. A narrower value is extended. */
export function truncate(value: Value, width: number): Value {
  const type = integerType(kindOf(value), width);
  if (width === 0) return result(ir.literal(0n, ir.uintType(0)), type);
  const isWide = value.width !== null && value.width >= width;
  const operand = isWide ? read(value) : apply("pad", [read(value)], width);
  return result(signedLike(value, apply("bits", [operand], width - 1, 0)), type);
}
