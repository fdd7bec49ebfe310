// The statements inside `always` and `initial` blocks.

import { type Constant, commonWidth, type Net, not, same, type Value } from "./expressions.js";

/** Text that only some tools see. The first branch whose macro is defined applies, or else `otherwise`. */
export interface Conditional<T> {
  readonly kind: "conditional";
  readonly branches: readonly { readonly macro: string; readonly body: readonly T[] }[];
  readonly otherwise: readonly T[];
}

/** A piece of a format string: plain text, or a specifier such as `%d` with the value that it takes. */
export type Piece =
  string | { readonly specifier: string; readonly value?: Value | "$time"; readonly signed?: boolean };

export interface CaseArm {
  readonly label: Constant;
  readonly body: readonly Step[];
}

export interface If {
  readonly kind: "if";
  readonly test: Value;
  readonly whenTrue: readonly Step[];
  readonly whenFalse: readonly Step[];
}

export interface Case {
  readonly kind: "case";
  readonly subject: Value;
  /** Their labels all differ. */
  readonly arms: readonly CaseArm[];
  readonly otherwise: readonly Step[];
}

export type Step =
  | If
  | Case
  | Conditional<Step>
  | { readonly kind: "set"; readonly operator: "=" | "<="; readonly target: Value; readonly value: Value }
  | { readonly kind: "for"; readonly counter: Net; readonly from: number; readonly to: number; readonly body: Step }
  | { readonly kind: "write"; readonly stream: "output" | "error"; readonly pieces: readonly Piece[] }
  // Lets rounds of non-blocking assignments pass, with no time passing, by toggling a net of its own.
  | { readonly kind: "linger"; readonly net: Net; readonly rounds: number }
  | { readonly kind: "task"; readonly call: string };

export function set(target: Value, operator: "=" | "<=", value: Value): Step {
  commonWidth(target, value);
  return { kind: "set", operator, target, value };
}

/** An `if`, or only the side that a constant test takes. */
export function branch(test: Value, whenTrue: readonly Step[], whenFalse: readonly Step[] = []): readonly Step[] {
  if (test.kind === "constant") return test.value ? whenTrue : whenFalse;
  return whenTrue.length + whenFalse.length === 0 ? [] : [{ kind: "if", test, whenTrue, whenFalse }];
}

export function ifSynthesis<T>(synthesis: readonly T[], simulation: readonly T[]): Conditional<T> {
  return { kind: "conditional", branches: [{ macro: "SYNTHESIS", body: synthesis }], otherwise: simulation };
}

export function ifIcarus(body: readonly Step[]): Step {
  return { kind: "conditional", branches: [{ macro: "__ICARUS__", body }], otherwise: [] };
}

/** Whether two steps branch on the same test, so that one can do what they do in turn. */
export function branchAlike(a: Step, b: Step): boolean {
  if (a.kind === "if" && b.kind === "if") return same(a.test, b.test) || same(a.test, not(b.test));
  if (a.kind !== "case" || b.kind !== "case" || a.arms.length !== b.arms.length) return false;
  return a.arms.every((arm, i) => same(arm.label, b.arms[i]!.label)) && same(a.subject, b.subject);
}

function join(a: Step, b: Step): Step {
  if (a.kind === "case") {
    const other = b as Case;
    const arms = a.arms.map(({ label, body }, i) => ({ label, body: sequence(body, other.arms[i]!.body) }));
    return { ...a, arms, otherwise: sequence(a.otherwise, other.otherwise) };
  }
  const { test, whenTrue, whenFalse } = a as If;
  const other = b as If;
  const agrees = same(test, other.test);
  return {
    kind: "if",
    test,
    whenTrue: sequence(whenTrue, agrees ? other.whenTrue : other.whenFalse),
    whenFalse: sequence(whenFalse, agrees ? other.whenFalse : other.whenTrue),
  };
}

/**
 * Two lists of steps in turn, joined where they meet and branch alike. Neither may change what a test reads, which
 * holds for non-blocking assignments and prints.
 */
export function sequence(first: readonly Step[], second: readonly Step[]): readonly Step[] {
  if (first.length === 0 || second.length === 0) return first.length === 0 ? second : first;
  const last = first[first.length - 1]!;
  if (!branchAlike(last, second[0]!)) return first.concat(second);
  const steps = second.length === 1 ? first.slice() : first.concat(second.slice(1));
  steps[first.length - 1] = join(last, second[0]!);
  return steps;
}
