// What the multiplexers share.

import { type Bool, type Convertible, DontCare, isSignal, Mux, type Num, type Signal, type UInt } from "@hdl/core";
import { type BitSequence, bitsOf } from "../support/bits.js";
import { fail } from "../support/errors.js";
import { toArray, toBool, toPairs } from "../support/parameters.js";

/** Pairs of a key or a condition, and the value that goes with it. A `Map` will do. */
export type Cases<Key, Value> = Iterable<readonly [Key, Value]>;

/** One of the values that a multiplexer chooses among. The signals among them decide `T`. */
export type Choice<T> = T | DontCare | NoInfer<Convertible<T>>;

/** A multiplexer with a select bit for each value. Each part of the result is as wide as the widest of the values. */
export interface Selector {
  /** Chooses among bits. */
  (cases: Cases<Bool | boolean, Bool | boolean>): Bool;
  /** Chooses among unsigned integers. */
  (cases: Cases<Bool | boolean, UInt | number | bigint>): UInt;
  /** Chooses among numbers. */
  <T extends Num<T>>(cases: Cases<Bool | boolean, T | number | bigint>): T;
  /** Chooses among signals of any type. */
  <T extends Signal>(cases: Cases<Bool | boolean, Choice<T>>): T;
  /** Chooses among bits, by a row of select bits. */
  (select: BitSequence, values: Iterable<Bool | boolean>): Bool;
  /** Chooses among unsigned integers, by a row of select bits. */
  (select: BitSequence, values: Iterable<UInt | number | bigint>): UInt;
  /** Chooses among numbers, by a row of select bits. */
  <T extends Num<T>>(select: BitSequence, values: Iterable<T | number | bigint>): T;
  /** Chooses among signals of any type, by a row of select bits. */
  <T extends Signal>(select: BitSequence, values: Iterable<Choice<T>>): T;
}

/** A condition, and a signal or a plain value. */
export type Case = readonly [condition: Bool, value: unknown];

export function conditionalCases(pairs: unknown, component: string): Case[] {
  return toPairs(pairs as Cases<unknown, unknown>, component).map(([condition, value]) => [
    toBool(condition, `each condition of ${component}`),
    value,
  ]);
}

function zipped(select: unknown, given: unknown, component: string): Case[] {
  const bits = bitsOf(select as BitSequence, component);
  const values = toArray(given as unknown[], `the values of ${component}`);
  if (bits.length !== values.length)
    fail("count-mismatch", component, bits.length, "select bits", values.length, "values");
  return bits.map((bit, i) => [bit, values[i]]);
}

/** The cases in the arguments of a {@link Selector}; at least one. */
export function selectorCases(args: readonly unknown[], component: string): Case[] {
  const cases = args.length > 1 ? zipped(args[0], args[1], component) : conditionalCases(args[0], component);
  return cases.length > 0 ? cases : fail("bad-parameter", `the number of cases of ${component}`, "at least 1", 0);
}

/** A signal or a plain value, as a signal of the narrowest type that also holds `model`. It makes no logic. */
export function alike(value: unknown, model: unknown): Signal {
  return Mux<Signal>(true, value as Signal, model as Signal);
}

/** The value, wherever it stands, that gives plain ones their kind: a signal, or else a negative number. */
export function modelAmong(values: readonly unknown[]): unknown {
  const isNegative = (value: unknown) => (typeof value === "number" || typeof value === "bigint") && value < 0;
  return values.find(isSignal) ?? values.find(isNegative);
}

/** The value of the first case whose condition holds. */
export function firstOf(cases: readonly Case[], otherwise: unknown): Signal {
  const chain = cases.filter(([, value]) => value !== DontCare);
  const last = otherwise === DontCare && chain.length > 0 ? chain.pop()![1] : otherwise;
  const start = isSignal(last) ? last : alike(last, modelAmong(cases.map(([, value]) => value)) ?? last);
  return chain.reduceRight<Signal>((rest, [condition, value]) => Mux<Signal>(condition, value as Signal, rest), start);
}
