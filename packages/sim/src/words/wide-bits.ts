// Moves the bits of values of any width, limb by limb.

import { equal, shiftLeft, shiftRight } from "./arithmetic.js";
import { type Limbs, limbCount, limbWidth, one, type WordGraph, zero } from "./graph.js";
import { and, join, mux, or, signExtend, slice, xor } from "./logic.js";

export function limb(value: Limbs, position: number): number {
  return position >= 0 && position < value.length ? value[position]! : zero;
}

/** The value of a width whose limbs `make` gives, from each one's position and width. */
export function byLimb(width: number, make: (position: number, width: number) => number): number[] {
  if (width > 0 && width <= 64) return [make(0, width)];
  const limbs: number[] = [];
  for (let position = 0; position < limbCount(width); position++)
    limbs.push(make(position, limbWidth(width, position)));
  return limbs;
}

/** An integer, wrapped to a width. */
export function constantLimbs(g: WordGraph, value: bigint, width: number): Limbs {
  return byLimb(width, (i, bits) => g.constant(BigInt.asUintN(bits, i === 0 ? value : value >> BigInt(i * 64))));
}

/** Up to 64 bits of a value, from bit `low` up. */
export function field(g: WordGraph, value: Limbs, low: number, length: number): number {
  const [position, offset] = [low >> 6, low & 63];
  const below = slice(g, limb(value, position), offset, length);
  if (offset + length <= 64) return below;
  return join(g, slice(g, limb(value, position + 1), 0, offset + length - 64), below, 64 - offset);
}

export function extract(g: WordGraph, value: Limbs, low: number, width: number): Limbs {
  return byLimb(width, (i, bits) => field(g, value, low + i * 64, bits));
}

export function signOf(g: WordGraph, value: Limbs, width: number): number {
  return width === 0 ? zero : field(g, value, width - 1, 1);
}

/** Widens a signed value. */
export function extendSign(g: WordGraph, value: Limbs, from: number, to: number): Limbs {
  if (to <= from || from === 0) return value;
  const top = limbCount(from) - 1;
  return byLimb(to, (i, bits) => {
    if (i < top) return limb(value, i);
    if (i === top) return signExtend(g, limb(value, i), limbWidth(from, top), bits);
    return mux(g, signOf(g, value, from), g.ones(bits), zero);
  });
}

/** Puts a value of a width at bit `low` of `limbs`, which so far have only bits below that. */
export function deposit(g: WordGraph, limbs: number[], low: number, value: Limbs, width: number): void {
  for (let done = 0; done < width; ) {
    const [position, offset] = [(low + done) >> 6, (low + done) & 63];
    const length = Math.min(64 - offset, width - done);
    limbs[position] = join(g, field(g, value, done, length), limbs[position]!, offset);
    done += length;
  }
}

/** Folds the limbs of a width into one node. */
export function reduceLimbs(width: number, first: number, next: (sofar: number, position: number) => number): number {
  let result = first;
  for (let position = 0; position < limbCount(width); position++) result = next(result, position);
  return result;
}

export function isZero(g: WordGraph, value: Limbs): number {
  return equal(
    g,
    value.reduce((any, each) => or(g, any, each), zero),
    zero,
  );
}

export function areEqual(g: WordGraph, a: Limbs, b: Limbs, width: number): number {
  return reduceLimbs(width, one, (same, i) => and(g, same, equal(g, limb(a, i), limb(b, i))));
}

/** A value as one word that is at least 2^32 where the value is. */
export function saturate(g: WordGraph, value: Limbs): number {
  return value.length > 1 ? mux(g, isZero(g, value.slice(1)), value[0]!, g.ones(33)) : limb(value, 0);
}

/** Moves whole limbs, towards the top where `direction` is 1 and the bottom where it is -1. */
function shiftLimbs(g: WordGraph, value: Limbs, count: number, amount: number, direction: number): Limbs {
  let limbs = value;
  let bit = 6;
  for (let distance = 1; distance < count; distance *= 2, bit++) {
    const [before, moves] = [limbs, slice(g, amount, bit, 1)];
    limbs = byLimb(count * 64, (i) => mux(g, moves, limb(before, i - direction * distance), limb(before, i)));
  }
  const inRange = equal(g, slice(g, amount, bit, 64), zero);
  return limbs.map((each) => mux(g, inRange, each, zero));
}

export function shiftLeftBy(g: WordGraph, value: Limbs, amount: number, width: number): Limbs {
  if (width <= 64) return [shiftLeft(g, limb(value, 0), amount, width)];
  const limbs = shiftLimbs(g, value, limbCount(width), amount, 1);
  const offset = slice(g, amount, 0, 6);
  // What crosses from the limb below moves by 64 less the offset: in two steps, since neither may be by 64.
  const rest = xor(g, offset, g.ones(6));
  return byLimb(width, (i, bits) => {
    const crossing = shiftRight(g, slice(g, limb(limbs, i - 1), 1, 63), rest);
    return or(g, shiftLeft(g, limb(limbs, i), offset, bits), slice(g, crossing, 0, bits));
  });
}

export function shiftRightBy(g: WordGraph, value: Limbs, amount: number, width: number): Limbs {
  if (width <= 64) return [shiftRight(g, limb(value, 0), amount)];
  const limbs = shiftLimbs(g, value, limbCount(width), amount, -1);
  const offset = slice(g, amount, 0, 6);
  const rest = xor(g, offset, g.ones(6));
  return byLimb(width, (i) => {
    const crossing = shiftLeft(g, join(g, slice(g, limb(limbs, i + 1), 0, 63), zero, 1), rest, 64);
    return or(g, shiftRight(g, limb(limbs, i), offset), crossing);
  });
}
