// Building expressions, with constants folded so that literals work outside a module and as reset values.

import * as ir from "@hdl/ir";
import { valueText } from "../diagnostics/describe.js";
import { fail, report } from "../diagnostics/report.js";
import { computedHere, type Site, unnamed } from "../source/site.js";
import { integerType } from "../types/construct.js";
import type { HardwareType } from "../types/type.js";
import { leavesOf, literalValue, nodeValue, read } from "./access.js";
import type { Value } from "./value.js";

/** An operation on expressions, or its result where they are constants. */
export function apply(
  operation: ir.IntegerOperation,
  operands: readonly ir.Expression[],
  ...parameters: number[]
): ir.Expression {
  const expression = ir.primitive(operation, operands, parameters);
  const { type } = expression;
  if (type.kind !== "uint" && type.kind !== "sint") return expression;
  if (type.width !== null && type.width > ir.limits.width + 1)
    fail("too-large", "the width of this result", type.width, ir.limits.width);
  if (!operands.every((operand) => operand.kind === "literal")) return expression;
  const values = operands.map((operand) => operand.value);
  const types = operands.map((operand) => operand.type);
  return ir.literal(ir.evaluateOperation(operation, values, types, parameters), type);
}

export function isSigned({ type }: Value): boolean {
  return type.shape.kind === "SInt";
}

/** An expression's bits, unsigned. */
export function unsigned(expression: ir.Expression): ir.Expression {
  return expression.type.kind === "uint" ? expression : apply("asUInt", [expression]);
}

/** Unsigned bits, with the signedness of a model. */
export function signedLike(model: Value, expression: ir.Expression): ir.Expression {
  return isSigned(model) ? apply("asSInt", [expression]) : expression;
}

function integerTypeOf({ type }: ir.Expression): HardwareType {
  return integerType(type.kind === "sint" ? "SInt" : "UInt", ir.isGround(type) ? type.width : null);
}

/** The result of an operator: an integer unless a type is given, named after the variable that keeps it. */
export function result(expression: ir.Expression, type = integerTypeOf(expression), site?: Site): Value {
  if (expression.kind === "literal") return literalValue(expression.value, type);
  return nodeValue(expression, type, site ?? computedHere());
}

/** A step on the way to a result, which may be used many times. */
export function intermediate(expression: ir.Expression, site: Site): ir.Expression {
  return read(nodeValue(expression, integerTypeOf(expression), unnamed(site)));
}

/** A choice between two expressions, or the one that constants choose. */
export function choose(condition: ir.Expression, whenTrue: ir.Expression, whenFalse: ir.Expression): ir.Expression {
  const mux = ir.mux(condition, whenTrue, whenFalse);
  if (condition.kind !== "literal" || whenTrue.kind !== "literal" || whenFalse.kind !== "literal") return mux;
  return ir.literal((condition.value ? whenTrue : whenFalse).value, mux.type as ir.UIntType);
}

/** A value's width, which `what` cannot do without. */
export function requireWidth(value: Value, what: string): number {
  const widths = value.width === null ? leavesOf(value).map((leaf) => leaf.width) : [value.width];
  if (widths.includes(null)) fail("unknown-width", what, valueText(value));
  return widths.reduce<number>((sum, width) => sum + width!, 0);
}

/** The bits of some values side by side, the first the most significant. */
export function packed(values: readonly Value[], what: string): ir.Expression {
  const leaves: Value[] = [];
  for (const value of values) leavesOf(value, leaves);
  const digital = leaves.filter((leaf) => !leaf.type.layout.hasAnalog);
  if (digital.length < leaves.length) report("analog-misuse", what);
  const parts = digital.map((leaf) => unsigned(read(leaf)));
  if (parts.length === 0) return ir.literal(0n, ir.uintType(0));
  return parts.length === 1 ? parts[0]! : apply("cat", parts);
}

/** Whether all, or any, of some single bits are 1. */
export function reduced(operation: "andr" | "orr", bits: readonly ir.Expression[]): ir.Expression {
  if (bits.length === 0) return ir.literal(operation === "andr" ? 1n : 0n, ir.uintType(1));
  return bits.length === 1 ? bits[0]! : apply(operation, [apply("cat", bits)]);
}
