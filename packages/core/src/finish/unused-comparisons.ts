// Warns of each comparison that drives nothing, which is the trace that `if (a.eq(b))` leaves.

import * as ir from "@hdl/ir";
import type { ModuleBuilder } from "../builder/model.js";
import { warn } from "../diagnostics/report.js";

export function warnOfUnusedComparisons({ declarations, body }: ModuleBuilder): void {
  if (!declarations.some(({ madeBy }) => madeBy === "comparison")) return;
  const used = new Set<ir.Expression>();
  const use = (expression: ir.Expression): ir.Expression => {
    if (expression.kind === "reference") used.add(expression);
    return ir.mapOperands(expression, use);
  };
  ir.forEachStatement(body.statements, (statement) => {
    if (statement.kind !== "node") ir.mapExpressions(statement, use);
  });
  // A node comes after those that it uses, so one pass from the end finds all that are live.
  for (const { reference, statement, kind, key, given } of declarations.toReversed()) {
    const isKept = key !== undefined || given !== undefined || statement.annotations !== undefined;
    if (kind === "node" && (isKept || used.has(reference))) {
      used.add(reference);
      use((statement as ir.Node).value);
    }
  }
  for (const { madeBy, reference, site } of declarations) {
    if (madeBy === "comparison" && !used.has(reference)) warn(site, "unused-comparison");
  }
}
