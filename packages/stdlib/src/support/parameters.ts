// Checks of what callers pass. TypeScript finds most of these mistakes first, but JavaScript has only this.

import { B, type Bool, elementsOf, isSignal, type Signal, typeOf, type UInt } from "@hdl/core";
import { fail } from "./errors.js";

/** The most inputs, stages or bits of one component. Past it, a mistake would exhaust memory before it was reported. */
const mostParts = 2 ** 24;

export function checkCount(count: unknown, what: string, least: number, most = mostParts): asserts count is number {
  if (!Number.isInteger(count) || (count as number) < least)
    fail("bad-parameter", what, `an integer of at least ${least}`, count);
  if ((count as number) > most) fail("bad-parameter", what, `at most ${most}`, count);
}

/** A number or a bigint, exactly. */
export function toBigInt(number: unknown, what: string, least?: number): bigint {
  const isInteger = typeof number === "bigint" || Number.isSafeInteger(number);
  if (isInteger && (least === undefined || (number as number) >= least)) return BigInt(number as number);
  const expected = least === undefined ? "an integer" : `an integer of at least ${least}`;
  const isInexact = !isInteger && Number.isInteger(number);
  return fail("bad-parameter", what, isInexact ? "a bigint where it is past 2^53" : expected, number);
}

/** Checks that options are an object of known names, and that those listed as `flags` are booleans. */
export function checkOptions(
  options: unknown,
  component: string,
  names: readonly string[],
  flags: readonly string[] = [],
): void {
  if (typeof options !== "object" || options === null || isSignal(options) || Array.isArray(options))
    fail("bad-parameter", `the options of ${component}`, "an object", options);
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name) && !flags.includes(name)) fail("unknown-option", component, name, [...flags, ...names]);
    if (flags.includes(name) && value !== undefined && typeof value !== "boolean")
      fail("bad-parameter", `the option \`${name}\` of ${component}`, "true or false", value);
  }
}

export function isIterable(candidate: unknown): candidate is Iterable<unknown> {
  return typeof candidate === "object" && candidate !== null && Symbol.iterator in candidate;
}

export function toArray<T>(items: Iterable<T>, what: string): T[] {
  return isIterable(items) ? [...items] : fail("bad-parameter", what, "an array or a Vec", items);
}

export function toPairs<K, V>(pairs: Iterable<readonly [K, V]>, component: string): (readonly [K, V])[] {
  const cases = toArray(pairs, `the cases of ${component}`);
  for (const pair of cases) {
    if (!Array.isArray(pair) || pair.length !== 2) fail("bad-parameter", `each case of ${component}`, "a pair", pair);
  }
  return cases;
}

export function isUInt(candidate: unknown): candidate is UInt {
  return isSignal(candidate) && ["UInt", "Bool"].includes(typeOf(candidate).shape.kind);
}

export function checkUInt(candidate: unknown, what: string): asserts candidate is UInt {
  if (!isUInt(candidate)) fail("bad-parameter", what, "a UInt", candidate);
}

export function checkSignal(candidate: unknown, what: string): asserts candidate is Signal {
  if (!isSignal(candidate)) fail("bad-parameter", what, "a signal", candidate);
}

/** The width of an integer or an enum; `null` where it is inferred. */
export function knownWidth(signal: Signal): number | null {
  const { shape } = typeOf(signal);
  return "width" in shape ? shape.width : null;
}

export function toBool(condition: unknown, what: string): Bool {
  if (typeof condition === "boolean") return B(condition);
  const isBit = isUInt(condition) && (knownWidth(condition) ?? 1) === 1;
  return isBit ? condition.asBool() : fail("bad-parameter", what, "a Bool", condition);
}

/** Whether something is a Bundle with some fields, whatever its class. */
export function hasFields(candidate: unknown, ...names: string[]): boolean {
  const fields = isSignal(candidate) ? elementsOf(candidate) : undefined;
  return names.every((name) => fields?.has(name));
}
