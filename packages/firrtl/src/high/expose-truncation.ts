/**
 * Assumes exact types, with no Fixed or Interval.
 * Guarantees that every connect is strict, and that no reset value is wider than its register. Bits that were dropped
 * silently are dropped by `bits`, and an aggregate is taken apart only as far as that needs.
 */

import { type Expression, knownWidth, mapModules, type Pass, type Register, type Statement, type Type } from "@hdl/ir";
import { findConflict } from "../check/compare-types.js";
import { mayUse } from "../check/features.js";
import { isAggregate } from "../support/leaves.js";
import { constant, fit } from "../support/values.js";
import { rewriteStatements, type StatementWriter } from "./statement-writer.js";

const fits = (target: Type, value: Type) => !findConflict(target, value, "strict");

function truncated(value: Expression, type: Type): Expression {
  if (fits(type, value.type)) return value;
  return knownWidth(type) === 0 ? constant(0n, type) : fit(value, type);
}

function connectParts(target: Expression, value: Expression, writer: StatementWriter): void {
  writer.split(target, value, fits, (sink, source) => writer.connect(sink, truncated(source, sink.type)));
}

function withFittingReset(register: Register, writer: StatementWriter): Register {
  const { type, reset } = register;
  if (!reset || fits(type, reset.value.type)) return register;
  if (!isAggregate(type)) {
    return { ...register, reset: { ...reset, value: truncated(reset.value, type) } };
  }
  const value = writer.wire(type, `${register.name}_reset`);
  connectParts(value, reset.value, writer);
  return { ...register, reset: { ...reset, value } };
}

function expose(statement: Statement, writer: StatementWriter): Statement | undefined {
  if (statement.kind === "register") return withFittingReset(statement, writer);
  if (statement.kind !== "connect" || statement.mode === "strict") return statement;
  connectParts(statement.target, statement.value, writer);
  return undefined;
}

export const exposeTruncation: Pass = {
  name: "expose-truncation",
  run: (circuit) =>
    mapModules(circuit, (module) => (mayUse(module, "truncation") ? rewriteStatements(module, expose) : module)),
};
