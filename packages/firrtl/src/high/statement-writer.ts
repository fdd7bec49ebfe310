import {
  type Connect,
  type DefinedModule,
  type Expression,
  elementOf,
  fieldOf,
  type Reference,
  reference,
  type Statement,
  type Type,
} from "@hdl/ir";
import { BodyBuilder } from "../support/body-builder.js";
import { isAggregate } from "../support/leaves.js";
import { findField } from "../support/type-facts.js";

/** Decides whether two aggregates can be connected as they are. */
export type KeepWhole = (target: Type, value: Type) => boolean;

/** A builder for the passes before the high form, where connects have modes and every name must stay in scope. */
export class StatementWriter extends BodyBuilder {
  override connect(target: Expression, value: Expression, mode: Connect["mode"] = "strict"): void {
    this.add({ kind: "connect", target, value, mode, location: this.location });
  }

  invalidate(target: Expression): void {
    this.add({ kind: "invalidate", target, location: this.location });
  }

  /** A temporary wire. */
  wire(type: Type, about: string | Expression): Reference {
    const name = this.temporary(about);
    this.add({ kind: "wire", name, type, location: this.location });
    return reference(name, type);
  }

  /** Gives a computed value a name in the current block, so that it is cheap to repeat. */
  named(value: Expression, about: string | Expression): Expression {
    if (value.kind !== "primitive" && value.kind !== "mux" && value.kind !== "validIf") return value;
    const name = this.temporary(about);
    this.add({ kind: "node", name, value, location: this.location });
    return reference(name, value.type);
  }

  /**
   * Takes a connection apart, no further than it must, and visits each pair of parts that both sides have. The
   * target's flips decide which of a pair is the sink.
   */
  split(
    target: Expression,
    value: Expression,
    keepWhole: KeepWhole,
    visit: (sink: Expression, source: Expression) => void,
  ) {
    const descend = (left: Expression, right: Expression, flipped: boolean): void => {
      const [a, b] = [left.type, right.type];
      if (!isAggregate(a) || (flipped ? keepWhole(b, a) : keepWhole(a, b))) {
        visit(flipped ? right : left, flipped ? left : right);
        return;
      }
      const whole = this.named(right, left);
      if (a.kind === "vector") {
        const length = Math.min(a.length, (b as typeof a).length);
        for (let i = 0; i < length; i++) descend(elementOf(left, i), elementOf(whole, i), flipped);
        return;
      }
      for (const { name, type, flipped: turns } of a.fields) {
        const other = findField(b as typeof a, name);
        if (other) descend(fieldOf(left, name, type), fieldOf(whole, name, other.type), flipped !== turns);
      }
    };
    descend(target, value, false);
  }
}

/** Replaces each statement of a module by what `change` writes, followed by what it returns. */
export function rewriteStatements(
  module: DefinedModule,
  change: (statement: Statement, writer: StatementWriter) => Statement | undefined,
): DefinedModule {
  const writer = new StatementWriter(module);
  return writer.rewrite((statement) => change(statement, writer));
}
