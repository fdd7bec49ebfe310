// Builds the nodes that move and combine bits. Each function folds constants, simplifies, and gives its result the
// narrowest width that it can prove.

import { mask, Op, one, type WordGraph, zero } from "./graph.js";

/** Whether a node is a choice between two constants, through which an operation with a constant folds. */
export function choosesConstants(g: WordGraph, node: number): boolean {
  return g.op(node) === Op.Mux && g.isConstant(g.operand(node, 1)) && g.isConstant(g.operand(node, 2));
}

/** A mux with the same condition, whose arms have been through `change`. */
export function mapArms(g: WordGraph, node: number, change: (arm: number) => number): number {
  return mux(g, g.operand(node, 0), change(g.operand(node, 1)), change(g.operand(node, 2)));
}

/** Whether `b` goes first in a commutative operation: a constant goes last, and otherwise the older node first. */
export function swaps(g: WordGraph, a: number, b: number): boolean {
  return g.isConstant(a) === g.isConstant(b) ? b < a : g.isConstant(a);
}

function areOpposite(g: WordGraph, a: number, b: number): boolean {
  return a !== b && g.source(a) === g.source(b);
}

function hasOperand(g: WordGraph, node: number, op: Op, operand: number): boolean {
  return g.op(node) === op && (g.operand(node, 0) === operand || g.operand(node, 1) === operand);
}

/** Keeps later slices from seeing that a word is itself a slice, or made of pieces. */
export function whole(g: WordGraph, a: number): number {
  return g.op(a) === Op.Slice || g.op(a) === Op.Join ? g.share(Op.Whole, g.width(a), 0, a) : a;
}

/** The inverse of one bit. */
export function not(g: WordGraph, a: number): number {
  if (a <= one) return one - a;
  return g.op(a) === Op.Not ? g.operand(a, 0) : g.share(Op.Not, 1, 0, a);
}

export function and(g: WordGraph, a: number, b: number): number {
  if (swaps(g, a, b)) return and(g, b, a);
  if (a === b) return a;
  if (b === zero || areOpposite(g, a, b)) return zero;
  const width = Math.min(g.width(a), g.width(b));
  if (g.isConstant(b)) {
    if (g.isConstant(a)) return g.constant(g.value(a) & g.value(b));
    const kept = slice(g, b, 0, width);
    if (kept === g.ones(g.width(kept))) return slice(g, a, 0, g.width(kept));
    if (choosesConstants(g, a)) return mapArms(g, a, (arm) => and(g, arm, b));
    if (g.op(a) === Op.And && g.isConstant(g.operand(a, 1))) return and(g, g.operand(a, 0), and(g, g.operand(a, 1), b));
    return g.share(Op.And, g.width(kept), 0, a, kept);
  }
  if (hasOperand(g, b, Op.And, a)) return b;
  if (hasOperand(g, b, Op.Or, a)) return a;
  if (isMask(g, a, g.width(b))) return mapArms(g, a, (arm) => and(g, arm, b));
  if (isMask(g, b, g.width(a))) return mapArms(g, b, (arm) => and(g, arm, a));
  return g.share(Op.And, width, 0, a, b);
}

/** Whether a node is either 0 or all ones over a width. */
function isMask(g: WordGraph, node: number, width: number): boolean {
  if (!choosesConstants(g, node) || g.width(node) < width) return false;
  const [whenTrue, whenFalse] = [g.operand(node, 1), g.operand(node, 2)];
  return Math.min(whenTrue, whenFalse) === zero && Math.max(whenTrue, whenFalse) === g.ones(g.width(node));
}

export function or(g: WordGraph, a: number, b: number): number {
  if (swaps(g, a, b)) return or(g, b, a);
  if (a === b || b === zero) return a;
  if (areOpposite(g, a, b)) return one;
  if (g.isConstant(b)) {
    if (g.isConstant(a)) return g.constant(g.value(a) | g.value(b));
    if (b === one ? g.width(a) === 1 : (mask(g.width(a)) & ~g.value(b)) === 0n) return b;
    if (choosesConstants(g, a)) return mapArms(g, a, (arm) => or(g, arm, b));
  }
  if (hasOperand(g, b, Op.Or, a)) return b;
  if (hasOperand(g, b, Op.And, a)) return a;
  return g.share(Op.Or, Math.max(g.width(a), g.width(b)), 0, a, b);
}

export function xor(g: WordGraph, a: number, b: number): number {
  if (swaps(g, a, b)) return xor(g, b, a);
  if (a === b) return zero;
  if (b === zero) return a;
  if (b === one && g.width(a) <= 1) return not(g, a);
  if (g.isConstant(b)) {
    if (g.isConstant(a)) return g.constant(g.value(a) ^ g.value(b));
    if (choosesConstants(g, a)) return mapArms(g, a, (arm) => xor(g, arm, b));
    if (g.op(a) === Op.Xor && g.isConstant(g.operand(a, 1))) return xor(g, g.operand(a, 0), xor(g, g.operand(a, 1), b));
  }
  return g.share(Op.Xor, Math.max(g.width(a), g.width(b)), 0, a, b);
}

