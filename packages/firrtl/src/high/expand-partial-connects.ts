// Assumes a checked circuit.
// Guarantees that the two sides of each connect have one shape and hold no Analog. A partial connect becomes truncating
// connects of the parts that both sides have, and connected Analogs are attached, as in FIRRTL before version 2.
import { mapModules, type Pass, type Type } from "@hdl/ir";
import { findConflict } from "../check/compare-types.js";
import { Holds, holds } from "../support/type-facts.js";
import { rewriteStatements } from "./statement-writer.js";

function isPlainMatch(target: Type, value: Type): boolean {
  const isPlain = !holds(target, Holds.flip | Holds.analog) && holds(target, Holds.forward);
  return isPlain && !findConflict(target, value, "choice");
}

export const expandPartialConnects: Pass = {
  name: "expand-partial-connects",
  run: (circuit) =>
    mapModules(circuit, (module) =>
      rewriteStatements(module, (statement, writer) => {
        if (statement.kind !== "connect") return statement;
        const { target, value, mode } = statement;
        // A connect whose every part flows backwards is legal here, but not in FIRRTL as others read it.
        const isUsual = holds(target.type, Holds.forward) && !holds(target.type, Holds.analog);
        if (mode !== "partial" && isUsual) return statement;
        writer.split(target, value, isPlainMatch, (sink, source) => {
          if (sink.type.kind === "analog") writer.write({ kind: "attach", targets: [sink, source] });
          else writer.connect(sink, source, mode === "strict" ? mode : "truncating");
        });
        return undefined;
      }),
    ),
};
