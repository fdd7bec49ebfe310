import { readFileSync } from "node:fs";
import { HdlError } from "@hdl/ir";
import { expect, onTestFinished, test, vi } from "vitest";
import { catalogue } from "../src/errors.js";
import { counter, start } from "./support/start.js";

const box = "extmodule Box :\n  input x : UInt<1>\n  output y : UInt<1>";
const boxed = (model) =>
  start("inst box of Box\nconnect box.x, box.y", box, { blackBoxes: model && { Box: model } }).step();
const doubling = Array.from({ length: 40 }, (_, i) => `module M${i} :\n  inst a of M${i + 1}\n  inst b of M${i + 1}`);
const wide = (count) => Array.from({ length: count }, (_, i) => `reg r${i} : UInt<1048576>, clock`).join("\n");

class Refusal {
  constructor() {
    throw new RangeError("too large");
  }
}

const fixtures = {
  "assertion-failed": [
    () => start(`${counter}\n    assert(clock, lt(count, UInt(2)), UInt(1), "too high\\n") : low`).step(9),
    "top.fir:7:5: error[assertion-failed]: assertion `low` failed at cycle 2: too high",
  ],
  "stopped-with-failure": [
    () =>
      start(
        "inst a of A\nconnect a.clock, clock",
        "module A :\n  input clock : Clock\n  stop(clock, UInt(1), 3)",
      ).step(),
    "top.fir:9:5: error[stopped-with-failure]: the circuit stopped with code 3 in `a` at cycle 0",
  ],
  "missing-model": [
    () => boxed(),
    "top.fir:7:3: error[missing-model]: the black box `Box`, used as `box`, has no model and no Verilog source\n" +
      "  fix: give a model in the simulator's `blackBoxes` option, or give it a source and use the Verilator engine",
  ],
  "bad-model": [
    () => boxed(() => ({ outputs: () => ({ z: 1 }) })),
    "top.fir:7:3: error[bad-model]: the model of `box` gave `z`, which is not one of its outputs",
  ],
  unsettled: [
    () => boxed(() => ({ outputs: ({ x }) => ({ y: !x }) })),
    "error[unsettled]: the circuit never settles: its clocks, resets or black boxes keep changing one another\n" +
      "  fix: put a register in the loop, on a clock from outside it",
  ],
  "design-too-large": [
    () => start("inst m of M0", [...doubling, "module M40 :\n  skip"].join("\n")),
    "top.fir:60:3: error[design-too-large]: module `M18` is too large to simulate: flattened, it has more than 33554432 words of logic and state",
  ],
  "compilation-refused": [
    () => {
      const compiler = vi.spyOn(WebAssembly, "Module").mockImplementation(Refusal);
      onTestFinished(() => compiler.mockRestore());
      start(counter).step();
    },
    "error[compilation-refused]: the circuit's WebAssembly was refused: too large\n" +
      "  fix: on a page's main thread, move the simulator to a worker",
  ],
  "unknown-signal": [
    () => start(counter).peek("cuont"),
    "error[unknown-signal]: there is no signal `cuont`\n  fix: did you mean `count`?",
  ],
  "not-observed": [
    () => start(counter, "", { observe: "ports" }).peek("count"),
    'error[not-observed]: cannot reach `count`, since only the ports are observed\n  fix: leave out the option `observe: "ports"`',
  ],
  "not-pokeable": [
    () => start("node n = not(asUInt(clock))").poke("n", 1),
    "top.fir:5:5: error[not-pokeable]: `n` is neither an input of the top module nor a register, so it cannot be poked\n  fix: force it instead",
  ],
  "not-a-clock": [
    () => start(counter).step(1, "count"),
    "top.fir:5:5: error[not-a-clock]: `count` cannot be stepped, since it is not a one-bit input of the top module",
  ],
  "value-out-of-range": [
    () => start("input a : SInt<8>").poke("a", 128),
    "error[value-out-of-range]: 128 does not fit `a`, which takes -128 to 127",
  ],
  "inexact-number": [
    () => start("node n = UInt<64>(9007199254740993)").signal("n").peekNumber(),
    "error[inexact-number]: `n` is 9007199254740993, which a number cannot hold exactly\n  fix: use `peek`, which gives a bigint",
  ],
  "call-in-callback": [
    () => {
      const simulator = start('printf(clock, UInt(1), "x")', "", { onPrint: () => simulator.step() });
      simulator.step();
    },
    "error[call-in-callback]: a callback for a print or a black box can only peek, since it runs in the middle of an edge\n" +
      "  fix: note what is to be done, and do it once `step` has returned",
  ],
  "bad-argument": [
    () => start(counter).poke("count", 1.5),
    "error[bad-argument]: the value for `count` must be a bigint, a safe integer or a boolean, not 1.5",
  ],
};

