/**
 * Assumes a checked circuit.
 * Guarantees that the two sides of each connect have one shape and hold no Analog. A partial connect becomes
 * truncating connects of the parts that both sides have, and connected Analogs are attached, as in FIRRTL before
 * version 2.
 */

import { mapModules, type Pass, type Statement, type Type } from "@hdl/ir";
import { findConflict } from "../check/compare-types.js";
import { isIrregular, mayUse } from "../check/features.js";
import { Holds, holds } from "../support/type-facts.js";
import { rewriteStatements, type StatementWriter } from "./statement-writer.js";

function isPlainMatch(target: Type, value: Type): boolean {
  const isPlain = !holds(target, Holds.flip | Holds.analog) && holds(target, Holds.forward);
  return isPlain && !findConflict(target, value, "choice");
}

function expand(statement: Statement, writer: StatementWriter): Statement | undefined {
  if (statement.kind !== "connect" || !isIrregular(statement.mode, statement.target.type)) return statement;
  const mode = statement.mode === "strict" ? "strict" : "truncating";
  writer.split(statement.target, statement.value, isPlainMatch, (sink, source) => {
    if (sink.type.kind === "analog")
      writer.add({ kind: "attach", targets: [sink, source], location: statement.location });
    else writer.connect(sink, source, mode);
  });
  return undefined;
}

export const expandPartialConnects: Pass = {
  name: "expand-partial-connects",
  run: (circuit) =>
    mapModules(circuit, (module) => (mayUse(module, "irregularConnect") ? rewriteStatements(module, expand) : module)),
};
