// The Verilog for each primitive operation. Operands are brought to one width before an operator sees them.

import { type Expression, knownWidth, type Primitive } from "@hdl/ir";
import {
  arithmetic,
  choice,
  comparison,
  concatenation,
  constant,
  element,
  not,
  shift,
  slice,
  unary,
  type Value,
  wholeNet,
} from "../syntax/expressions.js";
import { divide } from "./division.js";
import type { Scope } from "./scope.js";
import { bitsOf, operandOf, shortened } from "./values.js";

const bitwise = { and: "&", or: "|", xor: "^" } as const;
const reductions = { andr: "&", orr: "|", xorr: "^" } as const;
const comparisons = { eq: "==", neq: "!=", lt: "<", leq: "<=", gt: ">", geq: ">=" } as const;

/** Verilator refuses a wider signed product. */
const widestSignedProduct = 512;
/** Simulators cut a wider shift amount short, or refuse it. */
const widestShiftAmount = 31;
/** Parsers recurse on the parts of a concatenation. */
const longestConcatenation = 64;

/** `width` bits of an operation's result from bit `low` up, all within the result's width. */
export function operationBits(scope: Scope, primitive: Primitive, low: number, width: number): Value {
  const { operation, operands, parameters } = primitive;
  const a = operands[0]!;
  const b = operands[1]!;
  switch (operation) {
    case "add":
    case "sub":
    case "mul":
    case "neg":
    case "dshl":
      return sliced(scope, wrapping(scope, primitive, low + width), low, width);
    case "div":
    case "rem":
      return sliced(scope, divide(scope, operation === "div" ? "/" : "%", a, b), low, width);
    case "dshr":
      return shiftRight(scope, a, b, low, width);
    case "eq":
    case "neq":
    case "lt":
    case "leq":
    case "gt":
    case "geq": {
      const common = Math.max(knownWidth(a.type), knownWidth(b.type), 1);
      const side = (own: Expression, other: Expression) => scope.labelled(operandOf(scope, own, 0, common), other.type);
      const signed = a.type.kind === "sint" && operation !== "eq" && operation !== "neq";
      return comparison(comparisons[operation], side(a, b), side(b, a), signed);
    }
    case "not":
      return not(operandOf(scope, a, low, width));
    case "and":
    case "or":
    case "xor":
      return arithmetic(bitwise[operation], operandOf(scope, a, low, width), operandOf(scope, b, low, width));
    case "andr":
    case "orr":
    case "xorr":
      if (knownWidth(a.type) === 0) return constant(operation === "andr" ? 1n : 0n, 1);
      return unary(reductions[operation], operandOf(scope, a));
    case "shl": {
      const zeros = Math.min(Number(parameters[0]) - low, width);
      if (zeros <= 0) return bitsOf(scope, a, -zeros, width);
      if (zeros === width) return constant(0n, width);
      return concatenation([operandOf(scope, a, 0, width - zeros), constant(0n, zeros)]);
    }
    case "shr":
      return bitsOf(scope, a, low + Math.min(Number(parameters[0]), knownWidth(a.type)), width);
    case "bits":
      return bitsOf(scope, a, low + Number(parameters[1]), width);
    case "head":
      return bitsOf(scope, a, low + knownWidth(a.type) - Number(parameters[0]), width);
    case "cat":
      return joined(scope, primitive, low, width);
    case "select":
      return shortSelect(scope, primitive, low, width);
    case "tail":
    case "asUInt":
    case "asSInt":
    case "asClock":
    case "asAsyncReset":
    case "asReset":
      return bitsOf(scope, a, low, width);
    default:
      throw new TypeError(`the low form has no ${operation} operation`);
  }
}

function sliced(scope: Scope, value: Value, low: number, width: number): Value {
  return width === value.width ? value : slice(scope.simple(value), low, width);
}

/** The low bits of an operation, which depend on no higher bits of its operands, whatever their sign. */
function wrapping(scope: Scope, { operation, operands }: Primitive, width: number): Value {
  const left = operandOf(scope, operands[0]!, 0, width);
  if (operation === "neg") return unary("-", left);
  if (operation === "dshl") return shift("<<", left, shiftAmount(scope, operands[1]!, width));
  const right = operandOf(scope, operands[1]!, 0, width);
  if (operation !== "mul") return arithmetic(operation === "add" ? "+" : "-", left, right);
  // The bits are the same either way, but only in a signed product does synthesis see through a sign extension.
  const extendsSign = operands.some(({ type }) => type.kind === "sint" && type.width! < width);
  return arithmetic("*", left, right, extendsSign && width <= widestSignedProduct);
}

/** A shift amount of modest width, which is at least `limit` wherever the true amount is. */
function shiftAmount(scope: Scope, expression: Expression, limit: number): Value {
  const amount = operandOf(scope, expression);
  if (amount.width <= widestShiftAmount) return amount;
  const bits = scope.simple(amount);
  const useful = limit.toString(2).length;
  return concatenation([unary("|", slice(bits, useful, bits.width - useful)), slice(bits, 0, useful)]);
}

function shiftRight(scope: Scope, a: Expression, b: Expression, low: number, width: number): Value {
  const operand = operandOf(scope, a);
  const amount = shiftAmount(scope, b, operand.width);
  const net = wholeNet(operand);
  if (net && low === 0 && width === 1 && net.width === 2 ** amount.width) return element(net, amount, 1);
  return sliced(scope, shift(a.type.kind === "sint" ? ">>>" : ">>", operand, amount), low, width);
}

function joined(scope: Scope, { operands, type }: Primitive, low: number, width: number): Value {
  let parts: Value[] = [];
  let top = knownWidth(type);
  for (const operand of operands) {
    const bottom = top - knownWidth(operand.type);
    const from = Math.max(bottom, low);
    const count = Math.min(top, low + width) - from;
    if (count > 0) parts.push(operandOf(scope, operand, from - bottom, count));
    top = bottom;
  }
  while (parts.length > longestConcatenation) {
    const all = parts;
    parts = Array.from({ length: Math.ceil(all.length / longestConcatenation) }, (_, group) =>
      shortened(scope, concatenation(all.slice(group * longestConcatenation, (group + 1) * longestConcatenation))),
    );
  }
  return concatenation(parts);
}

/** A select with too few choices for a `case`. */
function shortSelect(scope: Scope, { operands }: Primitive, low: number, width: number): Value {
  const [index, first, ...others] = operands.slice(0, 2 ** knownWidth(operands[0]!.type) + 1);
  const fallback = operandOf(scope, first!, low, width);
  if (others.length === 0) return fallback;
  const position = others.length > 1 ? scope.simple(operandOf(scope, index!)) : operandOf(scope, index!);
  return others.reduceRight((rest, other, i) => {
    const test = position.width === 1 ? position : comparison("==", position, constant(BigInt(i + 1), position.width));
    return choice(test, operandOf(scope, other, low, width), rest);
  }, fallback);
}
