import { expect, test } from "vitest";
import { start } from "./support/start.js";

const ram = (depth, width, latency, readUnderWrite = "undefined") => `
    input address : UInt<32>
    input data : UInt<${width}>
    input read : UInt<1>
    input write : UInt<1>
    output word : UInt<${width}>
    mem ram :
      data-type => UInt<${width}>
      depth => ${depth}
      read-latency => ${latency}
      write-latency => 1
      reader => r
      writer => w
      read-under-write => ${readUnderWrite}
    connect ram.r.clk, clock
    connect ram.r.en, read
    connect ram.r.addr, address
    connect word, ram.r.data
    connect ram.w.clk, clock
    connect ram.w.en, write
    connect ram.w.mask, UInt(1)
    connect ram.w.addr, address
    connect ram.w.data, data`;

function cycle(simulator, inputs) {
  for (const [path, value] of Object.entries(inputs)) simulator.poke(path, value);
  simulator.step();
  return simulator.peek("word");
}

test.each([
  ["new", [7n, 8n, 8n]],
  ["old", [0n, 0n, 0n]],
])("a clocked read that asks for the %s word", (which, words) => {
  const simulator = start(ram(4, 8, 1, which));
  expect([
    cycle(simulator, { address: 1, data: 7, write: 1, read: 1 }),
    cycle(simulator, { data: 8, read: 0 }),
    cycle(simulator, { address: 2, data: 9 }),
  ]).toEqual(words);
});

test("an address past the depth reads 0 and writes nothing, even with a seed", () => {
  expect(cycle(start(ram(5, 8, 0), "", { seed: 1 }), { address: 6, data: 7, write: 1 })).toBe(0n);
});

test.each([
  [8, "all"],
  [100, "all"],
  [100, "ports"],
])("a memory of 2^32 words of %i bits takes room only where it is written, observing %s", (width, observe) => {
  const simulator = start(ram(2 ** 32, width, 0), "", { observe });
  const big = (1n << BigInt(width)) - 2n;
  expect(cycle(simulator, { address: 2 ** 32 - 1, data: big, write: 1 })).toBe(big);
  const snapshot = simulator.save();
  expect(cycle(simulator, { data: 3 })).toBe(3n);
  expect(cycle(simulator, { address: 2 ** 31 - 1, write: 0 })).toBe(0n);
  simulator.restore(snapshot);
  expect(cycle(simulator, { write: 0 })).toBe(big);
});

test("a seed gives a word the same value however deep its memory is", () => {
  const words = [16, 2 ** 30].map((depth) => cycle(start(ram(depth, 100, 0), "", { seed: 5 }), { address: 9 }));
  expect(words[0]).toBe(words[1]);
  expect(words[0] >> 64n).not.toBe(0n);
});

test("a seed fills undefined state by name, and leaves resets and inputs alone unless asked", () => {
  const design = (extra) => `
    input reset : UInt<1>
    input a : UInt<64>${extra}
    reg free : UInt<64>, clock
    regreset kept : UInt<64>, clock, reset, UInt(9)
    wire loose : UInt<64>
    invalidate loose
    inst inner of Inner
    invalidate inner.a`;
  const values = (options, extra = "") => {
    const simulator = start(design(extra), "module Inner :\n  input a : UInt<64>", options);
    simulator.poke("reset", 1);
    simulator.step();
    return ["free", "loose", "kept", "a", "inner.a"].map((path) => simulator.peek(path));
  };
  expect(values({})).toEqual([0n, 0n, 9n, 0n, 0n]);
  const seeded = values({ seed: 1 });
  expect(seeded.map((value) => value > 9n)).toEqual([true, true, false, false, true]);
  expect(values({ seed: 1 }, "\n    reg added : UInt<8>, clock")).toEqual(seeded);
  expect(values({ seed: 2 })[0]).not.toBe(seeded[0]);
  expect(values({ seed: 1, seedInputs: true })[3]).not.toBe(0n);
});