export function mux(g: WordGraph, condition: number, whenTrue: number, whenFalse: number): number {
  if (condition <= one) return condition === one ? whenTrue : whenFalse;
  if (g.op(condition) === Op.Not) return mux(g, g.operand(condition, 0), whenFalse, whenTrue);
  const a = assume(g, whenTrue, condition, one);
  const b = assume(g, whenFalse, condition, zero);
  if (a === b) return a;
  const width = Math.max(g.width(a), g.width(b));
  if (width === 1) {
    if (a <= one) return a === one ? or(g, condition, b) : and(g, not(g, condition), b);
    if (b <= one) return b === one ? or(g, not(g, condition), a) : and(g, condition, a);
  }
  // Nested conditions with one fallback become one condition, which the fields of a bundle then share.
  if (g.op(a) === Op.Mux && g.operand(a, 2) === b) {
    const both = and(g, condition, g.operand(a, 0));
    if (g.op(both) === Op.And) return g.share(Op.Mux, width, 0, both, g.operand(a, 1), b);
  }
  return g.share(Op.Mux, width, 0, condition, a, b);
}

/** A node, simplified by knowing the value of a condition. */
function assume(g: WordGraph, node: number, condition: number, value: number): number {
  if (g.source(node) === condition) return node === condition ? value : one - value;
  if (g.op(node) === Op.Mux && g.operand(node, 0) === condition) return g.operand(node, value === one ? 1 : 2);
  return node;
}

/** At most `length` bits of a node, from bit `low` up. */
export function slice(g: WordGraph, node: number, low: number, length: number): number {
  const width = Math.min(length, g.width(node) - low);
  if (width <= 0) return zero;
  if (width === g.width(node)) return node;
  const parameter = g.parameter(node);
  const a = g.operand(node, 0);
  switch (g.op(node)) {
    case Op.Constant:
      return g.constant((g.value(node) >> BigInt(low)) & mask(width));
    case Op.Slice:
      return slice(g, a, low + parameter, width);
    case Op.Join: {
      if (low >= parameter) return slice(g, a, low - parameter, width);
      const below = slice(g, g.operand(node, 1), low, width);
      if (low + width <= parameter) return below;
      return join(g, slice(g, a, 0, low + width - parameter), below, parameter - low);
    }
    case Op.SignExtend: {
      const from = Math.min(low, parameter - 1);
      return signExtend(g, slice(g, a, from, width), parameter - from, width);
    }
    case Op.Mux:
      if (choosesConstants(g, node)) return mapArms(g, node, (arm) => slice(g, arm, low, width));
      break;
    case Op.Add:
    case Op.Subtract:
      if (low === 0 && width === g.width(node) - 1) return g.share(g.op(node), width, 0, a, g.operand(node, 1));
      break;
  }
  return g.share(Op.Slice, width, low, node);
}

/** The condition of which a node is a function alone, with its value for 1 and for 0. */
function asChoice(g: WordGraph, node: number): readonly [number, number, number] | undefined {
  if (choosesConstants(g, node)) return [g.operand(node, 0), g.operand(node, 1), g.operand(node, 2)];
  if (g.width(node) !== 1 || node === one) return undefined;
  return g.op(node) === Op.Not ? [g.operand(node, 0), zero, one] : [node, one, zero];
}

/** One slice for two that are side by side in the same node, or -1. */
function rejoin(g: WordGraph, high: number, low: number, shift: number): number {
  if (g.op(high) !== Op.Slice || g.op(low) !== Op.Slice || g.width(low) !== shift) return -1;
  if (g.operand(high, 0) !== g.operand(low, 0) || g.parameter(high) !== g.parameter(low) + shift) return -1;
  return slice(g, g.operand(low, 0), g.parameter(low), shift + g.width(high));
}

/** `high` shifted left over `low`, which is no wider than the shift. The result must fit in a word. */
export function join(g: WordGraph, high: number, low: number, shift: number): number {
  if (high === zero) return low;
  if (shift === 0) return high;
  if (g.isConstant(high) && g.isConstant(low)) return g.constant((g.value(high) << BigInt(shift)) | g.value(low));
  const whole = rejoin(g, high, low, shift);
  if (whole >= 0) return whole;
  if (g.op(high) === Op.Join) {
    const middle = g.operand(high, 1);
    const lower = middle === zero ? low : rejoin(g, middle, low, shift);
    if (lower >= 0) return join(g, g.operand(high, 0), lower, shift + g.parameter(high));
  }
  if (g.op(low) === Op.Join) {
    const upper = rejoin(g, high, g.operand(low, 0), shift - g.parameter(low));
    if (upper >= 0) return join(g, upper, g.operand(low, 1), g.parameter(low));
  }
  const above = asChoice(g, high);
  const below = above && asChoice(g, low);
  if (above && below && above[0] === below[0]) {
    return mux(g, above[0], join(g, above[1], below[1], shift), join(g, above[2], below[2], shift));
  }
  return g.share(Op.Join, g.width(high) + shift, shift, high, low);
}

/** Extends a signed value of `from` bits to `to` bits. */
export function signExtend(g: WordGraph, node: number, from: number, to: number): number {
  if (to <= from || g.width(node) < from) return node;
  if (g.isConstant(node)) return g.constant(BigInt.asUintN(to, BigInt.asIntN(from, g.value(node))));
  if (from === 1) return mux(g, node, g.ones(to), zero);
  if (g.op(node) === Op.SignExtend) return signExtend(g, g.operand(node, 0), g.parameter(node), to);
  return g.share(Op.SignExtend, to, from, node);
}
