// What each primitive operation asks of its operands and constants.
import {
  arities,
  type Expression,
  type IntervalType,
  limits,
  type OperationRule,
  type Primitive,
  type Type,
  unknownType,
} from "@hdl/ir";
import type { Findings } from "../errors/checking.js";
import { counted } from "../support/counted.js";
import { checkWidthLimit } from "./declarations.js";
import { describe, operationName, typeText } from "./describe.js";
import { rangeOf, within } from "./intervals.js";
import { operationType, widthOf } from "./result-types.js";

type Operation = Primitive["operation"];

/** A set of kinds of type, and what an error calls it. */
interface Accepted {
  readonly kinds: ReadonlySet<Type["kind"]>;
  readonly text: string;
}

interface Signature extends Pick<OperationRule, "operands" | "parameters"> {
  /** What the data operands may be; they are all of one kind. */
  readonly data: Accepted;
  /** Which operand is an unsigned amount or index instead, or -1. */
  readonly unsigned: number;
}

const accepting = (text: string, ...kinds: Type["kind"][]): Accepted => ({ text, kinds: new Set(kinds) });
const integers = accepting("a UInt or an SInt", "uint", "sint");
const numbers = accepting(integers.text, "uint", "sint", "fixed", "interval");
const sized = accepting(integers.text, "uint", "sint", "fixed");
const fractions = accepting("a Fixed or an Interval", "fixed", "interval");
const intervals = accepting("an Interval", "interval");
const choices = accepting("a single value", "uint", "sint", "clock", "asyncReset");
const ground = accepting("a single value", ...numbers.kinds, "clock", "asyncReset", "reset", "analog");

const acceptedBy: readonly (readonly [Accepted, ...Operation[]])[] = [
  [integers, "div", "rem", "neg", "cvt", "not", "and", "or", "xor", "andr", "orr", "xorr"],
  [
    numbers,
    "add",
    "sub",
    "mul",
    "lt",
    "leq",
    "gt",
    "geq",
    "eq",
    "neq",
    "shl",
    "shr",
    "legacyShr",
    "dshl",
    "dshr",
    "cat",
  ],
  [sized, "pad", "bits", "head", "tail"],
  [fractions, "incp", "decp", "setp"],
  [intervals, "wrap", "clip", "squz"],
  [choices, "select"],
  [ground, "asUInt", "asSInt", "asClock", "asAsyncReset", "asFixedPoint", "asInterval"],
  [accepting("a Bool", "uint"), "asReset"],
];

const signatures = new Map<Operation, Signature>();
for (const [data, ...names] of acceptedBy) {
  for (const name of names) {
    const { operands, parameters } = arities[name];
    const unsigned = name === "select" ? 0 : name === "dshl" || name === "dshr" ? 1 : -1;
    signatures.set(name, { operands, parameters, data, unsigned });
  }
}

/** What is lacking in the form of an operation, whatever its operands are. */
function malformation({ operation, operands, parameters }: Primitive, signature: Signature): string | undefined {
  if (signature.operands !== null && operands.length !== signature.operands)
    return counted(signature.operands, "operand");
  if (operation === "select" && operands.length < 2) return "an index and at least one choice";
  if (parameters.length !== signature.parameters) return counted(signature.parameters, "constant");
  if (operation === "asInterval" || operation === "asFixedPoint") {
    if (Math.abs(Number(parameters.at(-1))) > limits.width) return `a point of at most ${limits.width}`;
    if (!parameters.every((value) => typeof value === "bigint" || Number.isInteger(value))) return "whole numbers";
    return parameters[0]! > parameters[1]! ? "its lower bound first" : undefined;
  }
  // Early Chisel takes all the bits of a signal of no width in this way.
  if (operation === "bits" && parameters[0] === -1 && parameters[1] === 0) return undefined;
  for (const value of parameters) if (!Number.isInteger(value) || value < 0) return "whole numbers, 0 or more";
  return operation === "bits" && parameters[0]! < parameters[1]! ? "its high bit first" : undefined;
}

