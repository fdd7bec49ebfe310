// Skipping work must never show: not in a value, and not in what a callback or a restored snapshot sees.

import { parseFirrtl } from "@hdl/firrtl";
import { expect, onTestFinished, test, vi } from "vitest";
import { createSimulator } from "../src/index.js";
import { costs } from "../src/schedule/costs.js";
import { ModuleWriter } from "../src/wasm/module.js";
import { Dice, randomDesign } from "./support/random-design.js";
import { counter, start } from "./support/start.js";

const lines = (length, line) => Array.from({ length }, (_, i) => line(i)).join("\n");

test.each(["ports", "all"])("a read by index survives a stale range check, observing %s", (observe) => {
  const simulator = start(
    `
    input index : UInt<32>
    input a : UInt<32>
    input b : UInt<32>
    input at : UInt<3>
    input outer : UInt<1>
    input mode : UInt<4>
    output o : UInt<32>
    reg v : UInt<8>[5], clock
    connect v[at], bits(a, 7, 0)
    node inner = mux(eq(mode, UInt(1)), div(a, v[index]), b)
    node checked = mux(lt(index, UInt(5)), div(a, b), rem(a, b))
    connect o, mux(outer, xor(inner, checked), UInt(0))`,
    "",
    { observe },
  );
  const after = (inputs) => {
    for (const [path, value] of Object.entries(inputs)) simulator.poke(path, value);
    return simulator.peek("o");
  };
  after({ a: 10 });
  simulator.step();
  expect(after({ a: 100, b: 7, outer: 1, mode: 1 })).toBe(10n ^ 14n);
  expect(after({ outer: 0 })).toBe(0n);
  expect(after({ index: 2 ** 31 })).toBe(0n);
  expect(after({ outer: 1 })).toBe(10n ^ 2n);
});

test("the costs that choose groups and guards change no value", () => {
  const usual = { ...costs };
  onTestFinished(() => void Object.assign(costs, usual));
  const trace = (seed, changes) => {
    Object.assign(costs, usual, changes);
    const dice = new Dice(seed);
    const seen = [];
    const onPrint = (text) => seen.push(text);
    const simulator = createSimulator(parseFirrtl(randomDesign(dice)), { observe: "ports", onPrint });
    const inputs = simulator.ports.filter(({ kind }) => kind === "input");
    for (let done = 0; done < 100; done++) {
      const { path, width } = dice.pick(inputs);
      simulator.poke(path, dice.bits(width));
      simulator.step();
      for (const port of simulator.ports) seen.push(simulator.peek(port.path));
    }
    return seen.join();
  };
  // With no cost to spare, small circuits get the many groups, guards and words of flags that large ones have.
  const free = { group: 0, input: 0, output: 0, notice: 0, guard: 0 };
  for (let seed = 0; seed < 6; seed++) expect(trace(seed, free), `seed ${seed}`).toBe(trace(seed, {}));
});

test("groups with much code are spread over functions of a size that engines accept", () => {
  const add = vi.spyOn(ModuleWriter.prototype, "add");
  onTestFinished(() => add.mockRestore());
  const prints = lines(60, (i) => `printf(clock, eq(n, UInt(${i})), "${i}:%x", a)`);
  const simulator = start(`input a : UInt<${2 ** 17}>\ninput n : UInt<6>\n${prints}`, "", { observe: "ports" });
  expect(Math.max(...add.mock.calls.map(([{ code }]) => code.length))).toBeLessThan(1.2 * 2 ** 20);
  simulator.poke("a", 0xabn);
  for (let n = 0; n < 60; n += 7) {
    simulator.poke("n", n);
    simulator.step();
    expect(simulator.printed().replace(/:0+/, ":")).toBe(`${n}:ab`);
  }
});

test("a print's callback sees the clock high, however it is stepped", () => {
  const seen = [];
  const onPrint = () => seen.push(simulator.peek("clock"), simulator.peek("inverse"));
  const design = `${counter}
    node inverse = not(asUInt(clock))
    printf(clock, UInt(1), "x")
    printf(asClock(bits(count, 0, 0)), UInt(1), "y")`;
  const simulator = start(design, "", { onPrint });
  simulator.step(2);
  simulator.step(2, undefined, () => {});
  expect(seen.join("")).toBe("10".repeat(6));
  expect([simulator.peek("clock"), simulator.peek("count")]).toEqual([0n, 4n]);
});

test("a peek of a memory sees an edge from the same batch of pokes", () => {
  const simulator = start("cmem m : UInt<8>[4]\nwrite mport w = m[UInt(1)], clock\nconnect w, UInt(7)");
  simulator.together(() => {
    simulator.poke("clock", 1);
    expect(simulator.memory("m").peek(1)).toBe(7n);
  });
});

test("a clock that starts high after several passes through one model has had no edge", () => {
  const simulator = start(
    `
    inst box of Box
    connect box.i1, box.o0
    connect box.i2, box.o1
    reg r : UInt<8>, asClock(box.o2)
    connect r, UInt(9)`,
    `extmodule Box :\n  input i1 : UInt<1>\n  input i2 : UInt<1>\n${lines(3, (i) => `  output o${i} : UInt<1>`)}`,
    { blackBoxes: { Box: () => ({ outputs: ({ i1, i2 }) => ({ o0: 1, o1: i1, o2: i2 }) }) } },
  );
  expect([simulator.peek("box.o2"), simulator.peek("r")]).toEqual([1n, 0n]);
});

test("a model that peeks during a restore causes no edge", () => {
  const outputs = () => ({ o: simulator.peek("count") });
  const simulator = start(
    `    input a : UInt<1>${counter}\n    inst box of Box`,
    "extmodule Box :\n  output o : UInt<8>",
    { blackBoxes: { Box: () => ({ outputs }) } },
  );
  simulator.poke("clock", 1);
  const snapshot = simulator.save();
  simulator.poke("clock", 0);
  simulator.together(() => {
    simulator.poke("a", 1);
    simulator.restore(snapshot);
  });
  expect(simulator.peek("count")).toBe(1n);
});
