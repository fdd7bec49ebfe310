import { type Bool, Cat, U, type UInt } from "@hdl/core";
import { log2Ceil } from "../numbers.js";
import { PriorityMux } from "../selection/priority-mux.js";
import { type BitSequence, bitsOf, noneBefore } from "../support/bits.js";
import { isUInt } from "../support/parameters.js";

/** The position of the lowest bit that is high, or the last position where none is. It is `log2Ceil(n)` bits wide. */
export function PriorityEncoder(input: BitSequence): UInt {
  const bits = bitsOf(input, "PriorityEncoder");
  if (bits.length === 0) return U(0, 0);
  const width = log2Ceil(bits.length);
  return PriorityMux(bits.map((bit, i) => [bit, U(i, width)] as const));
}

/** Only the lowest bit that is high, or 0 where none is. */
export function PriorityEncoderOH(input: UInt): UInt;
/** Only the first bit that is high. */
export function PriorityEncoderOH(input: Iterable<Bool | boolean>): Bool[];
export function PriorityEncoderOH(input: BitSequence): UInt | Bool[] {
  const bits = bitsOf(input, "PriorityEncoderOH");
  const isFirst = noneBefore(bits);
  const lowest = () => bits.map((bit, i) => bit.and(isFirst[i]!));
  return isUInt(input) ? Cat(lowest().reverse()) : lowest();
}