function checkKinds(name: string, operands: readonly Expression[], signature: Signature, findings: Findings): boolean {
  let first: Type | undefined;
  for (let i = 0; i < operands.length; i++) {
    const { type } = operands[i]!;
    const isData = i !== signature.unsigned;
    if (type.kind === "unknown") return false;
    if (isData ? !signature.data.kinds.has(type.kind) : type.kind !== "uint") {
      const role = `${isData ? "an operand" : i === 0 ? "the index" : "the amount"} of \`${name}\``;
      findings.error(
        "type-unexpected",
        role,
        isData ? signature.data.text : "a UInt",
        describe(operands[i]!),
        typeText(type),
      );
      return false;
    }
    if (!isData) continue;
    first ??= type;
    if (first.kind === type.kind) continue;
    findings.error("operands-mismatched", name, typeText(first), typeText(type));
    return false;
  }
  return true;
}

function checkRanges(value: IntervalType, bounds: IntervalType, overlap: boolean, findings: Findings): boolean {
  const [own, given] = [rangeOf(value), rangeOf(bounds)];
  if (!own || !given) return true;
  const { low, high } = within(given, own.point);
  const sound = low <= high && (!overlap || (own.low <= high && low <= own.high));
  if (!sound) findings.error("interval-out-of-range", typeText(value), typeText(bounds));
  return sound;
}

/** Checks what depends on the operands' widths, where those are known. */
function checkWidths(
  { operation, parameters }: Primitive,
  operands: readonly Expression[],
  findings: Findings,
): boolean {
  const first = operands[0]!;
  switch (operation) {
    case "bits":
    case "head":
    case "tail": {
      const width = widthOf(first.type);
      const count = parameters[0] as number;
      if (width === null || count < width || (count === width && operation !== "bits")) return true;
      const top = `${operation === "head" ? "take" : "drop"} the top ${counted(count, "bit")}`;
      findings.error("bits-out-of-range", operation === "bits" ? `take bit ${count}` : top, describe(first), width);
      return false;
    }
    case "asClock":
    case "asAsyncReset":
    case "asReset":
      if ((widthOf(first.type) ?? 1) === 1) return true;
      findings.error(
        "type-unexpected",
        `the operand of \`${operation}\``,
        "one bit",
        describe(first),
        typeText(first.type),
      );
      return false;
    case "wrap":
    case "clip":
    case "squz":
      return checkRanges(first.type as IntervalType, operands[1]!.type as IntervalType, operation === "squz", findings);
    default:
      return true;
  }
}

/** Reports a result that is wider than the limit. */
export function checkResultWidth(operation: Operation, operands: readonly Type[], result: Type, findings: Findings) {
  const amountWidth = operation === "dshl" ? widthOf(operands[1]!)! : 0;
  if (2 ** amountWidth < limits.width || (widthOf(result) ?? 0) <= limits.width) {
    return checkWidthLimit(result, () => `the result of \`${operationName(operation)}\``, findings);
  }
  findings.error("shift-too-wide", amountWidth);
  return false;
}

/** The type of an operation on typed operands, or `unknown` once a fault in it or in them is reported. */
export function checkOperation(primitive: Primitive, operands: readonly Expression[], findings: Findings): Type {
  const { operation, parameters } = primitive;
  const name = operationName(operation);
  const signature = signatures.get(operation);
  const lacking = signature ? malformation(primitive, signature) : "to be a known operation";
  if (lacking) findings.error("operation-malformed", name, lacking);
  if (lacking || !checkKinds(name, operands, signature!, findings) || !checkWidths(primitive, operands, findings)) {
    return unknownType;
  }
  const types = operands.map((operand) => operand.type);
  const type = operationType(operation, types, parameters);
  const plainlySmall = type.kind === "uint" && type.width! <= limits.width;
  return plainlySmall || checkResultWidth(operation, types, type, findings) ? type : unknownType;
}
