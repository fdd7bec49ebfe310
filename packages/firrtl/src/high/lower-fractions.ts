/**
 * Assumes exact types.
 * Guarantees that no Fixed or Interval is left. Each is an SInt that counts its smallest step, shifted wherever two
 * binary points meet. Moving to a coarser point rounds down.
 */

import {
  type DefinedModule,
  type Expression,
  type IntervalType,
  literal,
  mapExpressions,
  mapOperands,
  mux,
  type Pass,
  type Primitive,
  primitive,
  type Statement,
  sintType,
  type Type,
} from "@hdl/ir";
import { typeCircuit } from "../check/check-types.js";
import { mayUse } from "../check/features.js";
import { rangeOf, signedWidth } from "../check/intervals.js";
import { isFraction, widthOf } from "../check/result-types.js";
import { Findings } from "../errors/checking.js";
import { pointOf } from "../infer/least-types.js";
import { Holds, holds, leafReplacer } from "../support/type-facts.js";
import { rewriteStatements, type StatementWriter } from "./statement-writer.js";

const alignsOperands = new Set<Primitive["operation"]>(["add", "sub", "lt", "leq", "gt", "geq", "eq", "neq"]);

const constant = (value: bigint) => literal(value, sintType(signedWidth(value)));
const rangeIn = (type: Type) => rangeOf(type as IntervalType)!;

const counted = leafReplacer(Holds.fraction, (fraction) => sintType(widthOf(fraction)));

function shifted(value: Expression, places: number): Expression {
  return places === 0 ? value : primitive(places > 0 ? "shl" : "shr", [value], [Math.abs(places)]);
}

/** An interval's range often needs fewer bits than the same operation on integers gives. */
function resized(value: Expression, width: number): Expression {
  return primitive("asSInt", [primitive("bits", [primitive("pad", [value], [width])], [width - 1, 0])]);
}

function samePoints(a: Type, b: Type): boolean {
  if (a.kind === "vector") return samePoints(a.element, (b as typeof a).element);
  if (a.kind === "bundle") return a.fields.every((field, i) => samePoints(field.type, (b as typeof a).fields[i]!.type));
  return pointOf(a) === pointOf(b);
}

/** Lowers the expressions of one statement. The types that it gives them are rough, until they are checked again. */
class FractionLowering {
  readonly #writer: StatementWriter;

  constructor(writer: StatementWriter) {
    this.#writer = writer;
  }

  statement(statement: Statement): Statement | undefined {
    if (statement.kind === "connect" && holds(statement.target.type, Holds.fraction)) {
      return void this.#connect(statement.target, statement.value);
    }
    if (statement.kind === "register" && statement.reset) {
      const value = this.#aligned(statement.reset.value, statement.type);
      const reset = { signal: this.#lower(statement.reset.signal), value };
      return { ...counted(statement), clock: this.#lower(statement.clock), reset };
    }
    return mapExpressions("type" in statement ? counted(statement) : statement, this.#lower);
  }

  #connect(target: Expression, value: Expression): void {
    this.#writer.split(target, value, samePoints, (sink, source) => {
      this.#writer.connect(this.#lower(sink), this.#aligned(source, sink.type), "truncating");
    });
  }

  /** Lowers a value, with its points moved to those of a type. */
  #aligned(value: Expression, type: Type): Expression {
    if (samePoints(type, value.type)) return this.#lower(value);
    if (isFraction(type)) return shifted(this.#lower(value), type.point! - pointOf(value.type)!);
    const copy = this.#writer.wire(counted({ type }).type, "aligned");
    this.#connect({ ...copy, type }, value);
    return copy;
  }

  readonly #lower = (expression: Expression): Expression => {
    const { type } = expression;
    if (expression.kind === "mux") {
      const { condition, whenTrue, whenFalse } = expression;
      return mux(this.#lower(condition), this.#aligned(whenTrue, type), this.#aligned(whenFalse, type));
    }
    if (expression.kind !== "primitive") return counted(mapOperands(expression, this.#lower));
    const result = this.#operation(expression);
    return type.kind === "interval" ? resized(result, widthOf(type)!) : result;
  };

  #operation(expression: Primitive): Expression {
    const { operation, operands, type } = expression;
    const first = operands[0]!;
    switch (operation) {
      case "asFixedPoint":
      case "asInterval":
        return primitive("asSInt", [this.#lower(first)]);
      case "incp":
      case "decp":
      case "setp":
        return this.#aligned(first, type);
      case "squz":
        return this.#lower(first);
      case "clip":
      case "wrap":
        return this.#bounded(operation, first, type);
    }
    const aligns = alignsOperands.has(operation) || (operation === "cat" && first?.type.kind === "fixed");
    if (!aligns || !isFraction(first.type)) return counted(mapOperands(expression, this.#lower));
    const finest = operands.reduce((best, next) => (pointOf(next.type)! > pointOf(best.type)! ? next : best)).type;
    return primitive(
      operation,
      operands.map((operand) => this.#aligned(operand, finest)),
    );
  }

  #bounded(operation: "clip" | "wrap", operand: Expression, type: Type): Expression {
    const value = this.#writer.named(this.#lower(operand), operation);
    const given = rangeIn(operand.type);
    const { low, high } = rangeIn(type);
    const span = high - low + 1n;
    const plus = (base: Expression, amount: bigint) => primitive("add", [base, constant(amount)]);
    if (operation === "wrap" && (given.low < low - span || given.high > high + span)) {
      // Whole spans are added first, so that the remainder is never negative.
      const lift = given.low < low ? ((low - given.low) / span + 1n) * span : 0n;
      return plus(primitive("rem", [plus(value, lift - low), constant(span)]), low);
    }
    const below = operation === "clip" ? constant(low) : plus(value, span);
    const above = operation === "clip" ? constant(high) : plus(value, -span);
    const raised = given.low < low ? mux(primitive("lt", [value, constant(low)]), below, value) : value;
    return given.high > high ? mux(primitive("gt", [value, constant(high)]), above, raised) : raised;
  }
}

function lowerBody(module: DefinedModule): DefinedModule {
  return rewriteStatements(module, (statement, writer) => new FractionLowering(writer).statement(statement));
}

export const lowerFractions: Pass = {
  name: "lower-fractions",
  run(circuit, reporter) {
    if (!circuit.modules.some((module) => mayUse(module, "fraction"))) return circuit;
    const modules = circuit.modules.map((module) => ({
      ...(module.kind === "module" ? lowerBody(module) : module),
      ports: module.ports.map(counted),
    }));
    return typeCircuit({ ...circuit, modules }, new Findings(reporter));
  },
};
