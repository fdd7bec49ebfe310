// Turns muxes and selects back into the `if` and `case` statements that a person would write.

import { type Expression, knownWidth, type Mux, type Primitive, type Type } from "@hdl/ir";
import { constant, type Net, part, type Value } from "../syntax/expressions.js";
import { branch, type Step, set } from "../syntax/steps.js";
import type { Scope } from "./scope.js";
import { isTransparent, type Signal } from "./signals.js";
import { bitsOf, wholeOf } from "./values.js";

/** Parsers recurse on `else if`, so what lies deeper than this is computed by wires. A `case` counts once. */
const deepestBranch = 32;

/** The fewest choices for which a select becomes a `case`, which takes more gates than a few muxes. */
const fewestChoices = 5;

/** The same for a chain of muxes. Only a state machine is worth it while short. */
const fewestLabels = { state: 2, other: 16 };

/** What a decision assigns. */
export interface Target {
  readonly net: Net;
  readonly type: Type;
  /** The bit of the decided expression that lands in the net's bit 0. */
  readonly low: number;
  /** For a register, its own signal: to assign that is to do nothing. */
  readonly register?: Signal;
}

/** A choice among values by comparing one subject with different constants. */
interface Table {
  readonly subject: Expression;
  readonly rows: ReadonlyMap<bigint, Expression>;
  readonly otherwise: Expression;
}

function selectTable({ operands }: Primitive): Table | undefined {
  const subject = operands[0]!;
  const indices = 2 ** knownWidth(subject.type);
  const choices = operands.slice(1, indices + 1);
  if (choices.length < fewestChoices) return undefined;
  // The first choice serves every index out of range. Where there is none, the last reads better as the default.
  const fallback = choices.length === indices ? indices - 1 : 0;
  const rows = new Map(choices.map((choice, index) => [BigInt(index), choice]));
  rows.delete(BigInt(fallback));
  return { subject, rows, otherwise: choices[fallback]! };
}

/** Reads a condition as `subject == label`, where the subject is a signal or a slice of one. */
function labelTest({ signals }: Scope, condition: Expression) {
  let test = signals.resolve(condition);
  // An arm's condition may also be some signal's whole value.
  const named = signals.find(test);
  if (named && isTransparent(named)) test = signals.resolve(named.value!);
  if (test.kind !== "primitive" || test.operation !== "eq") return undefined;
  const [a, b] = test.operands.map((operand) => signals.resolve(operand));
  const [subject, label] = a!.kind === "literal" ? [b!, a!] : [a!, b!];
  if (label.kind !== "literal" || subject.type.kind !== "uint") return undefined;
  if (label.value >> BigInt(subject.type.width!) !== 0n) return undefined;
  const isSlice = subject.kind === "primitive" && subject.operation === "bits";
  const signal = signals.find(isSlice ? signals.resolve(subject.operands[0]!) : subject);
  return signal && { subject, signal, range: isSlice ? subject.parameters.join() : "", label: label.value };
}

function muxTable(scope: Scope, mux: Mux, register?: Signal): Table | undefined {
  const first = labelTest(scope, mux.condition);
  if (!first) return undefined;
  const rows = new Map<bigint, Expression>();
  let otherwise: Expression = mux;
  for (let next: Expression = mux; next.kind === "mux"; next = scope.signals.resolve(otherwise)) {
    const test = labelTest(scope, next.condition);
    if (test?.signal !== first.signal || test.range !== first.range || rows.has(test.label)) break;
    rows.set(test.label, next.whenTrue);
    otherwise = next.whenFalse;
  }
  const { subject } = first;
  const isState = first.signal === register || (subject.type.kind === "uint" && subject.type.enumeration);
  return rows.size >= fewestLabels[isState ? "state" : "other"] ? { subject, rows, otherwise } : undefined;
}

function tableOf(scope: Scope, expression: Expression, register?: Signal): Table | undefined {
  if (expression.kind === "mux") return muxTable(scope, expression, register);
  return expression.kind === "primitive" && expression.operation === "select" ? selectTable(expression) : undefined;
}

function caseStep(scope: Scope, { subject, rows, otherwise }: Table, target: Target): Step {
  scope.depth++;
  let value = wholeOf(scope, subject);
  // An `always @*` that reads no net never runs.
  if (value.kind === "constant") value = part(scope.temporary(value.width, value));
  const arms = Array.from(rows, ([label, choice]) => ({
    label: scope.labelled(constant(label, value.width), subject.type),
    body: decide(scope, choice, target),
  }));
  const step: Step = { kind: "case", subject: value, arms, otherwise: decide(scope, otherwise, target) };
  scope.depth--;
  return step;
}

/** The steps that give a target an expression's value. */
export function decide(scope: Scope, expression: Expression, target: Target): readonly Step[] {
  const { net, type, low, register } = target;
  const inner = scope.signals.resolve(expression);
  if (register && scope.signals.find(inner) === register) return [];
  if (scope.depth < deepestBranch) {
    const table = tableOf(scope, inner, register);
    if (table) return [caseStep(scope, table, target)];
    if (inner.kind === "mux" && register) {
      scope.depth++;
      const test = wholeOf(scope, inner.condition);
      const steps = branch(test, decide(scope, inner.whenTrue, target), decide(scope, inner.whenFalse, target));
      scope.depth--;
      return steps;
    }
  }
  return [set(part(net), register ? "<=" : "=", scope.labelled(bitsOf(scope, expression, low, net.width), type))];
}

/** The body of an `always @*` that computes an expression, where it reads best as a `case`. */
export function combinationalCase(scope: Scope, expression: Expression, target: Target): Step | undefined {
  const table = tableOf(scope, scope.signals.resolve(expression));
  return table && caseStep(scope, table, target);
}

/** Some bits of an expression, through a temporary, where it reads best as a `case`. */
export function caseValue(scope: Scope, expression: Expression, low: number, width: number): Value | undefined {
  const table = tableOf(scope, expression);
  if (!table) return undefined;
  const net = scope.temporary(width);
  scope.add({ kind: "always", trigger: "*", body: [caseStep(scope, table, { net, type: expression.type, low })] });
  return part(net);
}
