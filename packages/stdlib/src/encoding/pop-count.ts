import { U, type UInt } from "@hdl/core";
import { log2Ceil } from "../numbers.js";
import { type BitSequence, bitsOf, reduceTree } from "../support/bits.js";

/** The number of bits that are high. It is just wide enough for all of them. */
export function PopCount(input: BitSequence): UInt {
  const bits = bitsOf(input, "PopCount");
  if (bits.length === 0) return U(0, 0);
  const { sum } = reduceTree<{ sum: UInt; most: number }>(
    bits.map((bit) => ({ sum: bit, most: 1 })),
    (a, b) => {
      const most = a.most + b.most;
      return { sum: a.sum.addExpand(b.sum).truncate(log2Ceil(most + 1)), most };
    },
  );
  return sum;
}
