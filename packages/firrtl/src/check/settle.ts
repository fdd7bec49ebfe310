import { type Expression, literal, uintType } from "@hdl/ir";

/** Replaces an expression whose meaning waited on exact types: `validIf`, `asReset`, `legacyShr`, and uses of no bits. */
export function settle(expression: Expression): Expression {
  if (expression.kind === "validIf") return expression.value;
  if (expression.kind === "mux") {
    const { type } = expression.condition;
    return type.kind === "uint" && type.width === 0
      ? { ...expression, condition: literal(0n, uintType(1)) }
      : expression;
  }
  if (expression.kind !== "primitive") return expression;
  if (expression.operation === "bits" && expression.parameters[0] === -1) return literal(0n, uintType(0));
  // Inference has already turned each cast that must be asynchronous into `asAsyncReset`.
  if (expression.operation === "asReset") return expression.operands[0]!;
  if (expression.operation !== "legacyShr") return expression;
  const { type } = expression.operands[0]!;
  const nothingLeft = type.kind === "uint" && type.width! <= expression.parameters[0]!;
  return nothingLeft ? literal(0n, uintType(1)) : { ...expression, operation: "shr" };
}
