// Assumes ground types, and no memory of width 0.
// Guarantees that no port, declaration or expression has width 0. Such a value is 0, and every other expression keeps
// its type.
import {
  type DefinedModule,
  type Expression,
  evaluateOperation,
  type GroundType,
  type IntegerOperation,
  type Module,
  mapExpressions,
  mapOperands,
  mapStatements,
  type Pass,
  type Primitive,
  primitive,
  type Statement,
  sintType,
  type Type,
  uintType,
} from "@hdl/ir";
import { mayUse } from "../check/features.js";
import { changedInstanceTypes, PortRetyper } from "../support/port-types.js";
import { constant, fit } from "../support/values.js";
import { reportVanished } from "../support/vanished-annotations.js";

const isEmpty = ({ type }: { readonly type: Type }) => (type as GroundType).width === 0;

function withoutEmptyOperands(expression: Primitive, rewrite: (operand: Expression) => Expression): Expression {
  const { operands, type } = expression;
  const operation = expression.operation as IntegerOperation;
  const parameters = expression.parameters as readonly number[];
  if (operands.every(isEmpty)) {
    const types = operands.map((operand) => operand.type);
    const zeros = operands.map(() => 0n);
    return constant(evaluateOperation(operation, zeros, types, parameters), type);
  }
  if (operation !== "cat") return fit(primitive(operation, operands.map(rewrite), parameters), type);
  const parts = operands.filter((operand) => !isEmpty(operand)).map(rewrite);
  return primitive(parts.length === 1 ? "asUInt" : "cat", parts);
}

function removeFromModule(module: DefinedModule, ports: PortRetyper): DefinedModule {
  // Where a value of no bits must stay as an operand, it becomes a 0 of one bit.
  const rewrite = (expression: Expression): Expression => {
    if (isEmpty(expression)) return constant(0n, expression.type.kind === "sint" ? sintType(1) : uintType(1));
    if (expression.kind === "field") return ports.retype(expression);
    if (expression.kind !== "primitive" || !expression.operands.some(isEmpty)) return mapOperands(expression, rewrite);
    return withoutEmptyOperands(expression, rewrite);
  };
  const body = mapStatements(module.body, (statement) =>
    concernsNoBits(statement) ? [] : mapExpressions(ports.meet(statement), rewrite),
  );
  return body === module.body ? module : { ...module, body };
}

function concernsNoBits(statement: Statement): boolean {
  switch (statement.kind) {
    case "wire":
    case "register":
      return isEmpty(statement);
    case "node":
      return isEmpty(statement.value);
    case "connect":
    case "invalidate":
      return isEmpty(statement.target);
    case "attach":
      return statement.targets.every(isEmpty);
    default:
      return false;
  }
}

function withoutEmptyPorts(module: Module): Module {
  return module.ports.some(isEmpty) ? { ...module, ports: module.ports.filter((port) => !isEmpty(port)) } : module;
}

export const removeZeroWidths: Pass = {
  name: "remove-zero-widths",
  run(circuit, reporter) {
    const trimmed = circuit.modules.map(withoutEmptyPorts);
    const types = changedInstanceTypes(circuit.modules, trimmed);
    const modules = trimmed.map((module) =>
      module.kind === "module" && mayUse(module, "zeroWidth")
        ? removeFromModule(module, new PortRetyper(types))
        : module,
    );
    return reportVanished(circuit, { ...circuit, modules }, "empty", reporter);
  },
};
