// Assumes that every declared type is inferred.
// Guarantees that every expression has its exact type, that the checks which need widths hold, and that no expression
// is left whose meaning waited on them: `validIf`, `asReset`, `legacyShr` of an integer, a mux on no bits, `bits` of none.
import { type Expression, literal, type Pass, uintType } from "@hdl/ir";
import { typeCircuit } from "../check/check-types.js";

function settle(expression: Expression): Expression {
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

export const settleTypes: Pass = {
  name: "settle-types",
  run: (circuit, reporter) => typeCircuit(circuit, reporter, settle),
};
