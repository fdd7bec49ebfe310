import { elaborate } from "@hdl/core";
import { FixedPoint } from "@hdl/experimental";
import { simulate } from "@hdl/test";
import { expect, test } from "vitest";
import { designs } from "../designs.js";
import { Fir } from "./fir.js";

const weights = [0.25, -0.625, 3];
const samples = [7.9375, -8, 7.9375, -8, 7.9375, 0.0625, 0, -1.5];

test.each(["fixedPointFir", "intervalFir"])("%s convolves fractions exactly", (name) => {
  simulate(designs[name], ({ io }, t) => {
    samples.forEach((sample, time) => {
      t.poke(io.in, sample);
      t.expect(
        io.out,
        weights.reduce((sum, weight, age) => sum + weight * (samples[time - age] ?? 0), 0),
      );
      t.step();
    });
    expect(io.out.binaryPoint).toBe(7);
  });
});

test("an Interval's output has just the range that the weights can reach", () => {
  const range = simulate(designs.intervalFir, ({ io }) => String(io.out.range));
  expect(range).toBe(`[${-8 * 3.25 - 7.9375 * 0.625}, ${7.9375 * 3.25 + 8 * 0.625}].7`);
});

test("an output with too few fractional bits is an error", () => {
  const design = () => Fir({ input: FixedPoint(8, 4), output: FixedPoint(16, 4) }, weights);
  expect(() => elaborate(design)).toThrow(/lost-precision/);
});
