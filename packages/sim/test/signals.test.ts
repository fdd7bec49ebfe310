import { expect, test } from "vitest";
import { counter, start } from "./support/start.js";

const inner = `
  module Inner :
    input clock : Clock
    output io : { flip a : SInt<8>, v : UInt<70>[2] }
    node unused = neg(io.a)
    node _hidden = not(io.a)
    reg last : SInt<8>, clock
    connect last, io.a
    cmem table : { x : UInt<4>, y : SInt<100> }[5]
    connect io.v[0], asUInt(last)
    connect io.v[1], shl(asUInt(io.a), 62)`;

const outer = `
    input a : SInt<8>
    output y : UInt<70>
    inst core of Inner
    connect core.clock, clock
    connect core.io.a, a
    connect y, core.io.v[1]`;

test("any named signal can be peeked by its source path, and is current after a poke", () => {
  const simulator = start(outer, inner);
  simulator.poke("a", -3);
  expect(["y", "core.io.v[1]", "core.unused", "core.last"].map((path) => simulator.peek(path))).toEqual([
    253n << 62n,
    253n << 62n,
    3n,
    0n,
  ]);
  simulator.step();
  expect(simulator.signal("core.last").peekNumber()).toBe(-3);
  expect(simulator.peek("core.io.v[0]")).toBe(253n);
});

test("signals and memories are listed with their hierarchy, and without temporaries", () => {
  const simulator = start(outer, inner);
  expect(simulator.signals().map(({ path, kind, width }) => `${kind} ${path} ${width}`)).toEqual([
    "input clock 1",
    "input a 8",
    "output y 70",
    "input core.clock 1",
    "input core.io.a 8",
    "output core.io.v[0] 70",
    "output core.io.v[1] 70",
    "wire core.unused 9",
    "register core.last 8",
  ]);
  expect(simulator.memories()).toMatchObject([
    { path: "core.table.x", scope: ["core"], name: "table.x", depth: 5, width: 4 },
    { path: "core.table.y", width: 100 },
  ]);
  simulator.memory("core.table.y").poke(4, -(1n << 90n));
  expect(simulator.memory("core.table.y").peek(4)).toBe(-(1n << 90n));
});

test("a signal that is peeked in every cycle stays right when it moves into the compiled code", () => {
  const simulator = start(`${counter}\n    node tripled = mul(count, UInt(3))`);
  const tripled = simulator.signal("tripled");
  const wrong = Array.from({ length: 10_000 }, (_, cycle) => cycle).filter((cycle) => {
    const value = tripled.peekNumber();
    simulator.step();
    return value !== (cycle % 256) * 3;
  });
  expect(wrong).toEqual([]);
});

test("a force holds against the driver, and a released register goes on from the forced value", () => {
  const simulator = start(`${counter}\n    node doubled = shl(count, 1)`);
  simulator.step(3);
  const before = simulator.save();
  simulator.signal("count").force(50);
  simulator.step(5);
  expect(simulator.peek("doubled")).toBe(100n);
  const during = simulator.save();
  simulator.signal("count").release();
  simulator.step();
  expect(simulator.peek("count")).toBe(51n);
  simulator.restore(before);
  simulator.step();
  expect([simulator.cycle, simulator.peek("count")]).toEqual([4, 4n]);
  simulator.restore(during);
  simulator.step();
  expect([simulator.cycle, simulator.peek("count")]).toEqual([9, 50n]);
});

test("a watcher gives the signals that changed, across a force", () => {
  const simulator = start(`${counter}\n    node high = shl(shr(count, 1), 64)`);
  const watcher = simulator.watch(["count", "high"]);
  const sample = () => watcher.changes().map((position) => [position, watcher.bits(position)]);
  expect(sample()).toEqual([
    [0, 0],
    [1, 0n],
  ]);
  simulator.step();
  expect(sample()).toEqual([[0, 1]]);
  expect(sample()).toEqual([]);
  simulator.signal("count").force(6);
  expect(sample()).toEqual([
    [0, 6],
    [1, 3n << 64n],
  ]);
});

test("a word may feed its own other bits through an instance", () => {
  const simulator = start(
    `input a : UInt<1>
output y : UInt<4>
inst gate of Invert
connect gate.x, cat(bits(gate.y, 2, 0), a)
connect y, gate.y`,
    `module Invert :
  input x : UInt<4>
  output y : UInt<4>
  connect y, not(x)`,
  );
  expect(simulator.peek("y")).toBe(0b0101n);
  simulator.poke("a", 1);
  expect([simulator.peek("y"), simulator.peek("gate.x")]).toEqual([0b1010n, 0b0101n]);
});

test("a long chain of logic needs no deep stack", () => {
  const chain = Array.from({ length: 20_000 }, (_, i) => `node n${i + 1} = tail(add(n${i}, n0), 1)`);
  const simulator = start(["input n0 : UInt<32>", "output y : UInt<32>", ...chain, "connect y, n20000"].join("\n"));
  simulator.poke("n0", 3);
  expect([simulator.peek("y"), simulator.peek("n19999")]).toEqual([60_003n, 60_000n]);
});

test("a force of a temporary leaves the signal that it copies alone", () => {
  const simulator = start("input a : UInt<4>\nnode _t = a\nnode after = _t");
  simulator.signal("_t").force(3);
  expect(["a", "_t", "after"].map((path) => simulator.peek(path))).toEqual([0n, 3n, 3n]);
});

test.each(["all", "ports"])(
  "a temporary that copies a register does not change its seeded bits, observing %s",
  (observe) => {
    const seeded = (extra) =>
      start(`output o : UInt<32>\nreg r : UInt<32>, clock\nconnect o, r\n${extra}`, "", { seed: 1, observe }).peek("o");
    expect(seeded("node _t = r")).toBe(seeded(""));
  },
);
