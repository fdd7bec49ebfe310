import { fail } from "../support/errors.js";
import { checkedPlaces, constantOf, decimal } from "./format.js";

/** Two bounds and a binary point, as the `range` tag makes them. */
export interface IntervalRange {
  /** Exists only for the type checker. */
  readonly "~kind": "IntervalRange";
  /** The number of fractional bits; `undefined` where it is inferred. */
  readonly binaryPoint: number | undefined;
  /** The range as it would be written. */
  toString(): string;
}

/** A decimal, which need not be a value at any binary point. */
interface Bound {
  readonly numerator: bigint;
  readonly denominator: bigint;
  readonly isOpen: boolean;
}

function boundOf(text: string, isOpen: boolean, sign: bigint): Bound | undefined {
  if (text === "?") return undefined;
  const [whole, fraction = ""] = text.split(".");
  return { numerator: sign * BigInt(whole + fraction), denominator: 10n ** BigInt(fraction.length), isOpen };
}

/** The greatest raw integer at a point that is within an upper bound. */
function greatestWithin({ numerator, denominator, isOpen }: Bound, point: number): bigint {
  const dividend = (numerator << BigInt(Math.max(point, 0))) - (isOpen ? 1n : 0n);
  const divisor = denominator << BigInt(Math.max(-point, 0));
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

const boundPattern = String.raw`\s*(\?|-?\d+(?:\.\d+)?)\s*`;
const pattern = new RegExp(String.raw`^\s*([[(])${boundPattern},${boundPattern}([\])])(?:\.(\?|-?\d+))?\s*$`);

/** What an `IntervalRange` is at run time. */
export class Range implements IntervalRange {
  declare readonly "~kind": "IntervalRange";
  readonly binaryPoint: number | undefined;
  readonly #text: string;
  /** Negated, so that it is an upper bound too. */
  readonly #low: Bound | undefined;
  readonly #high: Bound | undefined;

  constructor(text: string) {
    const [, opening, low, high, closing, point = "0"] = pattern.exec(text) ?? fail("bad-range", text);
    this.#text = `${opening}${low}, ${high}${closing}.${point}`;
    this.#low = boundOf(low!, opening === "(", -1n);
    this.#high = boundOf(high!, closing === ")", 1n);
    this.binaryPoint = point === "?" ? undefined : checkedPlaces(Number(point), "a binary point");
  }

  get isBounded(): boolean {
    return this.#low !== undefined && this.#high !== undefined;
  }

  /** The least and the greatest raw integer within it, at a point. A bound that is left open comes from `others`. */
  endsAt(point: number, others: readonly bigint[] = []): bigint[] {
    return [
      this.#low ? -greatestWithin(this.#low, point) : others[0]!,
      this.#high ? greatestWithin(this.#high, point) : others[1]!,
    ];
  }

  toString(): string {
    return this.#text;
  }
}

/**
 * Writes the range of an Interval: two bounds, each closed or open, then a binary point, which is 0 unless given. A `?` is
 * inferred, and any part can be a substituted number.
 *
 * @example
 * ```ts
 * range`[-1, 1).7`;
 * range`[0, ${depth}]`;
 * range`[?, ?].4`;
 * ```
 */
export function range(texts: TemplateStringsArray, ...numbers: (number | bigint)[]): IntervalRange {
  if (!Array.isArray(texts)) fail("bad-operand", "the argument of range", "a template, as in range`[0, 9]`", texts);
  const parts = numbers.map((number) => decimal(constantOf(number, "each substitution in a range")));
  return new Range(texts.map((text, i) => text + (parts[i] ?? "")).join(""));
}
