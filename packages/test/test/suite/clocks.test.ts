import { simulate } from "@hdl/test";
import { expect, test } from "vitest";
import { TwoClocks } from "./designs.js";

const withOther = (timing) => ({ clocks: { "other.clock": timing }, resets: { "other.resetLow": "low" } });

test("clocks that are not named run in step, and see each other's old values", () =>
  simulate(TwoClocks, { resets: { "other.resetLow": "low" } }, ({ first, second, copy }, t) => {
    t.step(5);
    expect([t.peek(first), t.peek(second), t.peek(copy)]).toEqual([5, 15, 4]);
  }));

test.for([{ period: 4 }, { period: 7, phase: 2 }, { period: 30 }, { period: 10, phase: 5 }, { period: 23, phase: 40 }])(
  "a second clock of %o rises when it should",
  ({ period, phase = 0 }) =>
    simulate(TwoClocks, withOther({ period, phase }), ({ first, second, copy }, t) => {
      const start = t.time;
      expect(start).toBe(Math.ceil((phase + period) / 10) * 10);
      t.step(20);
      const rises = Array.from({ length: 100 }, (_, i) => phase + Math.ceil(period / 2) + i * period).filter(
        (time) => time > start && time <= start + 200,
      );
      const mainRisesBeforeLast = Math.ceil((rises.at(-1) - start - 5) / 10);
      expect([t.time, t.peek(first), t.peek(second), t.peek(copy)]).toEqual([
        start + 200,
        20,
        10 + rises.length,
        mainRisesBeforeLast,
      ]);
    }),
);

test("steps, threads and streams count the cycles of the clock that they name", () =>
  simulate(TwoClocks, withOther({ period: 30 }), ({ other }, t) => {
    const clock = other.clock;
    t.step(2, { clock });
    expect([t.time, t.cycle]).toEqual([90, 9]);
    const slow = t.fork(
      function* () {
        yield 2;
        return t.time;
      },
      { clock },
    );
    const fast = t.fork(function* () {
      yield 2;
      return t.time;
    });
    const values = t.receive(other, 3, { clock: "other.clock" });
    expect(t.join(slow, fast, values)).toEqual([150, 110, [12, 13, 14]]);
  }));

test("a clock can be left to the test, and an asynchronous reset acts at once", () =>
  simulate(TwoClocks, withOther(false), ({ other, second }, t) => {
    t.step(3);
    t.expect(second, 10);
    for (const level of [true, false, true]) t.poke(other.clock, level);
    t.expect(second, 12);
    t.poke(other.resetLow, false);
    t.expect(second, 10);
  }));

test("a reset that is active from the start beats the seed", () =>
  simulate(TwoClocks, { seed: 1, resetCycles: 0 }, ({ second }, t) => t.expect(second, 10)));

test("a snapshot holds the place of every clock", () =>
  simulate(TwoClocks, withOther({ period: 7 }), ({ second, copy }, t) => {
    t.step(2);
    const snapshot = t.save();
    const future = () => Array.from({ length: 9 }, () => t.step() ?? [t.time, t.peek(second), t.peek(copy)]);
    const first = future();
    t.restore(snapshot);
    expect(future()).toEqual(first);
  }));

test("an assertion on the second clock gives the main clock's cycle", () => {
  const run = () => simulate(TwoClocks, withOther({ period: 2 }), (_, t) => t.step(100));
  expect(run).toThrow("assertion failed at cycle 49");
});

test("an assertion that a poked clock sets off is explained like any other", () => {
  const run = () =>
    simulate(TwoClocks, withOther(false), ({ other, second }, t) => {
      t.poke(second, 250);
      t.poke(other.clock, true);
    });
  expect(run).toThrow(/assertion failed at cycle 1\n.*the test was here\n {2}seed: none/s);
});
