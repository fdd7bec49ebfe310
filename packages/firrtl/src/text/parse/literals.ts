import { type Literal, type Location, limits, literal, sintType, uintType, type Width } from "@hdl/ir";
import { excerpt, fail } from "../errors.js";
import type { Reader } from "./reader.js";

const prefixes: Readonly<Record<string, string>> = { h: "0x", o: "0o", b: "0b", d: "" };
const plainInteger = /^(?<sign>)(?:0(?<radix>[hobd]))?(?<digits>[0-9a-fA-F]+)$/;
const quotedInteger = /^(?<sign>[-+]?)(?<radix>[hobd]?)(?<innerSign>[-+]?)(?<digits>[0-9a-fA-F]+)$/;
const sharedPerSpelling = 64;

function valueAt(reader: Reader): bigint {
  const { text } = reader.word;
  if (text.length > limits.width + 3) {
    fail("firrtl-limit", `this number is wider than the limit of ${limits.width} bits`, reader.here());
  }
  const parts = (reader.at("string") ? quotedInteger : plainInteger).exec(text)?.groups;
  try {
    const magnitude = BigInt(prefixes[parts?.radix || "d"]! + (parts?.digits ?? "?"));
    return parts?.sign === "-" || parts?.innerSign === "-" ? -magnitude : magnitude;
  } catch {
    return fail("firrtl-literal", `${excerpt(text)} is not a number`, reader.here());
  }
}

/** Takes an integer of any size: `-42`, `0h2a`, or `"h2a"` as early FIRRTL wrote it. */
export function readInteger(reader: Reader): bigint {
  const negative = reader.accept("-");
  if (!negative) reader.accept("+");
  if (!reader.at("number") && !reader.at("string")) reader.expected("a number");
  const value = valueAt(reader);
  reader.next();
  return negative ? -value : value;
}

function bitsNeeded(value: bigint, signed: boolean): number {
  if (value === 0n) return 0;
  const magnitude = value < 0n ? ~value : value;
  return (magnitude === 0n ? 0 : magnitude.toString(2).length) + Number(signed);
}

function checkedLiteral(value: bigint, signed: boolean, width: Width, location: Location): Literal {
  const needed = bitsNeeded(value, signed);
  if (needed > limits.width) {
    fail("firrtl-limit", `this number is wider than the limit of ${limits.width} bits`, location);
  }
  if (value < 0n && !signed) fail("firrtl-literal", "a UInt cannot be negative", location, "use SInt");
  if (width !== null && needed > width) {
    fail("firrtl-literal", `this value needs ${needed} bits, but its type has ${width}`, location);
  }
  return literal(value, (signed ? sintType : uintType)(width ?? Math.max(needed, 1)));
}

/** Takes the parenthesised value of a `UInt` or `SInt` literal. Equal literals mostly share one object. */
export function readLiteral(reader: Reader, signed: boolean, width: Width): Literal {
  reader.expect("(");
  // The word's text alone must decide the value: a quoted "b1" is binary, and no plain number starts with a letter.
  const shareable = !signed && width !== null && (reader.at("number") || reader.at("string"));
  const { word } = reader;
  if (shareable && word.literals) {
    for (const known of word.literals) {
      if (known.type.width !== width) continue;
      reader.next();
      reader.expect(")");
      return known;
    }
  }
  const location = reader.here();
  const made = checkedLiteral(readInteger(reader), signed, width, location);
  if (shareable) {
    word.literals ??= [];
    if (word.literals.length < sharedPerSpelling) word.literals.push(made);
  }
  reader.expect(")");
  return made;
}
