// Shapes that a rewrite looks for, and that random circuits seldom have.

import { lower } from "@hdl/firrtl";
import { expect, test } from "vitest";
import { createSimulator } from "../src/index.js";
import { cacheDecoders } from "../src/optimize/cache-decoders.js";
import { PossibleBits } from "../src/optimize/possible-bits.js";
import { add } from "../src/words/arithmetic.js";
import { WordCircuit } from "../src/words/circuit.js";
import { Op, one } from "../src/words/graph.js";
import { Liveness } from "../src/words/liveness.js";
import { Dice } from "./support/random-design.js";
import { Reference } from "./support/reference.js";
import { circuitOf, start } from "./support/start.js";

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");

/** Checks an output `o` of up to 64 bits against the operation table, as the inputs `a`, `b`, `c` and `d` change. */
function compare(body) {
  const inputs = { a: 8, b: 8, c: 1, d: 1 };
  const ports = Object.entries(inputs).map(([name, width]) => `input ${name} : UInt<${width}>\n`);
  const circuit = lower(circuitOf(`${ports.join("")}output o : UInt<64>\n${body}`), { optimize: false });
  const [reference, simulator] = [new Reference(circuit.modules[0]), createSimulator(circuit, { observe: "ports" })];
  const dice = new Dice(1);
  for (let cycle = 0; cycle < 100; cycle++) {
    for (const [name, width] of Object.entries(inputs)) {
      const value = BigInt(dice.below(2 ** width));
      simulator.poke(name, value);
      reference.state.set(name, value);
    }
    simulator.step();
    for (const level of [1n, 0n]) {
      reference.state.set("clock", level);
      reference.settle();
    }
    expect(simulator.peek("o"), `in cycle ${cycle}`).toBe(reference.peek("o"));
  }
}

test.each(["all", "ports"])("a reset tied to 1 may give a register its own value, observing %s", (observe) => {
  const simulator = start(
    `input holds : UInt<1>
output o : UInt<8>
wire first : UInt<8>
regreset r : UInt<8>, clock, UInt<1>(1), first
connect first, mux(holds, r, UInt<8>(5))
connect r, UInt<8>(9)
connect o, r`,
    "",
    { observe },
  );
  simulator.step();
  simulator.poke("holds", 1);
  simulator.step();
  expect(simulator.peek("o")).toBe(5n);
});

test.each(
  Object.entries({
    "an `and` with an `or` of itself": "connect o, and(a, or(a, b))",
    "an `or` with an `or` of itself": "connect o, or(a, or(a, b))",
    "an `and` with a mask": "connect o, and(mux(c, UInt<8>(255), UInt<8>(0)), add(bits(a, 6, 0), bits(b, 6, 0)))",
    "neighbouring slices in a nested `cat`": "connect o, cat(bits(a, 7, 5), cat(bits(a, 4, 2), b))",
    "a remainder of constants": "connect o, cat(asUInt(rem(SInt<8>(-100), SInt<8>(7))), rem(UInt<8>(100), UInt<8>(7)))",
    "a comparison of bits with gaps between": `node bits = cat(bits(a, 0, 0), cat(UInt<2>(0), cat(bits(a, 5, 5), c)))
node padded = cat(bits(b, 0, 0), cat(bits(b, 3, 3), cat(bits(b, 6, 6), UInt<1>(0))))
connect o, cat(eq(bits, UInt(0b10001)), eq(bits, UInt(0b10101)), eq(cat(padded, d), UInt(0b10100)))`,
    "a memory that is only ever written with 0": `cmem m : UInt<8>[4]
reg never : UInt<8>, clock
write mport w = m[bits(a, 1, 0)], clock
connect w, never
read mport r = m[bits(b, 1, 0)], clock
connect o, cat(r, a)`,
    "a vector that is written by index under another comparison": `reg v : UInt<8>[4], clock
when eq(bits(b, 7, 6), UInt(3)) :
  connect v[bits(a, 1, 0)], b
when eq(bits(a, 7, 6), UInt(2)) :
  connect v[2], a
  connect v[1], b
connect o, v[bits(b, 1, 0)]`,
    "a decoder with a table that is not constant": `node n0 = a
${lines(40, (i) => `node n${i + 1} = tail(add(xor(n${i}, UInt<8>(${i * 5})), a), 1)`)}
wire table : UInt<8>[6]
${lines(6, (i) => `connect table[${i}], ${i % 3 ? `n${40 - i}` : `UInt(${i + 7})`}`)}
connect o, table[bits(n40, 4, 2)]`,
    "a table of narrow registers and a wide constant": `reg v : UInt<8>[4], clock
connect v[3], and(a, UInt(0b101))
${lines(3, (i) => `connect v[${i}], v[${i + 1}]`)}
wire table : UInt<64>[5]
${lines(4, (i) => `connect table[${i}], v[${i}]`)}
connect table[4], UInt(0h8000000000)
reg chosen : UInt<64>, clock
connect chosen, table[bits(b, 2, 0)]
connect o, chosen`,
  }),
)("%s follows the operation table", (_, body) => compare(body));

test("a table of registers that shift is not gone through again for each of them", () => {
  const circuit = new WordCircuit(false);
  const g = circuit.graph;
  const [clock, index, input, ...stages] = [1, 10, 8, ...Array(1000).fill(8)].map((bits) =>
    g.add(Op.State, bits, 0, []),
  );
  stages.forEach((stage, i) => {
    circuit.internal.add(stage);
    circuit.addSink(Op.Write, stage, [one, stages[i + 1] ?? input], clock);
  });
  const tap = circuit.tables.select(index, stages);
  circuit.watch(0, [tap]);
  let reads = 0;
  g.tables[0] = new Proxy(g.tables[0], {
    get(entries, key) {
      reads++;
      return entries[key];
    },
  });
  expect(new PossibleBits(new Liveness(circuit)).width(tap)).toBe(8);
  expect(reads).toBeLessThan(stages.length * 10);
});

test.each([
  [16, 1],
  [10_000, 0],
])("a decoder with a table of %i entries, not all constant, gets %i caches", (length, caches) => {
  const circuit = new WordCircuit(false);
  const g = circuit.graph;
  const key = g.add(Op.State, 16, 0, []);
  let sum = key;
  for (let i = 0; i < 40; i++) sum = add(g, sum, key, 16);
  const choices = Array.from({ length }, (_, i) => (i === 5 ? sum : g.constant(BigInt(i))));
  circuit.watch(0, [circuit.tables.select(key, choices)]);
  expect(cacheDecoders(circuit).caches).toHaveLength(caches);
});

test("very wide values can be taken apart bit by bit", () => {
  const width = 1500;
  const bits = Array.from({ length: width }, (_, i) => `bits(${i % 2 ? "a" : "b"}, ${i}, ${i})`);
  const simulator = start(`input a : UInt<${width}>
output o : UInt<${width}>
node b = not(a)
connect o, cat(${bits.join(", ")})`);
  const a = BigInt(`0x${"9c5".repeat(width / 12)}`);
  simulator.poke("a", a);
  const digits = bits.map((_, i) => ((a >> BigInt(i)) & 1n) ^ BigInt(1 - (i % 2)));
  expect(simulator.peek("o")).toBe(BigInt(`0b${digits.join("")}`));
});
