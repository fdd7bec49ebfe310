// Arithmetic and comparisons.

import { operations, uintType } from "@hdl/ir";
import type { Rewriter, Rule, Rules } from "../rewriter.js";
import type { Term } from "../terms.js";
import { eitherWay } from "./logic.js";
import { withoutZeroExtension } from "./wiring.js";

/** The exponent of a constant that is a power of two. */
function exponentOf({ value }: Term): number | undefined {
  return value !== undefined && value > 0n && (value & (value - 1n)) === 0n ? value.toString(2).length - 1 : undefined;
}

/** The least and the greatest value that a term can have. */
function rangeOf({ value, width, type, meaning }: Term): [bigint, bigint] {
  if (value !== undefined) return [value, value];
  if (type.kind === "sint") return [-(1n << BigInt(width - 1)), (1n << BigInt(width - 1)) - 1n];
  const top = meaning.operation === "cat" ? meaning.operands[0]! : undefined;
  const free = BigInt(top?.value === undefined ? width : width - top.width);
  const least = BigInt.asUintN(width, (top?.value ?? 0n) << free);
  return [least, least + (1n << free) - 1n];
}

type Comparison = "eq" | "neq" | "lt" | "leq" | "gt" | "geq";

/** A comparison of one unsigned bit with a constant is that bit or its inverse. An enum's comparison says more as it is. */
function compareBit(make: Rewriter, bit: Term, holdsWhenSet: () => boolean): Term | undefined {
  if (bit.width !== 1 || bit.type.kind !== "uint" || bit.type.enumeration) return undefined;
  return holdsWhenSet() ? bit : make.not(bit);
}

function comparison(operation: Comparison): Rule {
  const holds = (a: bigint, b: bigint) => operations[operation].value([a, b], [], []) === 1n;
  const isEquality = operation === "eq" || operation === "neq";
  return (make, [a, b]) => {
    if (a.meaning === b.meaning) return make.bit(holds(0n, 0n));
    // By far the commonest comparison: a word with a constant of its own width, which it may or may not equal.
    if (isEquality && a.width === b.width && a.width > 1 && a.meaning.operation !== "cat" && b.value !== undefined)
      return undefined;
    if (a.value !== undefined || b.value !== undefined) {
      const [[leastA, mostA], [leastB, mostB]] = [rangeOf(a), rangeOf(b)];
      const decided = isEquality ? mostA < leastB || mostB < leastA : holds(leastA, mostB) === holds(mostA, leastB);
      if (decided) return make.bit(holds(leastA, mostB));
      const bit = compareBit(make, a.value === undefined ? a : b, () => holds(a.value ?? 1n, b.value ?? 1n));
      if (bit) return bit;
    }
    // Operands may differ in width, so an extension says nothing, and a constant need be no wider than its partner.
    const [left, right] = [narrow(make, a, b), narrow(make, b, a)];
    return left === a && right === b ? undefined : make.apply(operation, [left, right]);
  };
}

function narrow(make: Rewriter, term: Term, partner: Term): Term {
  if (term.value === undefined) return withoutZeroExtension(term);
  const fits = term.type.kind === "uint" && term.value >> BigInt(partner.width) === 0n;
  return fits && term.width !== partner.width ? make.constant(term.value, uintType(partner.width)) : term;
}

export const arithmeticRules: Rules = {
  add: eitherWay((make, a, b, type) => (b.value === 0n ? make.fit(a, type) : undefined)),
  sub(make, [a, b], type) {
    if (b.value === 0n) return make.fit(a, type);
    return a.meaning === b.meaning ? make.constant(0n, type) : undefined;
  },
  mul: eitherWay((make, a, b, type) => {
    if (b.value === 0n) return make.constant(0n, type);
    const exponent = exponentOf(b);
    return exponent === undefined ? undefined : make.fit(make.apply("shl", [a], [exponent]), type);
  }),
  div(make, [a, b], type) {
    if (a.value === 0n || b.value === 0n) return make.constant(0n, type);
    if (b.value === 1n) return make.fit(a, type);
    const exponent = type.kind === "uint" ? exponentOf(b) : undefined;
    if (exponent === undefined) return undefined;
    return exponent < a.width ? make.fit(make.bits(a, a.width - 1, exponent), type) : make.constant(0n, type);
  },
  rem(make, [a, b], type) {
    if (a.value === 0n || b.value === 0n || b.value === 1n) return make.constant(0n, type);
    const exponent = type.kind === "uint" ? exponentOf(b) : undefined;
    return exponent === undefined ? undefined : make.fit(make.bits(a, Math.min(exponent, a.width) - 1, 0), type);
  },
  eq: comparison("eq"),
  neq: comparison("neq"),
  lt: comparison("lt"),
  leq: comparison("leq"),
  gt: comparison("gt"),
  geq: comparison("geq"),
};
