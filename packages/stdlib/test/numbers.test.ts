import { isPow2, log2Ceil, log2Down, log2Floor, log2Up, signedBitLength, unsignedBitLength } from "@hdl/stdlib";
import { expect, test } from "vitest";

test.for([
  [log2Ceil, [1, 2, 3, 4, 5, 2 ** 49 + 1, 2n ** 100n], [0, 1, 2, 2, 3, 50, 100]],
  [log2Floor, [1, 2, 3, 4, 2 ** 53 - 1, 2n ** 100n], [0, 1, 1, 2, 52, 100]],
  [log2Up, [0, 1, 2, 3, 4], [1, 1, 1, 2, 2]],
  [log2Down, [1, 2, 3, 4], [1, 1, 1, 2]],
  [isPow2, [-2, 0, 1, 2, 3, 2 ** 40, 2 ** 40 + 2 ** 35], [false, false, true, true, false, true, false]],
  [signedBitLength, [-129, -128, -1, 0, 1, 127, 128n], [9, 8, 1, 0, 2, 8, 9]],
  [unsignedBitLength, [0, 1, 255, 256n], [0, 1, 8, 9]],
])("%o is exact", ([compute, inputs, expected]) => {
  expect(inputs.map((input) => compute(input))).toEqual(expected);
});
