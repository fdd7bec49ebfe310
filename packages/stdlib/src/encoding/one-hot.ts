import { Cat, litValue, U, type UInt, widthOf } from "@hdl/core";
import { log2Ceil } from "../numbers.js";
import { type BitSequence, wordOf } from "../support/bits.js";
import { checkCount, checkUInt } from "../support/parameters.js";

function positionIn(word: UInt, width: number): UInt {
  if (width < 2) return U(0, 0);
  if (width === 2) return word.bit(1);
  const half = 2 ** (log2Ceil(width) - 1);
  const upper = word.bits(width - 1, half);
  return Cat(upper.orR(), positionIn(upper.or(word.bits(half - 1, 0)), half));
}

/**
 * The position of the one bit that is high, among the low `width` where that is given. It is `log2Ceil(n)` bits wide.
 * Where several are high, it is the or of their positions.
 */
export function OHToUInt(input: BitSequence, width?: number): UInt {
  const word = wordOf(input, "OHToUInt", width);
  return positionIn(word, widthOf(word));
}

/**
 * A word in which only the bit at a position is high. It has a bit for every position unless `width` is given, and then
 * only the low `log2Ceil(width)` bits of the position count.
 */
export function UIntToOH(position: UInt, width?: number): UInt {
  checkUInt(position, "the input of UIntToOH");
  if (width === undefined) {
    // A shift by a literal without a width is only as wide as that number needs.
    const shifted = () => U(1, 1).shl(position);
    return litValue(position) === undefined ? shifted() : shifted().pad(2 ** widthOf(position));
  }
  checkCount(width, "the width of UIntToOH", 0);
  if (width === 0) return U(0, 0);
  return U(1, 1)
    .shl(position.truncate(log2Ceil(width)))
    .truncate(width);
}
