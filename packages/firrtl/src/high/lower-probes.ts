/**
 * Assumes a checked circuit.
 * Guarantees that no probe is left: each is a real port or wire, driven by the signal that it was defined to be.
 */

import {
  type DefinedModule,
  type Expression,
  elementOf,
  fieldOf,
  forEachStatement,
  mapExpressions,
  mapModules,
  mapOperands,
  type Pass,
  type ProbeType,
  type Statement,
  type Type,
} from "@hdl/ir";
import { describe } from "../check/describe.js";
import { mayUse } from "../check/features.js";
import { Findings } from "../errors/checking.js";
import { groupBy } from "../support/group-by.js";
import { rootName } from "../support/leaves.js";
import { Holds, holds, leafReplacer, passiveType } from "../support/type-facts.js";
import { rewriteStatements, type StatementWriter } from "./statement-writer.js";

const plain = leafReplacer(Holds.probe, (probe) => (probe as ProbeType).target);

const retyped = (signal: Expression): Expression => plain(mapOperands(signal, retyped));

function withoutProbes(expression: Expression, writer: StatementWriter): Expression {
  const result = plain(mapOperands(expression, (operand) => withoutProbes(operand, writer)));
  if (result.kind !== "probe" && result.kind !== "writableProbe" && result.kind !== "readProbe") return result;
  if (!holds(result.base.type, Holds.flip)) return result.base;
  const copy = writer.wire(passiveType(result.base.type), result.base);
  const isPassive = (_: Type, value: Type) => !holds(value, Holds.flip);
  writer.split(copy, result.base, isPassive, (sink, source) => writer.connect(sink, source));
  return copy;
}

/** Invalidating a signal leaves its probes alone. */
function invalidateData(target: Expression, writer: StatementWriter): void {
  const { type } = target;
  if (!holds(type, Holds.probe)) writer.invalidate(withoutProbes(target, writer));
  else if (type.kind === "vector") for (let i = 0; i < type.length; i++) invalidateData(elementOf(target, i), writer);
  else if (type.kind === "bundle") {
    for (const field of type.fields) invalidateData(fieldOf(target, field.name, field.type), writer);
  }
}

/** The probes that are defined inside a `when`, by the name that holds them. Reports any that is defined twice. */
function findConditionalProbes(module: DefinedModule, findings: Findings): Map<string, Expression[]> {
  const unconditional = new Set(module.body);
  const defined = new Set<string>();
  const conditional: Expression[] = [];
  forEachStatement(module.body, (statement) => {
    if (statement.kind !== "define") return;
    const probe = describe(statement.target);
    findings.location = statement.location;
    if (defined.has(probe)) findings.error("probe-misused", probe, "is defined twice");
    defined.add(probe);
    if (!unconditional.has(statement)) conditional.push(retyped(statement.target));
  });
  return groupBy(conditional, rootName);
}

function lowerBody(module: DefinedModule, findings: Findings): readonly Statement[] {
  // A define holds under every condition, as does the one connection to a signal that is otherwise invalid.
  const conditional = findConditionalProbes(module, findings);
  const defaults = (name: string): Statement[] =>
    (conditional.get(name) ?? []).map((target) => ({ kind: "invalidate", target }));
  const { body } = rewriteStatements(module, (statement, writer) => {
    if (statement.kind === "invalidate") return void invalidateData(statement.target, writer);
    if (statement.kind === "wire") {
      for (const step of [plain(statement), ...defaults(statement.name)]) writer.add(step);
      return undefined;
    }
    const result = mapExpressions(statement, (expression) => withoutProbes(expression, writer));
    return result.kind === "define" ? { ...result, kind: "connect", mode: "strict" } : result;
  });
  return [...module.ports.flatMap((port) => defaults(port.name)), ...body];
}

export const lowerProbes: Pass = {
  name: "lower-probes",
  run(circuit, reporter) {
    const findings = new Findings(reporter);
    return mapModules(circuit, (module) =>
      mayUse(module, "probe")
        ? { ...module, ports: module.ports.map(plain), body: lowerBody(module, findings) }
        : module,
    );
  },
};
