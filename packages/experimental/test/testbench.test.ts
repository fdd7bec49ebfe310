import "@hdl/test/vitest";
import { Mem, Wire } from "@hdl/core";
import { FixedPoint, Interval, range } from "@hdl/experimental";
import { expect, test } from "vitest";
import { input, run } from "./support.js";

const draws = (t, target) => Array.from({ length: 300 }, () => t.randomValue(target));

test.for([
  [range`[1, 2].1`, [1, 1.5, 2]],
  [range`[-3, -1)`, [-3, -2]],
  [range`[7, 7]`, [7]],
  [range`[-1, 1).1`, [-1, -0.5, 0, 0.5]],
  [range`[${2 ** 40}, ${2 ** 40 + 2}]`, [2 ** 40, 2 ** 40 + 1, 2 ** 40 + 2]],
])("the random values of %s are all those of the range", ([bounds, values]) =>
  run(
    () => {
      const io = input({ x: Interval(bounds) });
      const inferred = Wire(Interval());
      inferred.assign(io.x);
      return { io, inferred, ram: Mem(2, Interval(bounds)) };
    },
    ({ io, inferred, ram }, t) => {
      expect(new Set(draws(t, io).map(({ x }) => x))).toEqual(new Set(values));
      expect(new Set(draws(t, inferred))).toEqual(new Set(values));
      expect(new Set(draws(t, t.word(ram, 0)))).toEqual(new Set(values));
    },
  ),
);

test("a random value with more bits than a number can be poked and read back", () =>
  run(
    () => input({ fixed: FixedPoint(70, 64), interval: Interval(range`(1, 3).64`) }),
    (io, t) => {
      const values = draws(t, io);
      expect(new Set(values.map(({ interval }) => interval)).size).toBe(values.length);
      for (const value of values) {
        t.poke(io, value);
        expect(t.peek(io)).toEqual(value);
      }
    },
  ));

test("a peek never rounds, and a failure tells near values apart", () =>
  run(
    () => ({ x: input(FixedPoint(64, 60)) }),
    ({ x }, t) => {
      t.poke(x, 1);
      expect(t.peek(x)).toBe(1);
      t.poke(x.raw, 2n ** 60n + 1n);
      expect(() => t.peek(x)).toThrow("use its `.raw`");
      expect(() => t.expect(x, 1)).toThrow("is about 1 (raw 1152921504606846977) at cycle 1, but 1 was expected");
      expect(x).not.toHaveValue(1);
    },
  ));

test("a word of an inferred format says how to read it", () =>
  run(
    () => {
      const ram = Mem(2, FixedPoint());
      ram.write(0, 1.25);
      return { ram };
    },
    ({ ram }, t) => {
      expect(() => t.peek(t.word(ram, 0))).toThrow("its format is not known here");
      expect(t.peek("ram[0]")).toBe(5);
    },
  ));
