// Arithmetic, logic and comparison of two integers.

import * as ir from "@hdl/ir";
import { report, warn } from "../diagnostics/report.js";
import { computedHere, here } from "../source/site.js";
import { bitType } from "../types/construct.js";
import { read } from "./access.js";
import { fits, integerLiteral, leastWidth, toInteger } from "./coerce.js";
import { apply, choose, isSigned, result, signedLike } from "./operate.js";
import type { Value } from "./value.js";

export const kindOf = (value: Value) => (isSigned(value) ? "SInt" : "UInt");

export function operandFor(left: Value, source: unknown, method: string): Value {
  return toInteger(source, kindOf(left), `the operand of ${method}`);
}

/** The result for two literals without a width, which is a number too. */
function exact(operation: ir.IntegerOperation, left: Value, right: Value): Value | undefined {
  if (!left.unsized || !right.unsized) return undefined;
  return integerLiteral(ir.operations[operation].value([left.literal!, right.literal!], [], []), kindOf(left));
}

/** The least and the greatest number that a value of known width can be. */
function rangeOf(value: Value): [bigint, bigint] {
  if (value.unsized) return [value.literal!, value.literal!];
  const span = 1n << BigInt(value.width!);
  return isSigned(value) && span > 1n ? [-span / 2n, span / 2n - 1n] : [0n, span - 1n];
}

/** A number too large for the other operand gives no width to wrap at, so the result is as wide as it needs. */
function exactWidth(operation: "add" | "sub", left: Value, right: Value): number | undefined {
  const number = left.unsized ? left : right;
  const other = left.unsized ? right : left;
  const signed = isSigned(left);
  if (!number.unsized || other.width === null || fits(number.literal!, signed, other.width)) return undefined;
  const [[a, b], [c, d]] = [rangeOf(left), rangeOf(right)];
  const [least, greatest] = operation === "add" ? [a + c, b + d] : [a - d, b - c];
  if (!signed && least < 0n) report("literal-does-not-fit", number.literal!, other.type);
  return Math.max(leastWidth(least, signed), leastWidth(greatest, signed));
}

/** A sum or a difference that is as wide as its wider operand. */
export function wrapping(operation: "add" | "sub", left: Value, right: Value, warns = false): Value {
  const number = exact(operation, left, right);
  if (number) return number;
  const full = apply(operation, [read(left), read(right)]);
  const width = exactWidth(operation, left, right);
  const value = result(signedLike(left, width ? apply("bits", [full], width - 1, 0) : apply("tail", [full], 1)));
  value.wraps = warns && !width;
  return value;
}

/** An operation whose result is as wide as the operation table says. */
export function widening(operation: "add" | "sub" | "mul" | "div" | "rem", left: Value, right: Value): Value {
  return exact(operation, left, right) ?? result(apply(operation, [read(left), read(right)]));
}

export function bitwise(operation: "and" | "or" | "xor", left: Value, right: Value): Value {
  const isBool = left.type.shape.kind === "Bool" && right.type.shape.kind === "Bool";
  const number = exact(operation, left, right);
  return (
    number ?? result(signedLike(left, apply(operation, [read(left), read(right)])), isBool ? left.type : undefined)
  );
}

export function negated(value: Value): ir.Expression {
  return signedLike(value, apply("tail", [apply("neg", [read(value)])], 1));
}

export function absolute(value: Value): Value {
  if (!isSigned(value)) return value;
  if (value.unsized) return integerLiteral(value.literal! < 0n ? -value.literal! : value.literal!, "SInt");
  const isNegative = apply("lt", [read(value), read(integerLiteral(0n, "SInt"))]);
  return result(choose(isNegative, negated(value), read(value)));
}

/** The operand for which a comparison with the other holds. */
export function extreme(operation: "lt" | "gt", left: Value, right: Value): Value {
  const chosen = choose(apply(operation, [read(left), read(right)]), read(left), read(right));
  const isNumber = left.unsized && right.unsized && chosen.kind === "literal";
  return isNumber ? integerLiteral(chosen.value, kindOf(left)) : result(chosen);
}

export type Comparison = "lt" | "leq" | "gt" | "geq" | "eq" | "neq";

function warnIfConstant(operation: Comparison, left: Value, right: Value): void {
  const [signal, constant] = left.literal === undefined ? [left, right] : [right, left];
  if (signal.literal !== undefined || constant.literal === undefined || signal.width === null) return;
  const { literal } = constant;
  const [least, greatest] = rangeOf(signal);
  const nearest = [least, literal, greatest].sort((a, b) => Number(a - b))[1]!;
  const [first, ...others] = [least, nearest, greatest].map((value) =>
    ir.operations[operation].value(signal === left ? [value, literal] : [literal, value], [], []),
  );
  // A signal of no bits is what a generator makes of a size of 1, and comparing it is no mistake.
  if (signal.width > 0 && others.every((other) => other === first))
    warn(here(), "constant-comparison", signal, literal, first === 1n);
}

export function compare(operation: Comparison, left: Value, right: Value): Value {
  const expression = apply(operation, [read(left), read(right)]);
  if (expression.kind === "literal") return result(expression, bitType("Bool"));
  const site = computedHere();
  warnIfConstant(operation, left, right);
  const sum = left.wraps ? left : right;
  if (sum.wraps && operation !== "eq" && operation !== "neq") warn(site, "wrapping-comparison", sum.width);
  const value = result(expression, bitType("Bool"), site);
  value.root!.madeBy = "comparison";
  return value;
}
