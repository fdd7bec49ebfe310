import { Cat, type UInt } from "@hdl/core";
import { type BitSequence, bitsOf } from "../support/bits.js";

/** The same bits in the opposite order. */
export function Reverse(input: BitSequence): UInt {
  return Cat(bitsOf(input, "Reverse"));
}
