// What UInt, SInt and Bool are at run time.

import { meant } from "../diagnostics/arguments.js";
import { report } from "../diagnostics/report.js";
import { capture } from "../source/calls.js";
import { atOperator, computedHere, traceFor } from "../source/site.js";
import { bitType } from "../types/construct.js";
import { read } from "../values/access.js";
import {
  absolute,
  bitwise,
  type Comparison,
  compare,
  extreme,
  kindOf,
  negated,
  operandFor,
  widening,
  wrapping,
} from "../values/arithmetic.js";
import { bit, bitRange, checkSized, countOf, eachBit, hasBits, rotate, shift, truncate } from "../values/bits.js";
import { castTo } from "../values/cast.js";
import { integerLiteral, toBool } from "../values/coerce.js";
import { apply, isSigned, result, signedLike } from "../values/operate.js";
import { registerFacade, type Value, valueKey } from "../values/value.js";
import { SignalBase } from "./signal.js";

type Operator = (value: Value, ...operands: unknown[]) => Value;

const binary =
  (method: string, operate: (left: Value, right: Value) => Value): Operator =>
  (left, other) =>
    operate(left, operandFor(left, other, method));

const comparison = (method: string, operation: Comparison) => binary(method, (a, b) => compare(operation, a, b));

const reduction =
  (operation: "andr" | "orr" | "xorr"): Operator =>
  (value) =>
    result(apply(operation, [read(value)]), bitType("Bool"));

const end =
  (operation: "head" | "tail"): Operator =>
  (value, given) => {
    checkSized(value, operation);
    const count = countOf(given, `the count of ${operation}`);
    return result(apply(operation, [read(value)], hasBits(value, count) ? count : 0));
  };

const operators: Record<string, Operator> = {
  add: binary("add", (a, b) => wrapping("add", a, b, true)),
  addWrap: binary("addWrap", (a, b) => wrapping("add", a, b)),
  addExpand: binary("addExpand", (a, b) => widening("add", a, b)),
  sub: binary("sub", (a, b) => wrapping("sub", a, b)),
  subExpand: binary("subExpand", (a, b) => widening("sub", a, b)),
  mul: binary("mul", (a, b) => widening("mul", a, b)),
  div: binary("div", (a, b) => widening("div", a, b)),
  rem: binary("rem", (a, b) => widening("rem", a, b)),
  min: binary("min", (a, b) => extreme("lt", a, b)),
  max: binary("max", (a, b) => extreme("gt", a, b)),
  and: binary("and", (a, b) => bitwise("and", a, b)),
  or: binary("or", (a, b) => bitwise("or", a, b)),
  xor: binary("xor", (a, b) => bitwise("xor", a, b)),
  eq: comparison("eq", "eq"),
  neq: comparison("neq", "neq"),
  lt: comparison("lt", "lt"),
  lte: comparison("lte", "leq"),
  gt: comparison("gt", "gt"),
  gte: comparison("gte", "geq"),
  neg: (value) => (value.unsized ? integerLiteral(-value.literal!, kindOf(value)) : result(negated(value))),
  abs: absolute,
  not(value) {
    if (value.unsized && isSigned(value)) return integerLiteral(~value.literal!, "SInt");
    checkSized(value, "not");
    return result(
      signedLike(value, apply("not", [read(value)])),
      value.type.shape.kind === "Bool" ? bitType("Bool") : undefined,
    );
  },
  andR: reduction("andr"),
  orR: reduction("orr"),
  xorR: reduction("xorr"),
  shl: (value, amount) => shift("shl", value, amount),
  shr: (value, amount) => shift("shr", value, amount),
  rotateLeft: (value, amount) => rotate("rotateLeft", value, amount),
  rotateRight: (value, amount) => rotate("rotateRight", value, amount),
  bit,
  bits: bitRange,
  head: end("head"),
  tail: end("tail"),
  pad: (value, width) => result(apply("pad", [read(value)], countOf(width, "the width of pad"))),
  truncate: (value, width) => truncate(value, countOf(width, "the width of truncate")),
  zext: (value) => (value.unsized ? integerLiteral(value.literal!, "SInt") : result(apply("cvt", [read(value)]))),
  asSInt(value) {
    if (isSigned(value)) return value;
    return value.unsized ? integerLiteral(value.literal!, "SInt") : result(apply("asSInt", [read(value)]));
  },
  asBool(value) {
    if (value.type.shape.kind === "Bool") return value;
    if (value.width === null || value.width === 1) return castTo(value, bitType("Bool"));
    report("not-one-bit", value);
    return toBool(false, "asBool");
  },
  asClock: (value) => castTo(toBool(value.signal, "asClock"), bitType("Clock")),
  asAsyncReset: (value) => castTo(toBool(value.signal, "asAsyncReset"), bitType("AsyncReset")),
};

function fixFor(method: string, most: number): string | undefined {
  if (method === "bit") return "for a slice, use bits(high, low)";
  if (method === "asSInt" || method === "zext") return "set a width afterwards, with pad or truncate";
  return most === 1 ? "give each operand its own call, as in a.and(b).and(c)" : undefined;
}

class IntegerSignal extends SignalBase {
  asBools(): object[] {
    return eachBit(this[valueKey]).map((value) => value.signal);
  }
}

for (const [name, operate] of Object.entries(operators)) {
  const most = operate.length - 1;
  function method(this: IntegerSignal, first: unknown, second: unknown): object {
    if (arguments.length > most) meant(name, arguments, most, fixFor(name, most));
    const value = this[valueKey];
    const run = () => operate(value, first, second).signal;
    // An operator on literals is likely to give one, which needs no place.
    if (!value.root) return run();
    const trace = traceFor(method);
    capture(trace, method);
    return atOperator(computedHere(trace), run);
  }
  Object.defineProperty(IntegerSignal.prototype, name, { value: method });
}

registerFacade(["UInt", "SInt", "Bool"], IntegerSignal);
