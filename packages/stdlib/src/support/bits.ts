import { B, type Bool, Cat, type UInt } from "@hdl/core";
import { fail } from "./errors.js";
import { checkCount, isIterable, isUInt, toBool } from "./parameters.js";

/** A row of bits: a UInt, or an array or a Vec that starts with bit 0. */
export type BitSequence = UInt | Iterable<Bool | boolean>;

/** Each bit of a component's input, bit 0 first. */
export function bitsOf(bits: BitSequence, component: string): Bool[] {
  if (isUInt(bits)) return bits.asBools();
  if (!isIterable(bits))
    fail("bad-parameter", `the bits of ${component}`, "a UInt, or an array or a Vec of Bool", bits);
  return Array.from(bits, (bit) => toBool(bit, `each bit of ${component}`));
}

/** Combines some items, of which there is at least one, in a balanced tree. */
export function reduceTree<T>(items: readonly T[], combine: (a: T, b: T) => T): T {
  if (items.length === 1) return items[0]!;
  const half = items.length >> 1;
  return combine(reduceTree(items.slice(0, half), combine), reduceTree(items.slice(half), combine));
}

/** For each bit, whether none before it is high. */
export function noneBefore(bits: readonly Bool[]): Bool[] {
  const taken: Bool[] = [];
  for (let i = 0; i < bits.length - 1; i++) taken[i] = i > 0 ? taken[i - 1]!.or(bits[i]!) : bits[0]!;
  return bits.map((_, i) => taken[i - 1]?.not() ?? B(true));
}

/** A component's input as one word, cut or extended to a width where one is given. */
export function wordOf(bits: BitSequence, component: string, width?: number): UInt {
  const word = isUInt(bits) ? bits : Cat(bitsOf(bits, component).reverse());
  if (width === undefined) return word;
  checkCount(width, `the width of ${component}`, 0);
  return word.truncate(width);
}
