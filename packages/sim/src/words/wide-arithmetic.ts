// Computes on unsigned values of any width. Results wrap to the width given.

import { add, divide, equal, less, multiply, subtract } from "./arithmetic.js";
import { type Limbs, limbCount, Op, type WordGraph, zero } from "./graph.js";
import { and, mux, or, slice } from "./logic.js";
import { byLimb, limb, reduceLimbs } from "./wide-bits.js";

/** Past this many limbs a product is a loop, since the nodes to spell it out grow with the square. */
const mostUnrolledLimbs = 4;

export function sum(g: WordGraph, a: Limbs, b: Limbs, width: number): Limbs {
  let carry = zero;
  return byLimb(width, (i, bits) => {
    const [x, y] = [limb(a, i), limb(b, i)];
    const partial = add(g, x, y, bits);
    const total = add(g, partial, carry, bits);
    if (bits === 64) {
      const overflows = Math.max(g.width(x), g.width(y)) === 64 ? less(g, partial, x) : zero;
      carry = or(g, overflows, g.width(partial) === 64 ? less(g, total, partial) : zero);
    }
    return total;
  });
}

export function difference(g: WordGraph, a: Limbs, b: Limbs, width: number): Limbs {
  let borrow = zero;
  return byLimb(width, (i, bits) => {
    const [x, y] = [limb(a, i), limb(b, i)];
    const partial = subtract(g, x, y, bits);
    const total = subtract(g, partial, borrow, bits);
    if (bits === 64) borrow = or(g, less(g, x, y), less(g, partial, borrow));
    return total;
  });
}

/** A value, or its negative where `condition` is 1. */
export function negatedIf(g: WordGraph, condition: number, value: Limbs, width: number): Limbs {
  if (condition === zero) return value;
  const negative = difference(g, [], value, width);
  return byLimb(width, (i) => mux(g, condition, limb(negative, i), limb(value, i)));
}

export function isLess(g: WordGraph, a: Limbs, b: Limbs, width: number): number {
  return reduceLimbs(width, zero, (below, i) => {
    const [x, y] = [limb(a, i), limb(b, i)];
    return below === zero ? less(g, x, y) : or(g, less(g, x, y), and(g, equal(g, x, y), below));
  });
}

/** The top 64 bits of the product of two words. */
function productHigh(g: WordGraph, a: number, b: number): number {
  if (g.width(a) + g.width(b) <= 64) return zero;
  const low = (word: number) => slice(g, word, 0, 32);
  const high = (word: number) => slice(g, word, 32, 32);
  const multiplyAdd = (x: number, y: number, z: number) => add(g, multiply(g, x, y, 64), z, 64);
  const first = multiplyAdd(high(a), low(b), high(multiply(g, low(a), low(b), 64)));
  const second = multiplyAdd(low(a), high(b), low(first));
  return add(g, multiplyAdd(high(a), high(b), high(first)), high(second), 64);
}

function callRoutine(g: WordGraph, op: Op, a: Limbs, b: Limbs, count: number): number {
  const padded = (value: Limbs) => byLimb(count * 64, (i) => limb(value, i));
  return g.add(op, 0, 0, [...padded(a), ...padded(b)]);
}

function resultOf(g: WordGraph, call: number, first: number, width: number): Limbs {
  return byLimb(width, (i, bits) => slice(g, g.share(Op.Part, 64, first + i, call), 0, bits));
}

export function product(g: WordGraph, a: Limbs, b: Limbs, width: number): Limbs {
  const count = limbCount(width);
  if (count <= 1) return [multiply(g, limb(a, 0), limb(b, 0), width)];
  if (count > mostUnrolledLimbs) return resultOf(g, callRoutine(g, Op.WideMultiply, a, b, count), 0, width);
  let total: Limbs = [];
  a.forEach((x, row) => {
    const lows = byLimb(width, (i, bits) => multiply(g, x, limb(b, i - row), bits));
    const highs = byLimb(width, (i) => productHigh(g, x, limb(b, i - row - 1)));
    total = sum(g, sum(g, total, lows, width), highs, width);
  });
  return total;
}

/** The quotient or the remainder, which must fit in `width`. Both are 0 where the divisor is. */
export function division(g: WordGraph, op: Op.Divide | Op.Remainder, a: Limbs, b: Limbs, width: number): Limbs {
  const count = Math.max(a.length, b.length);
  if (count <= 1) return [divide(g, op, limb(a, 0), limb(b, 0))];
  const call = callRoutine(g, Op.WideDivide, a, b, count);
  return resultOf(g, call, op === Op.Divide ? 0 : count, Math.min(width, count * 64));
}
