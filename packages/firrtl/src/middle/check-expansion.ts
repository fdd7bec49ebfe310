// Assumes the high form.
// Reports a circuit whose aggregates and dynamic indices would expand to more ground parts than the limit. Each may be
// within its own limit, and a short text still ask for more than memory holds.

import {
  type Expression,
  forEachStatement,
  type Location,
  limits,
  mapExpressions,
  mapOperands,
  memoryType,
  type Pass,
  type Statement,
  type VectorType,
} from "@hdl/ir";
import { loweringDiagnostics } from "../errors/lowering.js";
import { isStep, leafCount } from "../support/leaves.js";

/** The ground parts that are made for one expression, beyond those that are written in it. */
class Tally {
  total = 0;

  readonly count = (expression: Expression): Expression => {
    if (expression.kind === "reference" || expression.kind === "literal") return expression;
    const copies = this.#copies(expression);
    const parts = leafCount(expression.type) * copies;
    if (parts > 1) this.total += parts;
    return isStep(expression) ? expression : mapOperands(expression, this.count);
  };

  /** The number of elements that an access may stand for. */
  #copies(access: Expression): number {
    let copies = 1;
    let step = access;
    for (; isStep(step); step = step.base) {
      if (step.kind !== "dynamicIndex") continue;
      copies *= (step.base.type as VectorType).length;
      this.count(step.index);
    }
    return copies;
  }
}

/** The ground parts that a statement declares or drives. */
function ownParts(statement: Statement, portParts: ReadonlyMap<string, number>): number {
  switch (statement.kind) {
    case "wire":
    case "register":
      return leafCount(statement.type);
    case "node":
      return leafCount(statement.value.type);
    case "instance":
      return portParts.get(statement.module)!;
    case "memory":
      return leafCount(memoryType(statement)) * Math.max(statement.readLatency, statement.writeLatency);
    case "connect":
      return statement.target.kind === "reference" ? leafCount(statement.target.type) : 1;
    default:
      return 0;
  }
}

export const checkExpansion: Pass = {
  name: "check-expansion",
  run(circuit, reporter) {
    const portParts = new Map(
      circuit.modules.map(({ name, ports }) => [name, ports.reduce((sum, port) => sum + leafCount(port.type), 0)]),
    );
    const tally = new Tally();
    let reported = false;
    const spend = (parts: number, location: Location | undefined) => {
      tally.total += parts;
      if (reported || tally.total <= limits.groundParts) return;
      reported = true;
      reporter.report(loweringDiagnostics.expansionTooLarge(location));
    };
    for (const module of circuit.modules) {
      spend(portParts.get(module.name)!, module.location);
      forEachStatement(module.kind === "module" ? module.body : [], (statement) => {
        mapExpressions(statement, tally.count);
        spend(ownParts(statement, portParts), statement.location);
      });
    }
    return circuit;
  },
};