/** These have their fixtures with the Verilator engine's tests. */
const verilatorCodes = ["tool-missing", "verilator-failed"];

function messageOf(act) {
  try {
    act();
  } catch (error) {
    if (error instanceof HdlError) return error.message;
    throw error;
  }
}

test.each(Object.entries(fixtures))("%s", (_, [act, message]) => {
  expect(messageOf(act)).toBe(message);
});

test("every code has a fixture and an entry in the manual", () => {
  const codes = Object.keys(catalogue).sort();
  const page = readFileSync(new URL("../../../docs/errors/simulation.md", import.meta.url), "utf8");
  expect([...Object.keys(fixtures), ...verilatorCodes].sort()).toEqual(codes);
  expect(Array.from(page.matchAll(/^## `(.+)`$/gm), (match) => match[1]).sort()).toEqual(codes);
});

test("wide state counts by its words", () => {
  expect(messageOf(() => start(wide(2100)))).toMatch(/design-too-large/);
});

test.each([
  ["v", "`v[0]`, `v[1]`"],
  ["v_1", "`v[1]`"],
  ["deep", "`inner.deep`"],
  ["Top.v[0]", "`v[0]`"],
])("the near miss %s gets a suggestion", (path, suggestion) => {
  const simulator = start("input v : UInt<1>[2]\ninst inner of Inner", "module Inner :\n  node deep = UInt(1)");
  expect(messageOf(() => simulator.peek(path))).toContain(`did you mean ${suggestion}?`);
});

test.each([
  ["a negative count of cycles", (simulator) => simulator.step(-1)],
  ["a fractional one", (simulator) => simulator.step(0.5)],
  ["a bigint one", (simulator) => simulator.step(5n)],
  ["clocks that are no paths", (simulator) => simulator.step(1, 5)],
  ["a watch of no list", (simulator) => simulator.watch("clock")],
  ["a misspelt `observe`", () => start(counter, "", { observe: "port" })],
  ["an address past the end", (simulator) => simulator.memory("m").peek(4)],
  ["another simulator's snapshot", (simulator) => simulator.restore(start(counter).save())],
  ["a seed that is no integer", () => start(counter, "", { seed: Number.NaN })],
])("%s is refused", (_, act) => {
  expect(messageOf(() => act(start("cmem m : UInt<8>[4]")))).toMatch(/^error\[bad-argument\]/);
});

test.each([
  [{ outputs: () => ({ y: 1 }) }, "is an object, not a function"],
  [async () => ({}), "gave a promise, not an object"],
  [() => ({ outputs: { y: 1 } }), "has an object for `outputs`, not a function"],
  [() => ({ outputs: () => 1n }), "gave 1n for its outputs, not an object of them by name"],
  [() => ({ outputs() {} }), "gave undefined for its outputs, not an object of them by name"],
  [() => ({ outputs: async () => ({ y: 1 }) }), "gave a promise for its outputs, not an object of them by name"],
])("a model of the wrong shape is refused: %#", (model, fault) => {
  expect(messageOf(() => boxed(model))).toBe(`top.fir:7:3: error[bad-model]: the model of \`box\` ${fault}`);
});
