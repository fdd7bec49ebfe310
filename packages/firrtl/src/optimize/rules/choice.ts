// `mux` and `select`.

import type { Operands, Rewriter, Rule, Rules } from "../rewriter.js";
import type { Term } from "../terms.js";
import { withoutZeroExtension } from "./wiring.js";

/** What an arm comes to, given that it is only chosen while a condition has one value. */
function given(make: Rewriter, arm: Term, condition: Term, holds: boolean): Term {
  const { operation, operands } = arm.meaning;
  if (arm.meaning === condition.meaning) return make.bit(holds);
  return operation === "mux" && operands[0]!.meaning === condition.meaning ? operands[holds ? 1 : 2]! : arm;
}

/** A choice between bits, one of them constant, is a gate. */
function asGate(make: Rewriter, condition: Term, whenTrue: Term, whenFalse: Term): Term | undefined {
  if (whenFalse.value === 0n) return make.apply("and", [condition, whenTrue]);
  if (whenTrue.value === 1n) return make.apply("or", [condition, whenFalse]);
  if (whenTrue.value === 0n) return make.apply("and", [make.not(condition), whenFalse]);
  return whenFalse.value === 1n ? make.apply("or", [make.not(condition), whenTrue]) : undefined;
}

/**
 * A `when` inside a `when` falls back on one value twice. Joining their conditions leaves it one use, so that it needs
 * no name and synthesis sees one enable. A plain signal or constant costs nothing to repeat, and is left as written.
 */
function joinNested(make: Rewriter, reached: () => Term, inner: Term, fallback: Term): Term | undefined {
  const { operation } = fallback.meaning;
  if (inner.operation !== "mux" || operation === "signal" || operation === "literal") return undefined;
  const [condition, whenTrue, whenFalse] = inner.operands as Operands;
  const fallsBackWhenFalse = whenFalse.meaning === fallback.meaning;
  if (!fallsBackWhenFalse && whenTrue.meaning !== fallback.meaning) return undefined;
  const chosen = make.apply("and", [reached(), fallsBackWhenFalse ? condition : make.not(condition)]);
  return make.mux(chosen, fallsBackWhenFalse ? whenTrue : whenFalse, fallback);
}

/** Neighbouring arms of a lookup that give one constant need one mux. Arms on an enum stay apart, to read as a `case`. */
function joinEqualArms(make: Rewriter, condition: Term, value: Term, rest: Term): Term | undefined {
  if (value.value === undefined || rest.operation !== "mux" || rest.operands[1]!.value !== value.value)
    return undefined;
  if (condition.meaning.operands.some(({ type }) => type.kind === "uint" && type.enumeration)) return undefined;
  return make.mux(make.apply("or", [condition, rest.operands[0]!]), value, rest.operands[2]!);
}

const mux: Rule = (make, [condition, a, b], type) => {
  const whenTrue = given(make, a, condition, true);
  const whenFalse = given(make, b, condition, false);
  if (whenTrue.meaning === whenFalse.meaning) return whenTrue;
  if (whenTrue !== a || whenFalse !== b) return make.mux(condition, whenTrue, whenFalse);
  const joined = joinNested(make, () => condition, a, b) ?? joinNested(make, () => make.not(condition), b, a);
  if (joined) return joined;
  // The choices that lead to a register stay as they were written, since they become its enable.
  if (a.holds || b.holds) return undefined;
  return type.kind === "uint" && type.width === 1
    ? asGate(make, condition, a, b)
    : joinEqualArms(make, condition, a, b);
};

const select: Rule = (make, operands) => {
  const index = withoutZeroExtension(operands[0]);
  const choices = operands.slice(1, 1 + Math.min(operands.length, 2 ** index.width));
  if (index.value !== undefined) return choices[Number(index.value)] ?? choices[0];
  if (choices.every((choice) => choice.meaning === choices[0]!.meaning)) return choices[0];
  if (index.width === 1) return make.mux(index, choices[1]!, choices[0]!);
  return index === operands[0] && choices.length === operands.length - 1
    ? undefined
    : make.apply("select", [index].concat(choices));
};

export const choiceRules: Rules = { mux, select };
