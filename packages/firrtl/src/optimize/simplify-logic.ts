/**
 * Assumes the low form, and keeps it.
 * Replaces each signal that never changes by its value, applies the rewrite rules, and computes each distinct value
 * once. Temporaries are made anew. A wire or node that the user named keeps its name for as long as anything uses it.
 */

import {
  type DefinedModule,
  type Expression,
  type IntegerOperation,
  isDeclaration,
  mapExpressions,
  mapModules,
  type Pass,
  type Statement,
} from "@hdl/ir";
import { isCombinational, type Netlist, type Signal } from "../netlist/netlist.js";
import { isAnonymous } from "../netlist/signal-names.js";
import { findConstants, type Knowledge } from "./find-constants.js";
import { Rewriter } from "./rewriter.js";
import { rules } from "./rules/index.js";
import type { Term } from "./terms.js";
import { type Simplified, writeBody } from "./write-body.js";

function isEffectless(statement: Statement, termOf: (expression: Expression) => Term): boolean {
  // A cover that is never hit is still reported.
  if (!("enable" in statement) || statement.kind === "cover") return false;
  if (termOf(statement.enable).value === 0n) return true;
  if (!("predicate" in statement)) return false;
  const predicate = termOf(statement.predicate);
  return predicate.value === 1n || predicate.meaning === termOf(statement.enable).meaning;
}

function buildTerms(module: DefinedModule, netlist: Netlist, known: readonly Knowledge[]): Simplified {
  const make = new Rewriter(rules);
  const { terms } = make;
  /** What a mention of each signal stands for. */
  const mentions = new Array<Term | undefined>(netlist.signals.length);
  const mention = (signal: Signal) => {
    const value = known[signal.id];
    mentions[signal.id] ??= typeof value === "bigint" ? make.constant(value, signal.type) : terms.opaque(signal);
    return mentions[signal.id]!;
  };
  const termOf = (expression: Expression): Term => {
    switch (expression.kind) {
      case "literal":
        return make.constant(expression.value, expression.type);
      case "mux":
        return make.mux(termOf(expression.condition), termOf(expression.whenTrue), termOf(expression.whenFalse));
      case "primitive": {
        const { operation, operands, parameters, type } = expression;
        return make.apply(operation as IntegerOperation, operands.map(termOf), parameters as readonly number[], type);
      }
      default:
        return mention(netlist.signalOf(expression));
    }
  };
  const driverOf = (signal: Signal) => {
    const value = known[signal.id];
    terms.serving = signal;
    if (typeof value === "bigint") return make.constant(value, signal.type);
    return signal.value ? termOf(signal.value) : make.constant(0n, signal.type);
  };

  const kept: Term[] = [];
  const connects = new Map<Signal, Term>();
  for (const signal of netlist.ordering.order) {
    if (!isCombinational(signal)) continue;
    const value = driverOf(signal);
    mentions[signal.id] = value;
    if (signal.group) {
      connects.set(signal, value);
      continue;
    }
    const isAnnotated = !!signal.holder.annotations?.length;
    const isKept = isAnnotated || signal.role === "output";
    const isConstant = isAnnotated ? typeof known[signal.id] === "bigint" : value.value !== undefined;
    if (!isKept && (isConstant || isAnonymous(signal))) continue;
    const named = isAnnotated ? terms.opaque(signal, value) : terms.alias(signal, value);
    if (isKept) kept.push(named);
    if (!isConstant) mentions[signal.id] = named;
  }
  for (const signal of netlist.signals) if (signal.role === "register") connects.set(signal, driverOf(signal));

  const statements: { statement: Statement; operands: Term[] }[] = [];
  for (const statement of module.body) {
    if (statement.kind === "node" || statement.kind === "connect" || statement.kind === "invalidate") continue;
    if (statement.kind === "wire" && statement.type.kind !== "analog") continue;
    terms.serving = isDeclaration(statement) ? netlist.named(statement.name) : undefined;
    if (isEffectless(statement, termOf)) continue;
    const neverResets = statement.kind === "register" && statement.reset && isZero(termOf(statement.reset.signal));
    const trimmed = neverResets ? { ...statement, reset: undefined } : statement;
    const operands: Term[] = [];
    mapExpressions(trimmed, (expression) => {
      operands.push(termOf(expression));
      return expression;
    });
    statements.push({ statement: trimmed, operands });
  }
  return { terms: terms.all, kept, connects, statements };
}

function isZero({ meaning }: Term): boolean {
  return (meaning.operation === "asAsyncReset" ? meaning.operands[0]! : meaning).value === 0n;
}

export const simplifyLogic: Pass = {
  name: "simplify-logic",
  run(circuit) {
    const constants = new Map(
      [...findConstants(circuit)].map(([netlist, known]) => [netlist.module, { netlist, known }]),
    );
    return mapModules(circuit, (module) => {
      const { netlist, known } = constants.get(module)!;
      return { ...module, body: writeBody(netlist, buildTerms(module, netlist, known)) };
    });
  },
};
