import { type Expression, primitive, type WhenArm } from "@hdl/ir";
import type { BodyBuilder } from "../support/body-builder.js";

/** The conjunction of two bits, without an operation where one is the constant 1. */
export function both(a: Expression, b: Expression): Expression {
  if (a.kind === "literal" && a.value === 1n) return b;
  return b.kind === "literal" && b.value === 1n ? a : primitive("and", [a, b]);
}

/** The conditions of one `when`. Each derived condition is declared once, and only if it is asked for. */
export class Guards {
  /** The arms' own conditions. */
  readonly conditions: readonly Expression[];
  readonly #body: BodyBuilder;
  readonly #anyUpTo: Expression[] = [];

  constructor(arms: readonly WhenArm[], body: BodyBuilder) {
    this.conditions = arms.map(({ condition }) => body.share(condition, "when"));
    this.#body = body;
  }

  /** Whether the condition of an arm, or of any before it, holds. */
  anyUpTo(arm: number): Expression {
    const any = this.#anyUpTo;
    while (any.length <= arm) {
      const own = this.conditions[any.length]!;
      any.push(any.length === 0 ? own : this.#body.share(primitive("or", [any.at(-1)!, own]), "when_any"));
    }
    return any[arm]!;
  }

  /** Whether an arm is the one that takes effect. The arm after the last is `otherwise`. */
  taken(arm: number): Expression {
    const own = this.conditions[arm];
    if (arm === 0) return own!;
    const noneBefore = primitive("not", [this.anyUpTo(arm - 1)]);
    return own ? both(noneBefore, own) : noneBefore;
  }
}
