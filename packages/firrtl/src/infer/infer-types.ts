/**
 * Assumes a checked circuit with no partial connect, probe or inferred memory.
 * Guarantees that every declaration has its widths, points, ranges and kinds of reset: for each, the least that holds
 * everything connected to it, in every instance. Every expression has its exact type, the checks that need widths
 * hold, and no `validIf`, `asReset` or `legacyShr` is left.
 */

import {
  type Expression,
  type Module,
  mapExpressions,
  mapOperands,
  mapStatements,
  type Pass,
  type Statement,
  type Type,
} from "@hdl/ir";
import { typeCircuit } from "../check/check-types.js";
import { mayUse } from "../check/features.js";
import { Findings } from "../errors/checking.js";
import { Constraints } from "./constraints.js";
import { solveResets } from "./resets.js";
import { fieldShape, type Shape, type Term } from "./terms.js";
import { solveWidths } from "./widths.js";

function solvedType(type: Type, shape: Shape | undefined): Type {
  if (!shape) return type;
  if (type.kind === "vector") return { ...type, element: solvedType(type.element, shape) };
  if (type.kind !== "bundle") return (shape as Term).type;
  const fields = type.fields.map((field) => ({
    ...field,
    type: solvedType(field.type, fieldShape(shape, field.name)),
  }));
  return { kind: "bundle", fields };
}

function applySolution(module: Module, { declared, resetCasts }: Constraints): Module {
  if (!mayUse(module, "unsettled")) return module;
  const shapes = declared.get(module.name)!;
  const solved = <T extends { name: string; type: Type }>(declaration: T): T => {
    const shape = shapes.get(declaration.name);
    return shape ? { ...declaration, type: solvedType(declaration.type, shape) } : declaration;
  };
  const openPorts = module.ports.filter((port) => shapes.has(port.name)).length;
  const ports = openPorts > 0 ? module.ports.map(solved) : module.ports;
  if (module.kind !== "module" || (shapes.size === openPorts && resetCasts.size === 0)) return { ...module, ports };
  const cast = (expression: Expression): Expression => {
    const result = mapOperands(expression, cast);
    const isAsync = resetCasts.get(expression)?.type.kind === "asyncReset";
    return isAsync && result.kind === "primitive" ? { ...result, operation: "asAsyncReset" } : result;
  };
  const body = mapStatements(module.body, (statement): Statement => {
    const typed = "type" in statement ? solved(statement) : statement;
    return resetCasts.size > 0 ? mapExpressions(typed, cast) : typed;
  });
  return { ...module, ports, body };
}

export const inferTypes: Pass = {
  name: "infer-types",
  run(circuit, reporter) {
    const findings = new Findings(reporter);
    const constraints = new Constraints(circuit);
    solveResets(constraints.terms, constraints.resetLinks, findings);
    solveWidths(constraints.terms, findings);
    const modules = circuit.modules.map((module) => applySolution(module, constraints));
    return typeCircuit({ ...circuit, modules }, findings, true);
  },
};
