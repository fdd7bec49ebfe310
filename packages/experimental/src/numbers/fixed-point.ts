import { S, type SInt, type Type, view } from "@hdl/core";
import { fail } from "../support/errors.js";
import { checkedPlaces, endsOfWidth } from "./format.js";
import { type Fractional, FractionalSignal } from "./fractional.js";
import { derived, known } from "./inference.js";
import { Kind, rawFor, type Scaled, widthOrNull } from "./kind.js";
import { clipped } from "./overflow.js";
import { nearest } from "./rounding.js";

/** A signed number with a width and a binary point. `add`, `sub`, `neg` and `abs` wrap, as those of an SInt do. */
export interface FixedPoint extends Fractional<FixedPoint> {
  /** The nearest number that has a width, with the same binary point: it saturates. */
  clip(width: number): FixedPoint;
  /** Exactly `width` bits, with the same binary point: a greater number wraps. */
  truncate(width: number): FixedPoint;
}

/** The bits of a FixedPoint. */
export interface FixedPointFormat {
  /** All its bits, the sign included. */
  readonly width?: number;
  /** Its fractional bits. It may be negative, or more than the width. */
  readonly binaryPoint?: number;
}

class FixedPointSignal extends FractionalSignal<FixedPointSignal> {
  static override readonly name = "FixedPoint";

  protected get kind(): Kind<FixedPointSignal> {
    return fixedPoints;
  }

  neg(): FixedPointSignal {
    return this.#samePoint((raw) => raw.neg());
  }

  abs(): FixedPointSignal {
    return this.#samePoint((raw) => raw.abs());
  }

  truncate(width: number): FixedPointSignal {
    checkedPlaces(width, "the width of truncate", 0);
    return this.#resized(this.raw.truncate(width));
  }

  clip(width: number): FixedPointSignal {
    const to = endsOfWidth(checkedPlaces(width, "the width of clip", 1));
    const own = widthOrNull(this);
    return this.#resized(clipped(this.raw, own === null ? [] : endsOfWidth(own), to).truncate(width));
  }

  /** Its width is known at once, even where its binary point is not. */
  #resized(raw: SInt): FixedPointSignal {
    return fixedPoints.wrap(
      raw,
      derived([this.parameters], (format) => format),
    );
  }

  #samePoint(operate: (raw: SInt) => SInt): FixedPointSignal {
    return fixedPoints.result(
      [this],
      (format) => format,
      ([raw]) => operate(raw!),
    );
  }
}

export const fixedPoints: Kind<FixedPointSignal> = new Kind(FixedPointSignal, false);

function formatOf(first: unknown, second: unknown, what: string): FixedPointFormat {
  const isOptions = typeof first === "object" && first !== null;
  const { width, binaryPoint, ...others } = (
    isOptions ? first : { width: first, binaryPoint: second }
  ) as FixedPointFormat;
  for (const key of Object.keys(others)) fail("bad-operand", `each option of ${what}`, "width or binaryPoint", key);
  if (width !== undefined) checkedPlaces(width, "a width", 0);
  if (binaryPoint !== undefined) checkedPlaces(binaryPoint, "a binary point");
  return { width, binaryPoint };
}

/** The type of a fixed-point number with `width` bits, of which `binaryPoint` are fractional. */
export function FixedPoint(width: number, binaryPoint: number): Type<FixedPoint>;
/** The type of a fixed-point number. What is left out is inferred, to hold all that is assigned to signals of this type. */
export function FixedPoint(format?: FixedPointFormat): Type<FixedPoint>;
export function FixedPoint(first?: unknown, second?: unknown): Type {
  const { width, binaryPoint: point } = formatOf(first, second, "FixedPoint");
  const plan = point === undefined ? fixedPoints.open(`FixedPoint(${width ?? "?"}, ?)`) : known({ point, ends: [] });
  return fixedPoints.type(plan, width);
}

/** The FixedPoint literal of a width and a binary point that is nearest to a number. */
export function F(value: number | bigint, width: number, binaryPoint: number): FixedPoint;
/** A FixedPoint literal. With a binary point it is the nearest, and else exact. Without a width it is a number, as `U(4)` is. */
export function F(value: number | bigint, format?: FixedPointFormat): FixedPoint;
export function F(value: unknown, first?: unknown, second?: unknown): unknown {
  const { width, binaryPoint } = formatOf(first, second, "F");
  const constant = nearest(value, binaryPoint, "the value of F");
  if (width === undefined) return fixedPoints.constant(constant);
  const format = { point: constant.point, ends: [] };
  return view<Type<Scaled>>(fixedPoints.type(known(format), width), S(rawFor(constant, format, width)));
}
