import { meant } from "../diagnostics/arguments.js";
import { fail, report } from "../diagnostics/report.js";
import { checkedWidth } from "../types/construct.js";
import { boolLiteral, integerLiteral, isNumeric, toBigInt } from "../values/coerce.js";
import type { Bool, SInt, UInt } from "./integer.js";

const prefixes: Record<string, string> = { h: "0x", x: "0x", "0x": "0x", o: "0o", "0o": "0o", b: "0b", "0b": "0b" };

function parse(text: string): bigint | undefined {
  const [, sign, prefix = "", digits] = /^(-?)(0?[xob]|h|d)?([\da-f]+)$/i.exec(text.replaceAll("_", "")) ?? [];
  try {
    const magnitude = BigInt(`${prefixes[prefix.toLowerCase()] ?? ""}${digits}`);
    return sign ? -magnitude : magnitude;
  } catch {
    return undefined;
  }
}

function numberOf(value: unknown): bigint {
  if (isNumeric(value)) return toBigInt(value);
  if (typeof value !== "string") fail("bad-argument", "a literal's value", "a number, a bigint or a string", value);
  const number = parse(value);
  if (number === undefined) report("bad-literal", value);
  return number ?? 0n;
}

/**
 * An unsigned literal. Without a width it is a number, so that `U(4).add(U(4))` is 8; with one it is that many bits.
 * A string starts with `h` or `0x`, `o`, or `b` or `0b`, and may hold underscores.
 */
export function U(value: number | bigint | string, width?: number): UInt {
  const bits = arguments.length > 2 ? meant("U", arguments, 2)[1] : width;
  return integerLiteral(numberOf(value), "UInt", checkedWidth(bits)).signal;
}

/** A signed literal, written as for {@link U}. */
export function S(value: number | bigint | string, width?: number): SInt {
  const bits = arguments.length > 2 ? meant("S", arguments, 2)[1] : width;
  return integerLiteral(numberOf(value), "SInt", checkedWidth(bits)).signal;
}

/** A Bool literal. */
export function B(value: boolean): Bool {
  if (arguments.length > 1) meant("B", arguments, 1);
  if (typeof value !== "boolean") fail("bad-argument", "a Bool literal's value", "true or false", value);
  return boolLiteral(value).signal;
}
