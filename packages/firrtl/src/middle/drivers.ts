import { type Expression, type Location, mux } from "@hdl/ir";
import type { BodyBuilder } from "../support/body-builder.js";
import { builtDepth } from "../support/values.js";

/** A condition of a `when`, and whether it holds. */
export interface Decision {
  readonly condition: Expression;
  readonly holds: boolean;
  readonly location: Location | undefined;
  /** The decision that follows this one. */
  readonly next: Decision | undefined;
}

/** A connected value, or a choice between two. */
interface Driven {
  readonly kind: "driven";
  /** The value; for a choice its condition, until {@link Sink.resolve} has built the `mux`. */
  expression: Expression;
  readonly whenTrue: Driven | undefined;
  readonly whenFalse: Driven | undefined;
  /** The driver that the same sink got before this one. */
  readonly earlier: Driven | undefined;
  uses: number;
  depth: number;
}

/** What drives a sink at some point in a module. Where nothing may, it holds the decisions that lead there. */
export type Driver =
  Driven | { readonly kind: "invalid" } | { readonly kind: "undriven"; readonly decision: Decision | undefined };

export const invalid: Driver = { kind: "invalid" };

const undriven: Driver = { kind: "undriven", decision: undefined };

/** A ground signal that can be connected to, with the drivers that it has had. */
export class Sink {
  readonly target: Expression;
  driver: Driver = undriven;
  /** The innermost open block that declares this sink, or has saved the driver from before it. */
  block: object;
  /** Where it was last connected. */
  location: Location | undefined;
  #latest: Driven | undefined;

  constructor(target: Expression, block: object, location: Location | undefined) {
    this.target = target;
    this.block = block;
    this.location = location;
  }

  /** A driver that is a plain value. */
  value(expression: Expression): Driver {
    return this.#driven(expression, undefined, undefined);
  }

  /** A driver that is one of two. Where one is invalid it is the other. */
  choice(condition: Expression, whenTrue: Driver, whenFalse: Driver, location: Location | undefined): Driver {
    if (whenTrue === whenFalse) return whenTrue;
    if (whenTrue.kind === "undriven") {
      return { kind: "undriven", decision: { condition, holds: true, location, next: whenTrue.decision } };
    }
    if (whenFalse.kind === "undriven") {
      return { kind: "undriven", decision: { condition, holds: false, location, next: whenFalse.decision } };
    }
    if (whenTrue.kind === "invalid") return whenFalse;
    if (whenFalse.kind === "invalid") return whenTrue;
    return this.#driven(condition, whenTrue, whenFalse);
  }

  /** Builds the value of the final driver. Overwritten drivers cost nothing, and shared or deep ones become nodes. */
  resolve(final: Driven, body: BodyBuilder): Expression {
    if (!final.whenTrue) return final.expression;
    const used: Driven[] = [];
    for (let driver: Driven | undefined = final; driver; driver = driver.earlier) {
      if (driver !== final && driver.uses === 0) continue;
      used.push(driver);
      if (driver.whenTrue) driver.whenTrue.uses++;
      if (driver.whenFalse) driver.whenFalse.uses++;
    }
    for (const driver of used.reverse()) {
      const { whenTrue, whenFalse } = driver;
      if (whenTrue && whenFalse) {
        driver.expression = mux(driver.expression, whenTrue.expression, whenFalse.expression);
        driver.depth = Math.max(whenTrue.depth, whenFalse.depth) + 1;
      }
      if (driver === final || (driver.uses === 1 && driver.depth < builtDepth)) continue;
      driver.expression = body.share(driver.expression, this.target);
      driver.depth = 0;
    }
    return final.expression;
  }

  #driven(expression: Expression, whenTrue: Driven | undefined, whenFalse: Driven | undefined): Driven {
    this.#latest = { kind: "driven", expression, whenTrue, whenFalse, earlier: this.#latest, uses: 0, depth: 0 };
    return this.#latest;
  }
}
