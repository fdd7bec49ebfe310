import { coverReport, setDefaults, simulate } from "@hdl/test";
import { sweep } from "@hdl/test/vitest";
import { afterEach, expect, test, vi } from "vitest";
import { Gadget, Stage } from "./suite/designs.js";
import { messageOf } from "./suite/message.js";

afterEach(() => {
  vi.unstubAllEnvs();
  setDefaults({});
});

test("toHaveValue checks a signal, and a failure has a waveform", () => {
  const check = (assertion) => simulate(Gadget, ({ io }, t) => t.poke(io.a, 3) ?? assertion(io));
  check((io) => expect(io).toHaveValue({ a: 3, sum: 3 }));
  check(() => expect("io.sum").not.toHaveValue(4));
  expect(messageOf(() => check((io) => expect(io).toHaveValue({ sum: 4 })))).toMatch(
    /^`io.sum` is 3, but 4 was expected\n {2}cycle: 1\n.*\nio.sum +\|0 +\|3\n/s,
  );
  expect(() => check((io) => expect(io.sum).not.toHaveValue(3))).toThrow("expected not to have");
});

test("covers can be matched and reported, and reach the test's metadata", ({ task }) => {
  const countTo = (cycles) =>
    simulate(Gadget, ({ io }, t) => {
      t.poke(io.enable, true);
      t.step(cycles);
      expect(t).toHaveCovered("three");
      expect(t).not.toHaveCovered("many");
      expect(() => expect(t).toHaveCovered("three", 2)).toThrow(
        '"three" has a count of 1, but at least 2 was expected',
      );
      expect(() => expect(t).not.toHaveCovered("four")).toThrow("the name of a cover");
      return t.covers();
    });
  expect(coverReport([...countTo(5), ...countTo(9)]).replace(/\S*designs.ts\S*/g, "here")).toBe(
    "1 of 2 covers hit\n  never  Gadget.ticker  many   here\n      2  Gadget.ticker  three  here",
  );
  expect(task.meta.hdlCovers.map(({ count }) => count)).toEqual([0, 2]);
});

const seedUnder = (options = {}) => simulate(Stage, options, (_, t) => t.seed);

test("a test's own seed comes first, then the environment's, then the default", () => {
  setDefaults({ seed: 1 });
  expect(seedUnder()).toBe(1);
  vi.stubEnv("HDL_SEED", "2");
  expect([seedUnder(), seedUnder({ seed: 3 })]).toEqual([2, 3]);
  vi.stubEnv("HDL_SEED", "two");
  expect(seedUnder).toThrow('HDL_SEED must be an integer, but is "two"');
});

const swept = [];
sweep("a sweep", 3, (seed) => swept.push([seed, seedUnder()]));
sweep("a sweep of given seeds", [40], (seed) => swept.push([seed, seedUnder()]));

test("a sweep gives each seed to the tests inside it, and no others", () => {
  expect(swept).toEqual([1, 2, 3, 40].map((seed) => [seed, seed]));
  expect(seedUnder()).toBeUndefined();
  expect(() => sweep("none", 0, () => {})).toThrow("the seeds of a sweep");
});
