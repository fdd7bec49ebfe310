import { isSignal, S, type Type, typeOf, view } from "@hdl/core";
import { fail } from "../support/errors.js";
import { endsAt, type Format, formatText, rangeText, spanning, widthFor } from "./format.js";
import { type Fractional, FractionalSignal } from "./fractional.js";
import { known, type Plan } from "./inference.js";
import { Kind, rawFor, type Scaled } from "./kind.js";
import { clipped, wrapped } from "./overflow.js";
import { type IntervalRange, Range } from "./range.js";
import { nearest, roundedConstant } from "./rounding.js";

/** What gives the bounds to bring an Interval within: a range, a type, or a signal of that type. */
export type IntervalBounds = IntervalRange | Type<Interval> | Interval;

/** A number with a range and a binary point. Each result has the range that it can reach, so nothing overflows. */
export interface Interval extends Fractional<Interval> {
  /** Its least and greatest value. Where they are inferred, it is `undefined` until the design is elaborated. */
  readonly range: IntervalRange | undefined;
  /** The exact sum. */
  add(other: Interval | number | bigint): Interval;
  /** The exact difference. */
  sub(other: Interval | number | bigint): Interval;
  /** The exact negation. */
  neg(): Interval;
  /** The exact magnitude. */
  abs(): Interval;
  /** The nearest value within some bounds, with the same binary point: it saturates. */
  clip(bounds: IntervalBounds): Interval;
  /** The value within some bounds, with the same binary point, that counting on from one bound to the other reaches. */
  wrap(bounds: IntervalBounds): Interval;
  /** The same value, promised to be within some bounds. It takes no logic, and any other value is undefined. */
  squeeze(bounds: IntervalBounds): Interval;
}

/** The plan of the bounds of `clip`, `wrap` or `squeeze`, where they are those of a type. */
function planOf(bounds: unknown, method: string): Plan {
  const { shape } = ((isSignal(bounds) ? typeOf(bounds) : bounds) ?? {}) as Partial<Type>;
  if (shape?.kind === "Opaque" && shape.name === IntervalSignal.name) return shape.parameters as Plan;
  return fail("bad-operand", `the bounds of ${method}`, "a range, an Interval or the type of one", bounds);
}

/** The raw integers within a format's range, at any point. */
function endsWithin({ point, ends }: Format, wanted: number): bigint[] {
  return ends.map((end, i) => roundedConstant(end, point - wanted, i === 0 ? "ceil" : "floor"));
}

/** Each end of a range, moved to within another. */
function clamped(from: readonly bigint[], [low, high]: readonly bigint[]): bigint[] {
  return from.map((end) => (end < low! ? low! : end > high! ? high! : end));
}

class IntervalSignal extends FractionalSignal<IntervalSignal> {
  static override readonly name = "Interval";

  protected get kind(): Kind<IntervalSignal> {
    return intervals;
  }

  get range(): IntervalRange | undefined {
    const { format } = this;
    return format && new Range(rangeText(format));
  }

  /** Keeps a testbench's random values within the range. */
  get rawRange(): readonly bigint[] | undefined {
    return this.format?.ends;
  }

  override add(other: unknown): IntervalSignal {
    return this.addExpand(other);
  }

  override sub(other: unknown): IntervalSignal {
    return this.subExpand(other);
  }

  neg(): IntervalSignal {
    const derive = ({ point, ends }: Format) =>
      spanning(
        point,
        ends.map((end) => -end),
      );
    return intervals.result([this], derive, ([raw]) => S(0).subExpand(raw!));
  }

  abs(): IntervalSignal {
    const derive = ({ point, ends }: Format) =>
      spanning(
        point,
        [...ends, ...clamped([0n], ends)].map((end) => (end < 0n ? -end : end)),
      );
    return intervals.result([this], derive, ([raw], [from]) => raw!.pad(widthFor(from!.ends) + 1).abs());
  }

  clip(bounds: unknown): IntervalSignal {
    return this.#bring("clip", bounds, clipped);
  }

  wrap(bounds: unknown): IntervalSignal {
    return this.#bring("wrap", bounds, wrapped);
  }

  squeeze(bounds: unknown): IntervalSignal {
    return this.#bring("squeeze", bounds, (raw) => raw);
  }

  #bring(method: string, bounds: unknown, build: typeof clipped): IntervalSignal {
    const range = bounds instanceof Range ? bounds : undefined;
    const target = ({ point, ends }: Format, other?: Format) => range?.endsAt(point, ends) ?? endsWithin(other!, point);
    const derive = (from: Format, other?: Format) =>
      spanning(from.point, method === "wrap" ? target(from, other) : clamped(from.ends, target(from, other)));
    return intervals.result(range ? [this] : [this, planOf(bounds, method)], derive, ([raw], [from, other]) => {
      const [low, high] = target(from!, other) as [bigint, bigint];
      const text = String(range ?? rangeText(other!));
      if (low > high) fail("empty-range", text, from!.point);
      if (method !== "wrap" && (high < from!.ends[0]! || low > from!.ends[1]!))
        fail("disjoint-ranges", method, formatText(from!), text);
      return build(raw!, from!.ends, [low, high]);
    });
  }
}

export const intervals: Kind<IntervalSignal> = new Kind(IntervalSignal, true);

function checkedRange(given: unknown, what: string): Range {
  if (given === undefined) return new Range("[?, ?].?");
  return given instanceof Range ? given : fail("bad-operand", what, "a range, such as range`[0, 9]`", given);
}

/** A range's format, with what it leaves open taken from another. */
function completed(range: Range, other: Format): Format {
  const point = range.binaryPoint ?? other.point;
  // Bits that this point drops are for the assignment to report.
  return { point, ends: range.endsAt(point, endsAt(other, point)) };
}

/** The type of a number within a range. What the range leaves open is inferred, to hold all that is assigned to signals of this type. */
export function Interval(range?: IntervalRange): Type<Interval>;
export function Interval(given?: unknown): Type {
  const range = checkedRange(given, "the range of Interval");
  const { binaryPoint: point } = range;
  if (point === undefined || !range.isBounded)
    return intervals.type(intervals.open(`Interval ${range}`, (assigned) => completed(range, assigned)));
  const ends = range.endsAt(point);
  if (ends[0]! > ends[1]!) fail("empty-range", String(range), point);
  return intervals.type(known({ point, ends }));
}

/** An Interval literal: exactly a number, or the nearest value of a range. */
export function I(value: number | bigint, range?: IntervalRange): Interval;
export function I(value: unknown, given?: unknown): unknown {
  const range = checkedRange(given, "the range of I");
  const constant = nearest(value, range.binaryPoint, "the value of I");
  const format = completed(range, { point: constant.point, ends: [constant.raw, constant.raw] });
  return view<Type<Scaled>>(intervals.type(known(format)), S(rawFor(constant, format, null)));
}
