import { type Bool, isSignal, litValue, U, type UInt, widthOf } from "@hdl/core";
import { fail, warn } from "../support/errors.js";
import { checkUInt, isUInt, knownWidth } from "../support/parameters.js";

/** A constant in which some bits may be anything. */
export interface BitPat {
  /** The number of bits. */
  readonly width: number;
  /** A 1 for each bit that is compared. */
  readonly mask: bigint;
  /** The bits that are compared, and 0 for the others. */
  readonly value: bigint;
  /** Whether a signal matches. It is a warning where their widths differ. */
  eq(signal: UInt): Bool;
  /** Whether a signal does not match. */
  neq(signal: UInt): Bool;
}

// A registered symbol, so that a pattern from another copy of this package is one too.
const brand = Symbol.for("@hdl/stdlib.BitPat");

class Pattern implements BitPat {
  readonly [brand] = true;
  readonly width: number;
  readonly mask: bigint;
  readonly value: bigint;

  constructor(private readonly digits: string) {
    this.width = digits.length;
    this.mask = BigInt(`0b0${digits.replaceAll("0", "1").replaceAll("?", "0")}`);
    this.value = BigInt(`0b0${digits.replaceAll("?", "0")}`);
  }

  eq(signal: UInt): Bool {
    checkUInt(signal, "what a BitPat is compared with");
    const width = knownWidth(signal);
    if (width !== null && width !== this.width && litValue(signal) === undefined)
      warn("pattern-width", String(this), this.width, width);
    const isExact = width === this.width && !this.digits.includes("?");
    return (isExact ? signal : signal.and(U(this.mask, this.width))).eq(U(this.value, this.width));
  }

  neq(signal: UInt): Bool {
    return this.eq(signal).not();
  }

  toString(): string {
    return `BitPat("b${this.digits}")`;
  }
}

export function isBitPat(candidate: unknown): candidate is BitPat {
  return typeof candidate === "object" && candidate !== null && !isSignal(candidate) && brand in candidate;
}

/** A pattern, from a UInt literal or from text such as `"b10??_01"`, in which `?` matches either bit. */
export function BitPat(pattern: string | UInt): BitPat {
  const literal = isUInt(pattern) ? litValue(pattern) : undefined;
  if (literal !== undefined) {
    const width = widthOf(pattern as UInt);
    return new Pattern(width === 0 ? "" : literal.toString(2).padStart(width, "0"));
  }
  const digits = typeof pattern === "string" && /^0?b([01?]+)$/.exec(pattern.replace(/[_\s]/g, ""))?.[1];
  return digits
    ? new Pattern(digits)
    : fail("bad-parameter", "the pattern of BitPat", "a UInt literal, or `b` and then digits 0, 1 and ?", pattern);
}
