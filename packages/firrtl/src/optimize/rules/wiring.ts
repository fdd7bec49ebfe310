// Operations that only move bits. Each unsigned one becomes `bits` or `cat`, so that few forms have to cancel out.

import { sintType, uintType } from "@hdl/ir";
import { catStarts, operandAt } from "../../support/cat-layout.js";
import type { Rewriter, Rule, Rules } from "../rewriter.js";
import type { Term } from "../terms.js";

/** A `cat` with more operands than this is not copied into another. */
const mostCopiedParts = 32;

const layouts = new WeakMap<Term, readonly number[]>();

function isCast({ operation }: Term): boolean {
  return operation === "asUInt" || operation === "asSInt" || operation === "asClock" || operation === "asAsyncReset";
}

const cast: Rule = (make, [value], type) => {
  if (value.type.kind === type.kind) return value;
  return isCast(value.meaning) ? make.cast(value.meaning.operands[0]!, type) : undefined;
};

function bitsOfCat(make: Rewriter, written: Term, high: number, low: number): Term | undefined {
  const cat = written.meaning;
  const starts = layouts.get(cat) ?? catStarts(cat.operands);
  if (starts.length > mostCopiedParts) layouts.set(cat, starts);
  const first = operandAt(starts, high);
  const parts = cat.operands.slice(first, Math.min(operandAt(starts, low), first + mostCopiedParts) + 1);
  // A slice of a name reads better than several of the things behind it.
  const isNamed = written !== cat && parts.filter((part) => part.value === undefined).length > 1;
  if (isNamed || parts.length > mostCopiedParts) return undefined;
  const slices = parts.map((part, i) => {
    const start = starts[first + i]!;
    return make.bits(part, Math.min(high - start, part.width - 1), Math.max(low - start, 0));
  });
  return make.apply("cat", slices);
}

/** A slice of a bitwise operation with a mask, where the mask is the same all along the slice. */
function bitsOfMasked(make: Rewriter, { operation, operands }: Term, high: number, low: number): Term | undefined {
  const mask = operands.find((operand) => operand.value !== undefined);
  const other = operands.find((operand) => operand !== mask);
  if (!mask || !other || other.width <= high) return undefined;
  const slice = make.constant(mask.value! >> BigInt(low), uintType(high - low + 1));
  if (slice.value !== 0n && BigInt.asIntN(slice.width, slice.value!) !== -1n) return undefined;
  return make.apply(operation as "and" | "or" | "xor", [make.bits(other, high, low), slice]);
}

const bits: Rule = (make, [value], type, [high, low]) => {
  if (type.width === value.width) return make.unsigned(value);
  const { operation, operands, parameters } = value.meaning;
  const [first, second, third] = operands as [Term, Term, Term];
  switch (operation) {
    case "bits":
      return make.bits(first, high + parameters[1]!, low + parameters[1]!);
    case "asUInt":
    case "asSInt":
      return make.bits(first, high, low);
    case "pad":
      return high < first.width ? make.bits(first, high, low) : undefined;
    case "cat":
      return bitsOfCat(make, value, high, low);
    case "and":
    case "or":
    case "xor":
      return bitsOfMasked(make, value.meaning, high, low);
    case "mux":
      if (second.value === undefined || third.value === undefined) return undefined;
      return make.mux(first, make.bits(second, high, low), make.bits(third, high, low));
    default:
      return undefined;
  }
};

/** One term for two neighbours in a `cat`, where they are constants or neighbouring slices of one word. */
function join(make: Rewriter, high: Term, low: Term): Term | undefined {
  if (high.value !== undefined && low.value !== undefined) return make.apply("cat", [high, low]);
  if (high.operation !== "bits" || low.operation !== "bits") return undefined;
  const word = high.operands[0]!;
  if (word.meaning !== low.operands[0]!.meaning || high.parameters[1] !== low.parameters[0]! + 1) return undefined;
  return make.bits(word, high.parameters[0]!, low.parameters[1]!);
}

const cat: Rule = (make, operands) => {
  const parts: Term[] = [];
  const append = (part: Term) => {
    // Wide constants stay apart, as joining each to the last would copy them over and over.
    const joined = parts.length > 0 && parts.at(-1)!.width < 4096 && join(make, parts.at(-1)!, part);
    if (joined) parts[parts.length - 1] = joined;
    else parts.push(part);
  };
  for (const operand of operands) {
    if (operand.operation === "cat" && operand.operands.length <= mostCopiedParts) operand.operands.forEach(append);
    else append(make.unsigned(operand));
  }
  if (parts.length === 1) return parts[0];
  return make.terms.intern("cat", parts, [], uintType(parts.reduce((width, part) => width + part.width, 0)));
};

function shiftLeft(make: Rewriter, value: Term, amount: number): Term {
  return amount === 0 ? value : make.cast(make.apply("cat", [make.unsigned(value), make.zeros(amount)]), value.type);
}

function shiftRight(make: Rewriter, value: Term, amount: number): Term {
  if (amount >= value.width && value.type.kind === "uint") return make.zeros(1);
  return make.cast(make.bits(value, value.width - 1, Math.min(amount, value.width - 1)), value.type);
}

function dynamicShift(shift: typeof shiftLeft): Rule {
  return (make, [value, amount], type) => {
    if (value.value === 0n) return make.constant(0n, type);
    return amount.value === undefined ? undefined : make.fit(shift(make, value, Number(amount.value)), type);
  };
}

export const wiringRules: Rules = {
  asUInt: cast,
  asSInt: cast,
  asClock: cast,
  asAsyncReset: cast,
  bits,
  cat,
  head: (make, [value], _, [count]) => make.bits(value, value.width - 1, value.width - count),
  tail: (make, [value], _, [count]) => make.bits(value, value.width - 1 - count, 0),
  shl: (make, [value], _, [amount]) => shiftLeft(make, value, amount),
  shr: (make, [value], _, [amount]) => shiftRight(make, value, amount),
  dshl: dynamicShift(shiftLeft),
  dshr: dynamicShift(shiftRight),
  cvt: (make, [value], type) => make.fit(value, sintType(type.width)),
  pad(make, [value], _, [width]) {
    if (width <= value.width) return value;
    if (value.type.kind === "uint") return make.apply("cat", [make.zeros(width - value.width), value]);
    return value.operation === "pad" ? make.apply("pad", value.operands, [width]) : undefined;
  },
};

/** An unsigned value without the constant zeros above it, where that takes no new term. */
export function withoutZeroExtension(term: Term): Term {
  const { operation, operands } = term;
  return operation === "cat" && operands.length === 2 && operands[0]!.value === 0n ? operands[1]! : term;
}
