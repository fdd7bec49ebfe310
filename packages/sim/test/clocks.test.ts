import { expect, test } from "vitest";
import { counter, start } from "./support/start.js";

const peeks = (simulator, ...paths) => paths.map((path) => Number(simulator.peek(path)));

test("a gated clock shares its source's edge, and a divided one follows it", () => {
  const simulator = start(`
    input enable : UInt<1>${counter}
    reg gated : UInt<8>, asClock(and(asUInt(clock), enable))
    reg divided : UInt<8>, asClock(bits(count, 0, 0))
    reg inverted : UInt<8>, asClock(not(asUInt(clock)))
    connect gated, count
    connect divided, count
    connect inverted, count`);
  simulator.step(2);
  expect(peeks(simulator, "count", "gated", "divided", "inverted")).toEqual([2, 0, 1, 2]);
  simulator.poke("enable", 1);
  simulator.step();
  expect(peeks(simulator, "count", "gated", "divided", "inverted")).toEqual([3, 2, 3, 3]);
});

/** Two registers on two clocks, which hold 1 and 2 and swap them if the clocks share an edge. */
function startSwapping() {
  const simulator = start(`
    input other : Clock
    input spare : UInt<1>
    reg a : UInt<4>, clock
    reg b : UInt<4>, other
    connect a, b
    connect b, a`);
  simulator.poke("a", 1);
  simulator.poke("b", 2);
  return simulator;
}

test("clocks that rise together see each other's old values", () => {
  const simulator = startSwapping();
  simulator.step(1, ["clock", "other"]);
  expect(peeks(simulator, "a", "b")).toEqual([2, 1]);
  simulator.together(() => {
    simulator.poke("clock", 1);
    simulator.poke("other", 1);
  });
  expect(peeks(simulator, "a", "b")).toEqual([1, 2]);
  simulator.step(1, "other");
  expect(peeks(simulator, "a", "b")).toEqual([1, 1]);
});

test("a pulse of an asynchronous reset acts with no clock, and one that is active at the start acts at once", () => {
  const simulator = start(`
    input pulse : AsyncReset
    input resetN : UInt<1>
    regreset a : UInt<4>, clock, pulse, UInt(5)
    regreset b : UInt<4>, clock, asAsyncReset(not(resetN)), UInt(6)
    connect a, UInt(1)
    connect b, UInt(1)`);
  expect(peeks(simulator, "a", "b")).toEqual([0, 6]);
  simulator.step();
  expect(peeks(simulator, "a", "b")).toEqual([1, 6]);
  simulator.poke("pulse", 1);
  simulator.poke("pulse", 0);
  expect(peeks(simulator, "a")).toEqual([5]);
});

test("onEdge sees each rise and fall", () => {
  const simulator = start(counter);
  const seen = [];
  simulator.step(2, undefined, () => seen.push([simulator.cycle, ...peeks(simulator, "clock", "count")].join()));
  expect(seen).toEqual(["0,1,1", "1,0,1", "1,1,2", "2,0,2"]);
});

const stopping = (code) => start(`    input a : UInt<1>${counter}\n    stop(clock, eq(count, UInt(2)), ${code})`);

test("a poke from onEdge leaves a halt to the step, which completes its cycle", () => {
  const [stops, fails] = [stopping(0), stopping(1)];
  expect(stops.step(9, undefined, () => stops.poke("a", 1))).toMatchObject({ code: 0, cycle: 2 });
  expect(() => fails.step(9, undefined, () => fails.poke("a", 1))).toThrow("stopped with code 1");
  expect([fails.cycle, ...peeks(fails, "clock", "count")]).toEqual([3, 0, 3]);
});

test("a halt that a poke from onEdge causes ends the step", () => {
  const simulator = start("input other : Clock\nstop(other, UInt(1), 0)");
  const halt = simulator.step(9, undefined, () => simulator.poke("other", simulator.cycle === 2));
  expect([halt?.code, simulator.cycle]).toEqual([0, 2]);
});

test("onEdge cannot step", () => {
  const simulator = start(counter);
  expect(() => simulator.step(1, undefined, () => simulator.step())).toThrow("`onEdge` callback of `step` cannot step");
});

test.each([
  ["peeks of inputs", (simulator, clock) => simulator.poke(clock, 1n - simulator.peek(clock))],
  [
    "peeks of inputs that were once forced",
    (simulator, clock) => {
      simulator.signal(clock).force(0);
      simulator.signal(clock).release();
      simulator.poke(clock, 1n - simulator.peek(clock));
    },
  ],
  ["first forces", (simulator, clock) => simulator.signal(clock).force(1)],
  [
    "the first force of another signal",
    (simulator, clock) => {
      simulator.poke(clock, 1);
      simulator.signal("spare").force(1);
    },
  ],
])("clocks rise together in spite of %s", (_, raise) => {
  const simulator = startSwapping();
  simulator.together(() => {
    for (const clock of ["clock", "other"]) raise(simulator, clock);
  });
  expect(peeks(simulator, "a", "b", "clock", "other")).toEqual([2, 1, 1, 1]);
});

test("forces that are made together put no glitch on an asynchronous reset", () => {
  const simulator = start(`
    input a : UInt<1>
    input b : UInt<1>
    regreset r : UInt<4>, clock, asAsyncReset(xor(a, b)), UInt(5)
    connect r, r`);
  simulator.together(() => {
    for (const path of ["a", "b"]) simulator.signal(path).force(1);
  });
  expect(peeks(simulator, "a", "b", "r")).toEqual([1, 1, 0]);
});
