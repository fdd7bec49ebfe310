// The operators that FixedPoint and Interval share. Each gives its result's format, and builds its raw signal.

import { Bool, isSignal, litValue, type Num, type SInt, typeOf, type UInt, widthOf } from "@hdl/core";
import { ownerOf } from "../support/design.js";
import { fail } from "../support/errors.js";
import { checkedPlaces, constantOf, decimal, endsAt, type Format, spanning } from "./format.js";
import { formatIn } from "./inference.js";
import { built, type Kind, rawFor, Scaled, widthOrNull } from "./kind.js";
import { checkRounding, type Rounding, rounded, roundedConstant, scaled } from "./rounding.js";

/** A signed number with a binary point. Operators align their operands' points, and drop no bit unless they say so. */
export interface Fractional<T> extends Num<T> {
  /** Exists only for the type checker. */
  readonly "~kind": "Opaque";
  /** The number times 2 to the power of its binary point. */
  readonly raw: SInt;
  /** The number of fractional bits. Where that is inferred, it is `undefined` until the design is elaborated. */
  readonly binaryPoint: number | undefined;
  /** Multiplied by a power of 2, exactly. */
  shl(amount: UInt | number): T;
  /** Divided by a power of 2 and rounded down, since the binary point stays. `mul(0.25)` divides exactly. */
  shr(amount: UInt | number): T;
  /** The same number with another binary point. Fewer bits round it, down unless told. */
  setBinaryPoint(binaryPoint: number, rounding?: Rounding): T;
  /** The same number with more fractional bits. */
  increasePrecision(bits: number): T;
  /** The number with fewer fractional bits, rounded down unless told. */
  decreasePrecision(bits: number, rounding?: Rounding): T;
  /** The raw integer for a number, which must be exactly a value of this signal's type. */
  toRaw(value: number | bigint): bigint;
  /** The JavaScript number that is nearest to what a raw integer stands for. */
  fromRaw(raw: bigint): number;
}

type Combine<N> = (a: N, b: N) => N;

/** The range of a function that is at its extremes where its operands are. */
function corners(point: number, as: readonly bigint[], bs: readonly bigint[], combine: Combine<bigint>): Format {
  return spanning(
    point,
    as.flatMap((a) => bs.map((b) => combine(a, b))),
  );
}

/** Calls a function on two raw signals, brought to the finer of their points. */
function aligned<R>(operate: (a: SInt, b: SInt) => R) {
  return ([a, b]: SInt[], [x, y]: Format[]) =>
    operate(scaled(a!, Math.max(y!.point - x!.point, 0)), scaled(b!, Math.max(x!.point - y!.point, 0)));
}

/** The least and the greatest amount of a shift. */
function amountsOf(amount: unknown, method: string): bigint[] {
  const what = `the amount of ${method}`;
  if (!isSignal(amount)) return [BigInt(checkedPlaces(amount, what, 0))];
  if (!["UInt", "Bool"].includes(typeOf(amount).shape.kind)) fail("bad-operand", what, "a UInt or a number", amount);
  const constant = litValue(amount);
  if (constant !== undefined) return amountsOf(Number(constant), method);
  // Any integer that can be made is 0 or -1 after a shift right by this much.
  const most = Math.min(2 ** widthOf(amount) - 1, 2 ** 31);
  return [0n, BigInt(method === "shl" ? checkedPlaces(most, `the most that ${what} can be`, 0) : most)];
}

export abstract class FractionalSignal<T extends Scaled> extends Scaled {
  protected abstract get kind(): Kind<T>;

  protected get format(): Format | undefined {
    return formatIn(this.parameters, ownerOf(this));
  }

  get binaryPoint(): number | undefined {
    return this.format?.point;
  }

