// Comparing a signal with the keys of a lookup or the cases of a switch.

import { asUInt, type Bool, isSignal, litValue, type Signal, typeOf, type UInt } from "@hdl/core";
import { fail, warn } from "../support/errors.js";
import { knownWidth, toBigInt } from "../support/parameters.js";
import { type BitPat, isBitPat } from "./bit-pat.js";

/** A signal that can be compared for equality: an integer or an enum. */
export type Comparable = Signal & { eq(other: never): Bool };

/** What a signal of type `T` can be compared with. */
export type KeyOf<T> = T extends { readonly "~bool": true }
  ? UInt | BitPat | number | bigint | boolean
  : T extends { readonly "~kind": "UInt" }
    ? UInt | BitPat | number | bigint
    : T extends { readonly "~kind": "SInt" }
      ? T | number | bigint
      : T;

export function checkComparable(subject: unknown, what: string): asserts subject is Comparable {
  if (!isSignal(subject) || !["UInt", "SInt", "Bool", "Enum"].includes(typeOf(subject).shape.kind))
    fail("bad-parameter", what, "an integer or an enum signal", subject);
}

/** The number that a key stands for; `undefined` for a pattern, or for a signal that is no literal. */
export function constantOf(key: unknown): bigint | undefined {
  if (isBitPat(key)) return undefined;
  return isSignal(key) ? litValue(key) : toBigInt(typeof key === "boolean" ? Number(key) : key, "a key");
}

function canBe(subject: Comparable, constant: bigint): boolean {
  const width = knownWidth(subject);
  const wrap = typeOf(subject).shape.kind === "SInt" ? BigInt.asIntN : BigInt.asUintN;
  return width === null || wrap(width, constant) === constant;
}

export function matches(subject: Comparable, key: unknown): Bool {
  if (isBitPat(key)) return key.eq(asUInt(subject));
  const constant = constantOf(key);
  if (constant !== undefined && litValue(subject) === undefined && !canBe(subject, constant))
    warn("case-never-matches", String(constant), String(typeOf(subject)));
  return subject.eq(key as never);
}

/** Whether the constants among some keys are all the values that a signal's bits can have. */
export function coverEveryValue(subject: Comparable, keys: readonly unknown[]): boolean {
  const width = knownWidth(subject);
  const possible = keys.map(constantOf).filter((constant) => constant !== undefined && canBe(subject, constant));
  return width !== null && new Set(possible).size === 2 ** width;
}

/** Whether the values that a key matches are known now: it is a pattern, a literal or a plain value. */
export function isConstant(key: unknown): boolean {
  return isBitPat(key) || constantOf(key) !== undefined;
}

/** Constant keys, of which no two match the same value. */
export class KeySet {
  readonly #numbers = new Map<bigint, unknown>();
  readonly #patterns: BitPat[] = [];

  /** Adds a key. Where it overlaps one that is there, gives that one instead. */
  add(key: unknown): unknown {
    const { mask, value } = isBitPat(key) ? key : { mask: -1n, value: constantOf(key)! };
    const agrees = (other: bigint, otherMask = -1n) => ((other ^ value) & otherMask & mask) === 0n;
    const number = isBitPat(key) ? [...this.#numbers.keys()].find((other) => agrees(other)) : value;
    const rival = this.#patterns.find((other) => agrees(other.value, other.mask)) ?? this.#numbers.get(number!);
    if (rival !== undefined) return rival;
    if (isBitPat(key)) this.#patterns.push(key);
    else this.#numbers.set(value, key);
    return undefined;
  }
}

/** Whether no value can match two of some keys. */
export function areExclusive(keys: readonly unknown[]): boolean {
  const taken = new KeySet();
  return keys.every((key) => isConstant(key) && taken.add(key) === undefined);
}
