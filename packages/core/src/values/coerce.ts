// Turning what a user passes into a value of the type that is needed.

import { fail, report } from "../diagnostics/report.js";
import { bitType, integerType } from "../types/construct.js";
import { type HardwareType, isType } from "../types/type.js";
import { literalValue } from "./access.js";
import { type Value, valueIn } from "./value.js";

const dontCareKey = Symbol.for("@hdl/core.DontCare");

/** The type of {@link (DontCare:variable)}. */
export interface DontCare {
  /** Exists only for the type checker. */
  readonly "~kind": "DontCare";
}

/** Assigned or connected to any signal, it says that any value will do. */
export const DontCare = Object.freeze({ [dontCareKey]: true }) as unknown as DontCare;

export function isDontCare(candidate: unknown): boolean {
  return typeof candidate === "object" && candidate !== null && dontCareKey in candidate;
}

export function isNumeric(candidate: unknown): candidate is number | bigint | boolean {
  return typeof candidate === "number" || typeof candidate === "bigint" || typeof candidate === "boolean";
}

export function isNegative(candidate: unknown): boolean {
  return (typeof candidate === "number" || typeof candidate === "bigint") && candidate < 0;
}

export function toBigInt(number: number | bigint | boolean): bigint {
  if (typeof number !== "number" || Number.isSafeInteger(number)) return BigInt(number);
  report("bad-literal", number);
  return 0n;
}

/** The fewest bits that hold a number; at least 1. */
export function leastWidth(number: bigint, signed: boolean): number {
  const magnitude = number < 0n ? ~number : number;
  if (magnitude === 0n) return 1;
  const bits = magnitude <= 0xffffffffn ? 32 - Math.clz32(Number(magnitude)) : magnitude.toString(2).length;
  return bits + Number(signed);
}

export function fits(number: bigint, signed: boolean, width: number): boolean {
  return (signed ? BigInt.asIntN(width, number) : BigInt.asUintN(width, number)) === number;
}

/** A literal of a given width, or else a number. */
export function integerLiteral(number: bigint, kind: "UInt" | "SInt", width: number | null = null): Value {
  const signed = kind === "SInt";
  const bits = width ?? leastWidth(number, signed);
  const holds = fits(number, signed, bits);
  if (!holds) report("literal-does-not-fit", number, integerType(kind, width));
  const value = literalValue(holds ? number : 0n, integerType(kind, bits));
  value.unsized = width === null;
  return value;
}

export function boolLiteral(truth: boolean): Value {
  return literalValue(truth ? 1n : 0n, bitType("Bool"));
}

/** The value of a signal, or the literal for a number or a boolean. */
export function toValue(source: unknown, kind: "UInt" | "SInt" = "UInt"): Value {
  if (typeof source === "boolean" && kind === "UInt") return boolLiteral(source);
  if (isNumeric(source)) return integerLiteral(toBigInt(source), kind);
  return valueIn(source) ?? fail("not-a-signal", source, isType(source));
}

const isUnsigned = ({ shape }: HardwareType) => shape.kind === "UInt" || shape.kind === "Bool";
const isBit = (type: HardwareType) => isUnsigned(type) && (type.layout.width ?? 1) === 1;

/** Whether a ground or opaque value of one type can stand for another, their widths aside. */
export function isCompatible(expected: HardwareType, got: HardwareType): boolean {
  const a = expected.shape;
  const b = got.shape;
  if (a.kind === "Reset") return b.kind === "Reset" || b.kind === "AsyncReset" || isBit(got);
  if (b.kind === "Reset") return a.kind === "AsyncReset" || a.kind === "Bool";
  if (a.kind === "Enum" && b.kind === "Enum") {
    const same = ([name, value]: [string, bigint]) => b.members.get(name) === value;
    return a === b || (a.name === b.name && a.members.size === b.members.size && [...a.members].every(same));
  }
  if (a.kind === "Opaque") return expected.layout.signalClass === got.layout.signalClass;
  return a.kind === b.kind || (isUnsigned(expected) && isUnsigned(got));
}

/** What a user passed, as a value for a ground or opaque type. Where it cannot be one, this reports why. */
export function coerce(source: unknown, type: HardwareType, place: () => string): Value | undefined {
  const { kind } = type.shape;
  const { rules } = type.layout;
  if (rules && isNumeric(source) && typeof source !== "boolean") return toValue(rules.literal(source, type));
  if (kind === "AsyncReset" && typeof source === "boolean") return literalValue(BigInt(source), type);
  const isShaped = typeof source === "object" && source !== null && !isType(source) && !valueIn(source);
  const value = isShaped ? undefined : toValue(source, kind === "SInt" ? kind : "UInt");
  if (value && isCompatible(type, value.type)) return value;
  report("type-mismatch", type, source, place());
  return undefined;
}

/** An operand of an integer's kind. After a mistake it is 0, so that elaboration can go on. */
export function toInteger(source: unknown, kind: "UInt" | "SInt", place: string): Value {
  const value = coerce(source, integerType(kind, null), () => place);
  return value ?? integerLiteral(0n, kind, 1);
}

/** A condition. After a mistake it is false. */
export function toBool(source: unknown, place: string): Value {
  const value = toValue(source);
  if (isBit(value.type)) return value;
  report("type-mismatch", bitType("Bool"), source, place);
  return boolLiteral(false);
}

/** Whether a value is no wider than a type. Where it is wider, this reports it. */
export function checkFit(value: Value, type: HardwareType, place: () => string): boolean {
  const { width } = type.layout;
  if (width === null || value.width === null || value.width <= width) return true;
  if (!value.unsized) report("truncation", place(), width, value, value.width);
  else if (!fits(value.literal!, type.shape.kind === "SInt", width))
    report("literal-does-not-fit", value.literal!, type);
  else return true;
  return false;
}
