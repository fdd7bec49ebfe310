// Builds the nodes that compute on one word, folding and narrowing as logic.ts does.

import { mask, Op, one, type WordGraph, zero } from "./graph.js";
import { choosesConstants, join, mapArms, mux, not, slice, swaps, xor } from "./logic.js";

export function add(g: WordGraph, a: number, b: number, width: number): number {
  if (swaps(g, a, b)) return add(g, b, a, width);
  if (b === zero) return slice(g, a, 0, width);
  if (g.isConstant(a)) return g.constant((g.value(a) + g.value(b)) & mask(width));
  return g.share(Op.Add, Math.min(width, Math.max(g.width(a), g.width(b)) + 1), 0, a, b);
}

export function subtract(g: WordGraph, a: number, b: number, width: number): number {
  if (a === b) return zero;
  if (b === zero) return slice(g, a, 0, width);
  if (g.isConstant(a) && g.isConstant(b)) return g.constant((g.value(a) - g.value(b)) & mask(width));
  return g.share(Op.Subtract, width, 0, a, b);
}

export function multiply(g: WordGraph, a: number, b: number, width: number): number {
  if (swaps(g, a, b)) return multiply(g, b, a, width);
  if (b <= one) return b === one ? slice(g, a, 0, width) : zero;
  if (g.isConstant(a)) return g.constant((g.value(a) * g.value(b)) & mask(width));
  return g.share(Op.Multiply, Math.min(width, g.width(a) + g.width(b)), 0, a, b);
}

export function divide(g: WordGraph, op: Op.Divide | Op.Remainder, a: number, b: number): number {
  if (a === zero || b === zero) return zero;
  if (g.isConstant(a) && g.isConstant(b)) {
    return g.constant(op === Op.Divide ? g.value(a) / g.value(b) : g.value(a) % g.value(b));
  }
  return g.share(op, op === Op.Divide ? g.width(a) : Math.min(g.width(a), g.width(b)), 0, a, b);
}

export function equal(g: WordGraph, a: number, b: number): number {
  if (swaps(g, a, b)) return equal(g, b, a);
  if (a === b) return one;
  if (g.isConstant(b)) {
    if (g.isConstant(a) || g.width(b) > g.width(a)) return zero;
    if (choosesConstants(g, a)) return mapArms(g, a, (arm) => equal(g, arm, b));
    if (g.op(a) === Op.Xor && g.isConstant(g.operand(a, 1)))
      return equal(g, g.operand(a, 0), xor(g, g.operand(a, 1), b));
    if (g.op(a) === Op.Join) {
      const [high, low, shift] = [g.operand(a, 0), g.operand(a, 1), g.parameter(a)];
      const [wantedHigh, wantedLow] = [slice(g, b, shift, 64), slice(g, b, 0, shift)];
      if (g.isConstant(low)) return low === wantedLow ? equal(g, high, wantedHigh) : zero;
      if (g.isConstant(high)) return high === wantedHigh ? equal(g, low, wantedLow) : zero;
    }
  }
  if (g.width(a) <= 1 && g.width(b) <= 1) return not(g, xor(g, a, b));
  return g.share(Op.Equal, 1, 0, a, b);
}

/** Whether `a` is below `b`, both unsigned. */
export function less(g: WordGraph, a: number, b: number): number {
  if (a === b || b === zero) return zero;
  if (g.isConstant(a) && g.isConstant(b)) return g.value(a) < g.value(b) ? one : zero;
  if (g.isConstant(b) && g.width(b) > g.width(a)) return one;
  if (g.isConstant(a) && g.value(a) >= mask(g.width(b))) return zero;
  if (a === zero) return not(g, equal(g, b, zero));
  if (b === one) return equal(g, a, zero);
  return g.share(Op.Less, 1, 0, a, b);
}

export function parity(g: WordGraph, a: number): number {
  if (g.width(a) <= 1) return a;
  if (g.isConstant(a)) return g.value(a).toString(2).replaceAll("0", "").length % 2;
  return g.share(Op.Parity, 1, 0, a);
}

/** A shift's result, or 0 where the amount is more than the machine's own shift takes. */
function unlessTooFar(g: WordGraph, shifted: number, amount: number): number {
  return mux(g, less(g, amount, g.constant(g.width(shifted) > 32 ? 64n : 32n)), shifted, zero);
}

export function shiftLeft(g: WordGraph, a: number, amount: number, width: number): number {
  if (a === zero) return zero;
  if (g.isConstant(amount)) {
    const by = Number(g.value(amount));
    return join(g, slice(g, a, 0, width - by), zero, by);
  }
  const reach = Math.min(width, g.width(a) + 2 ** g.width(amount) - 1);
  return unlessTooFar(g, g.share(Op.ShiftLeft, reach, 0, a, amount), amount);
}

export function shiftRight(g: WordGraph, a: number, amount: number): number {
  if (a === zero) return zero;
  if (g.isConstant(amount)) return slice(g, a, Number(g.value(amount)), 64);
  return unlessTooFar(g, g.share(Op.ShiftRight, g.width(a), 0, a, amount), amount);
}
