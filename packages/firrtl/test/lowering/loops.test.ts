import { evaluateOperation } from "@hdl/ir";
import fc from "fast-check";
import { expect, test } from "vitest";
import { lower } from "../../src/index.js";
import { netlistsOf } from "../../src/netlist/netlist.js";
import { diagnosticsOf, messagesOf, moduleOf, plain, read } from "./helpers.js";

function evaluate(expression, values) {
  if (expression.kind === "literal") return expression.value;
  if (expression.kind === "reference") return values.get(expression.name) ?? 0n;
  if (expression.kind === "mux")
    return evaluate(evaluate(expression.condition, values) ? expression.whenTrue : expression.whenFalse, values);
  const { operation, operands, parameters } = expression;
  return evaluateOperation(
    operation,
    operands.map((operand) => evaluate(operand, values)),
    operands.map(({ type }) => type),
    parameters,
  );
}

/** Evaluates a module of wires and nodes until nothing changes, which it comes to where no bit follows itself. */
function settle(circuit, a) {
  const values = new Map([["a", a]]);
  for (let before = ""; before !== String([...values]); ) {
    before = String([...values]);
    for (const { name, target, value } of moduleOf(circuit).body)
      if (value) values.set(name ?? target.name, evaluate(value, values));
  }
  return values.get("w");
}

/** Bit `i` of each follows only bits `i` and below of `w`. */
const rising = [
  (w) => `not(${w})`,
  (w) => `xor(${w}, a)`,
  (w) => `and(asSInt(${w}), asSInt(bits(a, 2, 0)))`,
  (w) => `add(${w}, a)`,
  (w) => `sub(asSInt(bits(a, 3, 0)), asSInt(${w}))`,
  (w) => `mul(${w}, a)`,
  (w) => `neg(${w})`,
  (w) => `dshl(${w}, bits(a, 1, 0))`,
  (w) => `mux(orr(a), ${w}, a)`,
  (w) => `pad(cvt(tail(${w}, 3)), 9)`,
  (w) => `shr(shl(head(${w}, 8), 3), 3)`,
];

function shiftedLoop(value, shift) {
  return read(`
  module Top:
    input a: UInt<8>
    output w: UInt<8>
    node n = ${value}
    w <= ${shift}`);
}

test("a word that feeds its own other bits is split, and keeps its value", () => {
  const property = fc.property(
    fc.array(fc.constantFrom(...rising), { minLength: 1, maxLength: 3 }),
    fc.bigInt(0n, 255n),
    (steps, a) => {
      const value = steps.reduce((inner, step) => `bits(${step(inner)}, 7, 0)`, "w");
      const circuit = shiftedLoop(value, "cat(bits(n, 6, 0), bits(a, 7, 7))");
      for (const low of [plain(circuit), lower(circuit)]) {
        expect(netlistsOf(low).get("Top").ordering.tangles).toEqual([]);
        expect(settle(low, a)).toBe(settle(plain(circuit, "middle"), a));
      }
      expect(diagnosticsOf(shiftedLoop(value, "n")).map(({ code }) => code)).toEqual(["combinational-loop"]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each(["dshr(w, bits(a, 1, 0))", "asUInt(dshr(asSInt(w), bits(a, 1, 0)))"])(
  "%s follows only higher bits",
  (value) => {
    const circuit = shiftedLoop(value, "cat(bits(a, 7, 7), bits(n, 7, 1))");
    for (const a of [0x80n, 0x81n, 0x83n]) expect(settle(plain(circuit), a)).toBe(settle(plain(circuit, "middle"), a));
    expect(messagesOf(shiftedLoop(value, "cat(bits(n, 6, 0), bits(a, 7, 7))"))).toHaveLength(1);
  },
);

test("an operation that need not be split stays whole", () => {
  const low = lower(shiftedLoop("tail(add(bits(w, 3, 0), bits(a, 7, 4)), 1)", "cat(n, bits(a, 3, 0))"));
  expect(
    JSON.stringify(low, (key, value) => (key === "value" && typeof value === "bigint" ? 0 : value)).match(/"add"/g),
  ).toHaveLength(1);
});

const throughChild = (childValue) =>
  read(`
  module Leaf:
    input in: UInt<2>
    output out: UInt<2>
    out <= ${childValue}
  module Middle:
    input in: UInt<2>
    output out: UInt<2>
    inst leaf of Leaf
    leaf.in <= in
    out <= leaf.out
  module Top:
    input a: UInt<1>
    output o: UInt<2>
    inst middle of Middle
    middle.in <= cat(bits(middle.out, 0, 0), a)
    o <= middle.out`);

test("bits are followed through instances", () => {
  expect(messagesOf(throughChild("not(in)"))).toEqual([]);
  expect(messagesOf(throughChild("cat(bits(in, 0, 0), bits(in, 1, 1))"))).toEqual([
    "`middle.out` in module `Top` depends on itself with no register between: middle.out <- middle.leaf.out <- middle.leaf.in <- middle.in <- middle.out",
  ]);
});

test("a loop inside a module is not reported again from above it", () => {
  expect(messagesOf(throughChild("xor(in, out)"))).toEqual([expect.stringContaining("in module `Leaf`")]);
});

test("a path from any of many inputs is found", () => {
  const loopAt = (position) => `
  module Wide:
    input in: UInt<1>[70]
    output out: UInt<1>
    out <= in[${position}]
  module Top:
    inst wide of Wide
    wide.in is invalid
    wide.in[63] <= wide.out`;
  expect([31, 62, 63, 64].map((position) => messagesOf(read(loopAt(position))).length)).toEqual([0, 0, 1, 0]);
});

test("a memory read closes a loop only if it takes no clock edge", () => {
  const withLatency = (latency) => `
  module Top:
    mem m:
      data-type => UInt<2>
      depth => 4
      read-latency => ${latency}
      write-latency => 1
      reader => r
    m is invalid
    m.r.addr <= m.r.data`;
  expect([0, 1].map((latency) => messagesOf(read(withLatency(latency))).length)).toEqual([1, 0]);
});
