import { type Expression, elementOf, fieldOf, knownWidth, primitive, type Type } from "@hdl/ir";

export const widthOf = (expression: Expression) => knownWidth(expression.type);
export const isSigned = (expression: Expression) => expression.type.kind === "sint";
export const isAggregate = (type: Type) => type.kind === "bundle" || type.kind === "vector";

export function withSign(expression: Expression, signed: boolean): Expression {
  return isSigned(expression) === signed ? expression : primitive(signed ? "asSInt" : "asUInt", [expression]);
}

/** Bits `low` and up, `width` of them. */
export function slice(expression: Expression, low: number, width: number): Expression {
  return width === 0 ? primitive("head", [expression], [0]) : primitive("bits", [expression], [low + width - 1, low]);
}

/** The direct parts of an aggregate. */
export function partsOf(aggregate: Expression): Expression[] {
  const { type } = aggregate;
  if (type.kind === "bundle") return type.fields.map(({ name }) => fieldOf(aggregate, name));
  return type.kind === "vector" ? Array.from({ length: type.length }, (_, i) => elementOf(aggregate, i)) : [];
}

export function groundPartsOf(expression: Expression): Expression[] {
  return isAggregate(expression.type) ? partsOf(expression).flatMap(groundPartsOf) : [expression];
}

/** The name of the signal that an access starts from. */
export function rootOf(access: Expression): string | undefined {
  return "base" in access ? rootOf(access.base) : access.kind === "reference" ? access.name : undefined;
}
