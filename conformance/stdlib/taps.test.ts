import { maxPeriodTaps } from "@hdl/stdlib";
import { expect, test } from "vitest";
import { isFullRun } from "../tools/scope.js";
import { range, tapWidths } from "./comparisons/comparison.js";
import { isPrimitive, mersennePrimes } from "./primitive.js";

test("the taps of each width are a primitive polynomial", () => {
  const widths = tapWidths.filter((width) => isFullRun || width <= 200 || width % 64 === 0);
  expect(widths.filter((width) => !isPrimitive(width, maxPeriodTaps(width)))).toEqual([]);
});

test("the check agrees with running every LFSR of up to 8 bits", () => {
  for (const width of range(7).map((i) => i + 2)) {
    for (const inner of range(2 ** (width - 1))) {
      const taps = range(width).flatMap((i) => (i === width - 1 || (inner >> i) & 1 ? [i + 1] : []));
      const next = (state) =>
        ((state << 1) % 2 ** width) | taps.reduce((bit, tap) => bit ^ ((state >> (tap - 1)) & 1), 0);
      let period = 1;
      for (let state = next(1); state !== 1; state = next(state)) period++;
      expect(isPrimitive(width, taps), String(taps)).toBe(period === 2 ** width - 1);
    }
  }
});

test("the factors are complete", () => {
  expect(mersennePrimes(12)).toEqual([3n, 7n, 5n, 13n]);
  expect(() => mersennePrimes(673)).toThrow("is no prime factor");
});
