import { B, type Bool, type Num, type Signal, type Source, type UInt } from "@hdl/core";
import { fail } from "../support/errors.js";
import { toArray, toPairs } from "../support/parameters.js";
import { type Case, type Cases, type Choice, firstOf } from "./choices.js";
import { areExclusive, type Comparable, checkComparable, coverEveryValue, type KeyOf, matches } from "./keys.js";

/** A multiplexer that compares a signal with a key for each value, and gives `otherwise` where none matches. */
export interface KeyedSelector {
  /** Looks up a bit. */
  <K extends Comparable>(key: K, otherwise: Bool | boolean, cases: Cases<NoInfer<KeyOf<K>>, Bool | boolean>): Bool;
  /** Looks up an unsigned integer. */
  <K extends Comparable>(
    key: K,
    otherwise: Source<UInt>,
    cases: Cases<NoInfer<KeyOf<K>>, UInt | number | bigint>,
  ): UInt;
  /** Looks up a number. */
  <K extends Comparable, T extends Num<T>>(
    key: K,
    otherwise: T | number | bigint,
    cases: Cases<NoInfer<KeyOf<K>>, T | number | bigint>,
  ): T;
  /** Looks up a signal of any type. */
  <K extends Comparable, T extends Signal>(key: K, otherwise: Choice<T>, cases: Cases<NoInfer<KeyOf<K>>, Choice<T>>): T;
}

interface Table {
  /** The condition and the value of each row. */
  readonly cases: Case[];
  /** Whether some row always matches. */
  readonly isComplete: boolean;
  /** Whether no two rows ever do. */
  readonly isExclusive: boolean;
}

function compare(component: string, key: unknown, given: unknown): Table {
  checkComparable(key, `the key of ${component}`);
  const rows = toPairs(given as Cases<unknown, unknown>, component);
  const keys = rows.map(([candidate]) => candidate);
  const cases: Case[] = [];
  // No variable keeps a comparison, so that the compiler may fold it into a `case` and leave no wire behind.
  for (const [candidate, value] of rows) cases.push([matches(key, candidate), value]);
  return { cases, isComplete: coverEveryValue(key, keys), isExclusive: areExclusive(keys) };
}

/** The value of the case whose key equals a signal. Where several do, the last wins, as in Chisel. */
export const MuxLookup = ((key: unknown, otherwise: unknown, given: unknown) => {
  const { cases, isComplete, isExclusive } = compare("MuxLookup", key, given);
  if (!isExclusive) cases.reverse();
  // Where the default cannot be chosen, it gives only its type.
  if (isComplete) cases.push([B(true), cases.pop()![1]]);
  return firstOf(cases, otherwise);
}) as KeyedSelector;

/** The value of the first case whose pattern or key matches a signal. */
export const Lookup = ((key: unknown, otherwise: unknown, given: unknown) =>
  firstOf(compare("Lookup", key, given).cases, otherwise)) as KeyedSelector;

/** The signal that a column of {@link ListLookup} gives, from the type of its default. */
export type ColumnOf<T> = T extends boolean ? Bool : T extends number | bigint ? UInt : T;

/** As {@link Lookup}, but each case is a row of values, and so is the result: a decoder's table. */
export function ListLookup<K extends Comparable, Row extends readonly (Signal | number | bigint | boolean)[]>(
  key: K,
  otherwise: readonly [...Row],
  cases: Cases<NoInfer<KeyOf<K>>, NoInfer<{ readonly [I in keyof Row]: Source<ColumnOf<Row[I]>> }>>,
): { -readonly [I in keyof Row]: ColumnOf<Row[I]> };
export function ListLookup(key: unknown, otherwise: readonly unknown[], table: unknown): Signal[] {
  const defaults = toArray(otherwise, "the default row of ListLookup");
  const { cases, isExclusive } = compare("ListLookup", key, table);
  const rows = cases.map(([condition, given]) => {
    const row = toArray(given as unknown[], "each row of ListLookup");
    if (row.length !== defaults.length)
      fail("count-mismatch", "ListLookup", row.length, "values in each row", defaults.length, "defaults");
    return { condition, row };
  });
  // A row that hides no other needs no logic in a column where it repeats the default.
  const column = (i: number) =>
    rows.flatMap(({ condition, row }): Case[] => (isExclusive && row[i] === defaults[i] ? [] : [[condition, row[i]]]));
  return defaults.map((value, i) => firstOf(column(i), value));
}
