// Positions in a row of inputs or entries. They are known to be in range, which saves logic where the size is no power
// of two.

import { type Bool, Mux, type Signal, type UInt } from "@hdl/core";
import { isPow2, log2Ceil } from "../numbers.js";

/** Whether a position is `index`. It skips each bit that could differ only past the end. */
export function isAt(position: UInt, index: number, size: number): Bool {
  let mask = index;
  for (let bit = 0; 2 ** bit < size; bit++) if (((index >> bit) | 1) << bit < size) mask |= 1 << bit;
  return (mask === 2 ** log2Ceil(size) - 1 ? position : position.and(mask)).eq(index);
}

/** The value at a position. A tree on the position's bits needs no comparisons, as indexing does. */
export function pick<T extends Signal>(values: readonly T[], position: UInt): T {
  if (values.length === 1) return values[0]!;
  const bit = log2Ceil(values.length) - 1;
  return Mux<T>(position.bit(bit), pick(values.slice(2 ** bit), position), pick(values.slice(0, 2 ** bit), position));
}

/** The position after another, which after the last is the first. */
export function successor(position: UInt, size: number): UInt {
  if (size === 1) return position;
  return isPow2(size) ? position.add(1) : Mux(isAt(position, size - 1, size), 0, position.add(1));
}
