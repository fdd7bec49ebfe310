import { Cat, Mux, U, type UInt, widthOf } from "@hdl/core";
import { log2Ceil } from "../numbers.js";
import { type BitSequence, wordOf } from "../support/bits.js";

// Up to this width, a chain of choices is smaller than halving.
const widestChain = 4;

function highestIn(word: UInt, width: number): UInt {
  if (width < 2) return U(0, 0);
  if (width === 2) return word.bit(1);
  if (width <= widestChain) return Mux(word.bit(width - 1), width - 1, highestIn(word, width - 1));
  const half = 2 ** (log2Ceil(width) - 1);
  const upper = word.bits(width - 1, half);
  const inUpper = upper.orR();
  return Cat(inUpper, Mux(inUpper, highestIn(upper, width - half), highestIn(word, half)));
}

/**
 * The position of the highest bit that is high, among the low `width` where that is given; 0 where none is. It is
 * `log2Ceil(n)` bits wide.
 */
export function Log2(input: BitSequence, width?: number): UInt {
  const word = wordOf(input, "Log2", width);
  return highestIn(word, widthOf(word));
}
