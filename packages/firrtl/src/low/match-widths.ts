// Assumes ground types, none of width 0.
// Guarantees that a connect's two sides, a mux's arms, a select's choices and a register and its reset value each have
// one width.
import {
  type Expression,
  type Mux,
  mapExpressions,
  mapModules,
  mapOperands,
  mapStatements,
  type Pass,
  type Statement,
} from "@hdl/ir";
import { fit } from "../support/values.js";

function matchChoices(choice: Expression): Expression {
  // The first operand chooses, and the others are chosen.
  let position = 0;
  return mapOperands(choice, (operand) => (position++ === 0 ? operand : fit(operand, choice.type)));
}

function matchOperands(original: Expression): Expression {
  if (original.kind !== "mux" && original.kind !== "primitive") return original;
  const expression = mapOperands(original, matchOperands);
  if (expression.kind === "primitive") return expression.operation === "select" ? matchChoices(expression) : expression;
  const { type, whenTrue, whenFalse } = expression as Mux;
  return whenTrue.type === type && whenFalse.type === type ? expression : matchChoices(expression);
}

function matchStatement(original: Statement): Statement {
  const statement = mapExpressions(original, matchOperands);
  if (statement.kind === "connect") {
    const value = fit(statement.value, statement.target.type);
    return value === statement.value ? statement : { ...statement, value };
  }
  if (statement.kind !== "register" || !statement.reset) return statement;
  const value = fit(statement.reset.value, statement.type);
  return value === statement.reset.value ? statement : { ...statement, reset: { ...statement.reset, value } };
}

export const matchWidths: Pass = {
  name: "match-widths",
  run: (circuit) =>
    mapModules(circuit, (module) => {
      const body = mapStatements(module.body, matchStatement);
      return body === module.body ? module : { ...module, body };
    }),
};
