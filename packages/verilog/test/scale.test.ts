import { expect, test } from "vitest";
import { emitVerilog } from "../src/index.js";
import { largeCircuits } from "./large-circuits.js";

test.each(Object.entries(largeCircuits))("%s takes no stack, short lines and text in proportion", (_, make) => {
  const [quarter, whole] = [0.25, 1].map((scale) => emitVerilog(make(scale), { optimize: false }));
  expect(whole.length).toBeLessThan(quarter.length * 4.5);
  expect(whole.split("\n").filter((line) => line.length > 120)).toEqual([]);
});
