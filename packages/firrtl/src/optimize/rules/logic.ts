// Bitwise operations and reductions.

import type { GroundType } from "@hdl/ir";
import type { Operands, Rewriter, Rule, Rules } from "../rewriter.js";
import type { Term } from "../terms.js";

/** Makes a rule for a commutative operation out of one that looks at the operands in one order. */
export function eitherWay(rule: (make: Rewriter, a: Term, b: Term, type: GroundType) => Term | undefined): Rule {
  return (make, [a, b], type) => rule(make, a, b, type) ?? rule(make, b, a, type);
}

/** Whether a term is a constant whose bits are all set, once extended to a width. */
function isOnes({ value }: Term, width: number): boolean {
  return value !== undefined && BigInt.asIntN(width, value) === -1n;
}

function isComplement(a: Term, b: Term): boolean {
  return b.meaning.operation === "not" && b.meaning.operands[0]!.meaning === a.meaning;
}

/** Whether `whole` is an operation on `part` and something else, and no wider than it. */
function contains(whole: Term, operation: "and" | "or", part: Term): boolean {
  const { operands, operation: own } = whole.meaning;
  return (
    own === operation && whole.width === part.width && operands.some((operand) => operand.meaning === part.meaning)
  );
}

/** `and` and `or` are the same rule, with the parts of 0 and 1 swapped. */
function lattice(own: "and" | "or", dual: "and" | "or"): Rule {
  const absorbing = own === "and" ? 0n : -1n;
  return eitherWay((make, a, b, type) => {
    const [isZero, isFull] = [b.value === 0n, isOnes(b, type.width!)];
    if ((own === "and" ? isZero : isFull) || isComplement(a, b)) return make.constant(absorbing, type);
    if (isZero || isFull || a.meaning === b.meaning || contains(b, dual, a)) return make.fit(a, type);
    return contains(b, own, a) ? b : undefined;
  });
}

function reduction(operation: "andr" | "orr" | "xorr"): Rule {
  return (make, [value]: Operands) => {
    if (value.width === 1) return make.unsigned(value);
    const parts = value.meaning.operation === "cat" ? value.meaning.operands : [];
    const varying = parts.filter((part) => part.value === undefined);
    if (varying.length === parts.length || varying.length === 0) return undefined;
    const fixed = make.apply(
      "cat",
      parts.filter((part) => part.value !== undefined),
    );
    const halves = [make.apply("cat", varying), fixed].map((half) => make.apply(operation, [half]));
    return make.apply(operation === "andr" ? "and" : operation === "orr" ? "or" : "xor", halves);
  };
}

export const logicRules: Rules = {
  and: lattice("and", "or"),
  or: lattice("or", "and"),
  xor: eitherWay((make, a, b, type) => {
    if (b.value === 0n) return make.fit(a, type);
    if (isOnes(b, type.width!)) return make.not(make.fit(a, type));
    if (a.meaning === b.meaning) return make.constant(0n, type);
    return isComplement(a, b) ? make.constant(-1n, type) : undefined;
  }),
  not: (make, [{ meaning }]) => (meaning.operation === "not" ? make.unsigned(meaning.operands[0]!) : undefined),
  andr: reduction("andr"),
  orr: reduction("orr"),
  xorr: reduction("xorr"),
};
