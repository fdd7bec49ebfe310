import { evaluateOperation, type IntegerOperation, type Primitive } from "@hdl/ir";

/** The value of an operation of the low form, given its operands' values. */
export function evaluatePrimitive({ operation, operands, parameters }: Primitive, values: readonly bigint[]): bigint {
  const types = operands.map((operand) => operand.type);
  return evaluateOperation(operation as IntegerOperation, values, types, parameters as readonly number[]);
}
