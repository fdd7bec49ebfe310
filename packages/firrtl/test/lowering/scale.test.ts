// Each design is large enough that recursion over it overflows the stack, and that quadratic output shows in a count.
import { limits, mapExpressions, mapOperands } from "@hdl/ir";
import { expect, test } from "vitest";
import { lower } from "../../src/index.js";
import { builtDepth } from "../../src/support/values.js";
import { read } from "./helpers.js";

const repeat = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("");

const top = `
  module Top:
    input clock: Clock
    input a: UInt<16>
    output o: UInt<16>`;

const deepWhens = limits.nesting - 10;

const designs = {
  "a chain of nodes": [
    30_000,
    (n) =>
      `\n    node _n0 = a${repeat(n, (i) => `\n    node _n${i + 1} = cat(xorr(a), bits(_n${i}, 15, 1))`)}\n    o <= _n${n}`,
  ],
  "a chain of wires, driven last first": [
    20_000,
    (n) =>
      `${repeat(n + 1, (i) => `\n    wire _w${i}: UInt<16>`)}${repeat(n, (i) => `\n    _w${i} <= add(_w${i + 1}, a)`)}\n    _w${n} <= a\n    o <= _w0`,
  ],
  "arms that each drive their own register and print": [
    2000,
    (n) =>
      `\n    reg r: UInt<16>[${n}], clock\n    o <= r[a]\n    ${repeat(n, (i) => `${i ? "\n    else " : ""}when eq(a, UInt(${i})):\n      r[${i}] <= a\n      printf(clock, UInt(1), "x")`)}`,
  ],
  "whens in a row on one signal": [
    10_000,
    (n) => `\n    o <= a${repeat(n, (i) => `\n    when eq(a, UInt(${i})):\n      o <= UInt(${i + 1})`)}`,
  ],
  "whens inside one another": [
    deepWhens,
    (n) =>
      `\n    o <= a${repeat(n, (i) => `\n    ${" ".repeat(i)}when neq(a, UInt(${i})):`)}\n    ${" ".repeat(n)}o <= UInt(1)\n    ${" ".repeat(n)}stop(clock, UInt(1), 0)`,
  ],
  "a ROM": [
    16_384,
    (n) => `\n    wire rom: UInt<16>[${n}]${repeat(n, (i) => `\n    rom[${i}] <= UInt(${i ^ 0x55})`)}\n    o <= rom[a]`,
  ],
  "a chain of registers": [
    10_000,
    (n) =>
      `\n    node r0 = a${repeat(n, (i) => `\n    reg r${i + 1}: UInt<16>, clock\n    when orr(a):\n      r${i + 1} <= r${i}`)}\n    o <= r${n}`,
  ],
  "a chain of instances": [
    10_000,
    (n) =>
      `${repeat(n, (i) => `\n    inst i${i} of Not\n    i${i}.a <= ${i ? `i${i - 1}.o` : "a"}`)}\n    o <= i${n - 1}.o${top.replace("Top", "Not").replace("\n    input clock: Clock", "")}\n    o <= not(a)`,
  ],
};

function measure(circuit) {
  let [size, deepest] = [0, 0];
  const visit = (depth) => (expression) => {
    size++;
    deepest = Math.max(deepest, depth);
    return mapOperands(expression, visit(depth + 1));
  };
  for (const { body } of circuit.modules) for (const statement of body) mapExpressions(statement, visit(0));
  return { size, deepest };
}

test.each(Object.keys(designs))("%s lowers to shallow expressions, linear in number", (name) => {
  const [count, body] = designs[name];
  const check = ({ name: pass, circuit }) => {
    if (pass !== "match-widths" && pass !== "propagate-constants") return;
    const { size, deepest } = measure(circuit);
    expect(size).toBeLessThan(40 * count);
    expect(deepest).toBeLessThanOrEqual(builtDepth + 4);
  };
  expect.assertions(4);
  lower(read(top + body(count)), { onPass: check });
});

test("an expression at the nesting limit is lowered", () => {
  const depth = limits.nesting - 10;
  const value = `${"xor(v[a], ".repeat(depth)}a${")".repeat(depth)}`;
  const circuit = read(`${top}\n    input v: UInt<16>[2]\n    o <= ${value}`);
  expect(measure(lower(circuit)).deepest).toBeLessThanOrEqual(builtDepth + 4);
});

test("the connects to a memory's many ports share its type", () => {
  const write = (i) => `\n    when eq(a, UInt(${i})):\n      write mport w${i} = m[a], clock\n      w${i} <= not(a)`;
  const text = `${top}\n    cmem m: UInt<16>[16]${repeat(200, write)}\n    read mport r = m[a], clock\n    o <= r`;
  const types = lower(read(text)).modules[0].body.flatMap(({ target }) => target?.base?.base.type ?? []);
  expect([types.length > 1000, new Set(types).size]).toEqual([true, 1]);
});
