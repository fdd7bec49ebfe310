import { limits, primitive, reference, uintType } from "@hdl/ir";
import { expect, test } from "vitest";
import { circuit, high, messages, refusal, withBody } from "./support.js";

const repeat = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
const inputs = "input clock : Clock\ninput a : UInt<5>\ninput s : UInt<1>\noutput o : UInt\n";
const outputWidth = (source) => high(source).modules.at(-1).ports.at(-1).type.width;
const nest = (depth, inner, wrap) => Array.from({ length: depth }).reduce(wrap, inner);

test("widths and resets cross a long chain that is declared backwards", () => {
  const n = 20_000;
  const wires = repeat(n + 1, (i) => `wire w${i} : { d : UInt, r : Reset }`);
  const source = circuit(`${inputs}${wires}\n${repeat(n, (i) => `w${i} <= w${i + 1}`)}\nw${n}.d <= a\no <= w0.d`);
  expect(outputWidth(source)).toBe(5);
});

test("a long ring of registers converges, or is found to diverge", () => {
  const n = 20_000;
  const ring = `${inputs}${repeat(n + 1, (i) => `reg r${i} : UInt, clock`)}\n${repeat(n, (i) => `r${i + 1} <= mux(s, r${i}, r${i + 1})`)}\no <= r7`;
  expect(outputWidth(circuit(`${ring}\nr0 <= xor(r${n}, a)`))).toBe(5);
  expect(refusal(circuit(`${ring}\nr0 <= add(r${n}, a)`)).diagnostics.map(({ code }) => code)).toEqual([
    "width-diverges",
  ]);
});

test("many arms, elements, fields and instances are taken", () => {
  const arms = repeat(2000, (i) => `${i ? "else " : ""}when eq(a, UInt(${i})) :\n  o <= UInt(${i})`);
  const table = `wire t : UInt[65536]\n${repeat(65_536, (i) => `t[${i}] <= a`)}\nwire cut : UInt<1>[65536]\ncut <= t`;
  const record = `wire b : { ${repeat(10_000, (i) => `f${i} : UInt`).replaceAll("\n", ", ")} }\n${repeat(10_000, (i) => `b.f${i} <= a`)}`;
  const instances = repeat(10_000, (i) => `inst i${i} of Child\ni${i}.reset <= s`);
  const before = "module Child :\n  input reset : Reset";
  expect(outputWidth(circuit([inputs, arms, table, record, instances].join("\n"), { before }))).toBe(11);
});

test("nesting is taken up to the limit, and refused past it", () => {
  const source = circuit(`${inputs}wire w : UInt\nw <= a\no <= w`);
  const [wire, drive, connect] = source.modules[0].body;
  const expression = (depth) => ({
    ...connect,
    value: nest(depth, reference("w"), (inner) => primitive("not", [inner])),
  });
  const block = (depth, last = connect) =>
    nest(depth, last, (inner) => ({
      kind: "when",
      arms: [{ condition: reference("s"), body: [inner] }],
      otherwise: [],
    }));
  const type = (depth, width = 1) => {
    const wrap = (type) => ({ kind: "bundle", fields: [{ name: "f", flipped: false, type }] });
    return { kind: "wire", name: `t${width}`, type: nest(depth, uintType(width), wrap) };
  };
  const most = limits.nesting;
  const cut = { ...connect, target: reference("t1"), value: reference("t2") };
  const rest = limits.totalNesting - most;
  for (const nested of [block(most, expression(rest)), block(rest, expression(most))]) {
    expect(outputWidth(withBody(source, [wire, drive, nested, type(most), type(most, 2), cut]))).toBe(5);
  }
  expect(messages(withBody(source, [wire, drive, block(most, expression(rest + 1))]))).toEqual([
    "an expression and its blocks are nested too deeply, and the limit is 1100 levels",
  ]);
  for (const depth of [most + 1, 100_000]) {
    expect(messages(withBody(source, [wire, drive, expression(depth), block(depth), type(depth)]))).toEqual(
      ["an expression is", "blocks are", "the type of `t1` is"].map(
        (what) => `${what} nested too deeply, and the limit is 1000 levels`,
      ),
    );
  }
});

test("a hierarchy past the limit gets one error", () => {
  const tower = (n) =>
    circuit("inst m of M1", {
      before: repeat(n, (i) => `module M${i + 1} :\n  ${i + 1 < n ? `inst m of M${i + 2}` : "skip"}`),
    });
  expect(high(tower(limits.nesting)).modules).toHaveLength(limits.nesting + 1);
  expect(messages(tower(20_000))).toEqual([
    "the modules inside `M18999` are nested too deeply, and the limit is 1000 levels",
  ]);
});

test("huge sizes are refused before they cost anything", () => {
  const source = circuit(inputs);
  const wire = (type) => ({ kind: "wire", name: "w", type });
  const doubled = nest(200, uintType(1), (type) => ({
    kind: "bundle",
    fields: ["a", "b"].map((name) => ({ name, flipped: false, type })),
  }));
  const empty = { kind: "vector", length: 1e9, element: { kind: "bundle", fields: [] } };
  for (const type of [uintType(2 ** 40), doubled, empty]) {
    expect(refusal(withBody(source, [wire(type)])).diagnostics.map(({ code }) => code)).toEqual(["design-too-large"]);
  }
  for (const value of [
    "shl(a, 1099511627776)",
    "shl(asInterval(a, 0, 1, 0), 1099511627776)",
    "incp(asFixedPoint(a, 0), 1099511627776)",
  ]) {
    expect(messages(circuit(`${inputs}node n = ${value}`))).toEqual([
      expect.stringContaining("the limit is 1048576 bits"),
    ]);
  }
});