  toRaw(value: unknown): bigint {
    return rawFor(constantOf(value, "the value of a number"), this.#finalFormat(), widthOrNull(this));
  }

  fromRaw(raw: bigint): number {
    return Number(decimal({ raw, point: this.#finalFormat().point }));
  }

  add(other: unknown): T {
    return this.#arithmetic("add", other, (a, b) => a + b);
  }

  addExpand(other: unknown): T {
    return this.#arithmetic("addExpand", other, (a, b) => a + b);
  }

  sub(other: unknown): T {
    return this.#arithmetic("sub", other, (a, b) => a - b);
  }

  subExpand(other: unknown): T {
    return this.#arithmetic("subExpand", other, (a, b) => a - b);
  }

  min(other: unknown): T {
    return this.#arithmetic("min", other, (a, b) => spanning(0, [a, b]).ends[0]!);
  }

  max(other: unknown): T {
    return this.#arithmetic("max", other, (a, b) => spanning(0, [a, b]).ends[1]!);
  }

  mul(other: unknown): T {
    return this.kind.result(
      this.#operands("mul", other),
      (x, y) => corners(x.point + y.point, x.ends, y.ends, (a, b) => a * b),
      ([a, b]) => a!.mul(b!),
    );
  }

  eq(other: unknown): Bool {
    return this.#compare("eq", other);
  }

  neq(other: unknown): Bool {
    return this.#compare("neq", other);
  }

  lt(other: unknown): Bool {
    return this.#compare("lt", other);
  }

  lte(other: unknown): Bool {
    return this.#compare("lte", other);
  }

  gt(other: unknown): Bool {
    return this.#compare("gt", other);
  }

  gte(other: unknown): Bool {
    return this.#compare("gte", other);
  }

  shl(amount: UInt | number): T {
    return this.#shift("shl", amount, (a, b) => a << b);
  }

  shr(amount: UInt | number): T {
    return this.#shift("shr", amount, (a, b) => a >> b);
  }

  setBinaryPoint(binaryPoint: number, rounding: Rounding = "floor"): T {
    checkedPlaces(binaryPoint, "a binary point");
    return this.#round(() => binaryPoint, rounding);
  }

  increasePrecision(bits: number): T {
    checkedPlaces(bits, "the bits of increasePrecision", 0);
    return this.#round((point) => point + bits, "floor");
  }

  decreasePrecision(bits: number, rounding: Rounding = "floor"): T {
    checkedPlaces(bits, "the bits of decreasePrecision", 0);
    return this.#round((point) => point - bits, rounding);
  }

  #finalFormat(): Format {
    return this.format ?? fail("format-not-inferred", `this ${this.kind.signalClass.name}`, true);
  }

  #operands(method: string, other: unknown): Scaled[] {
    const { signalClass } = this.kind;
    const what = `the operand of ${method}`;
    if (other instanceof signalClass) return [this, other];
    if (typeof other === "number" || typeof other === "bigint")
      return [this, this.kind.number(other, what, this.parameters)];
    return fail("bad-operand", what, `a number or another ${signalClass.name}`, other);
  }

  #arithmetic(
    method: "add" | "addExpand" | "sub" | "subExpand" | "min" | "max",
    other: unknown,
    exact: Combine<bigint>,
  ): T {
    const derive = (x: Format, y: Format) => {
      const point = Math.max(x.point, y.point);
      return corners(point, endsAt(x, point), endsAt(y, point), exact);
    };
    return this.kind.result(
      this.#operands(method, other),
      derive,
      aligned((a, b) => a[method](b)),
    );
  }

  #compare(method: "eq" | "neq" | "lt" | "lte" | "gt" | "gte", other: unknown): Bool {
    const later = { type: Bool(), read: (wire: Bool) => wire.orR() };
    return built(
      this.#operands(method, other),
      aligned((a, b) => a[method](b)),
      later,
    );
  }

  #shift(method: "shl" | "shr", amount: UInt | number, exact: Combine<bigint>): T {
    const amounts = amountsOf(amount, method);
    return this.kind.result(
      [this],
      ({ point, ends }) => corners(point, ends, amounts, exact),
      ([raw]) => raw![method](amount),
    );
  }

  #round(move: (point: number) => number, rounding: Rounding): T {
    checkRounding(rounding);
    const dropped = ({ point }: Format) => point - move(point);
    return this.kind.result(
      [this],
      (from) => ({
        point: move(from.point),
        ends: from.ends.map((end) => roundedConstant(end, dropped(from), rounding)),
      }),
      ([raw], [from]) => rounded(raw!, dropped(from!), rounding),
    );
  }
}
