import { type Expression, knownWidth, literal, primitive, type Type, uintType, wrapToType } from "@hdl/ir";

/** The deepest expression that a pass builds before it names a part. */
export const builtDepth = 16;

/** Whether an expression is a constant or a fixed part of a declaration, and so costs nothing to repeat. */
export function isAtom(expression: Expression): boolean {
  let root = expression;
  while (root.kind === "field" || root.kind === "index") root = root.base;
  return root.kind === "reference" || root.kind === "literal";
}

/** Gives unsigned bits the kind of a ground type of the same width. */
export function castTo(bits: Expression, type: Type): Expression {
  if (type.kind === "sint") return primitive("asSInt", [bits]);
  if (type.kind === "clock") return primitive("asClock", [bits]);
  return type.kind === "asyncReset" ? primitive("asAsyncReset", [bits]) : bits;
}

/** A constant of any ground type. A clock or a reset has no literal, so it is a cast of one. */
export function constant(value: bigint, type: Type): Expression {
  if (type.kind === "uint" || type.kind === "sint") return literal(wrapToType(value, type), type);
  return castTo(literal(value, uintType(1)), type);
}

/** Extends or cuts a ground value to the width of a type of its kind. */
export function fit(value: Expression, type: Type): Expression {
  const from = knownWidth(value.type);
  const to = knownWidth(type);
  if (from === to) return value;
  if (value.kind === "literal") return constant(value.value, type);
  return from < to ? primitive("pad", [value], [to]) : castTo(primitive("bits", [value], [to - 1, 0]), type);
}
