import { parseFirrtl, printFirrtl } from "@hdl/firrtl";
import { limits } from "@hdl/ir";
import { describe, expect, test } from "vitest";
import { everyKind, moduleWith, reprinted, withoutLocations } from "./fixtures.js";

const bodyOf = (lines, version) => parseFirrtl(moduleWith(lines, version), { file: "t.fir" }).modules[0].body;

describe("early FIRRTL", () => {
  test.each([
    ["a.0.b[1][i] <= add(x y)", "connect a.`0`.b[1][i], add(x, y)"],
    ["a<-b", "a <- b"],
    [
      "wire is invalid\nwire is : UInt\nwhen.else <= node",
      "invalidate wire\nwire `$u0069s` : UInt\nconnect when.else, node",
    ],
    ["UInt <= mux(SInt, add, reg[0])", "connect `UInt`, mux(`SInt`, add, reg[0])"],
    ["wire w : {flip : UInt, flip flip0 : Clock 1 : {}}", "wire w : { `flip` : UInt, flip flip0 : Clock, `1` : { } }"],
    ["reg r : UInt<2> c with : (reset => (x, y)) @[a 1:2]", "regreset r : UInt<2>, c, x, y @[a 1:2]"],
    ["reg r : UInt, c with :\n  reset => (x, y) @[a 1:2]", "regreset r : UInt, c, x, y @[a 1:2]"],
    ['reg r : UInt, c with :\n  reset => (UInt<1>("h0"), r)', "reg r : UInt, c"],
    [
      'node n = cat(UInt("b101"), UInt<9>("o17"), UInt(0), UInt<0>(0))',
      "node n = cat(UInt<3>(0h5), UInt<9>(0hf), UInt<1>(0h0), UInt<0>(0h0))",
    ],
    [
      'node n = cat(SInt("h-8"), SInt(8), SInt(-1), SInt<4>(-0d3))',
      "node n = cat(SInt<4>(-0h8), SInt<5>(0h8), SInt<1>(-0h1), SInt<4>(-0h3))",
    ],
    ["node n = shr(bpset(bpshl(bpshr(x, 1), 2), -3), 4)", "node n = legacyShr(setp(incp(decp(x, 1), 2), -3), 4)"],
    [
      "wire w : {a : Fixed<<2>>, b : Fixed<4><<1>>[2], c : Interval[2], d : Interval(-1.5, ?].3}",
      "wire w : { a : Fixed<<2>>, b : Fixed<4><<1>>[2], c : Interval[2], d : Interval(-1.5, ?].3 }",
    ],
    ["smem m : UInt<8>[4] [4294967296] old", "smem m : UInt<8>[4][4294967296], old"],
    ["when a : x <= y else : x is invalid", "when a :\n  connect x, y\nelse :\n  invalidate x"],
    [
      "when a :\nelse :\n  when b :\n       skip\n  else when c : x <= y",
      "when a :\n  skip\nelse when b :\n  skip\nelse when c :\n  connect x, y",
    ],
    ["when a :\n  when b : x <= y\nelse :\n  x <= z", "when a :\n  when b :\n    connect x, y\nelse :\n  connect x, z"],
    [
      'printf(c, e, "{{SimulationTime}}")\nassert(c, p, e, "5%")',
      'printf(c, e, "\\{{SimulationTime}}")\nassert(c, p, e, "5%%")',
    ],
  ])("%s", (text, printed) => expect(reprinted(text)).toBe(printed));
});

describe("current FIRRTL", () => {
  test.each([
    ["node `0a` = shr(\n  x,\n  1\n) ; comment", "node `0a` = shr(x, 1)"],
    ["wire w : const {a : const UInt<1>}", "wire w : { a : UInt<1> }"],
    ["node n = read(i.p).a[0]", "node n = read(i.p).a[0]"],
    [
      'printf(c, e, "%0d %8x%c%%\\t{{HierarchicalModuleName}}", x, y, z) : p',
      'printf(c, e, "%0d %8x%c%%\\t{{HierarchicalModuleName}}", x, y, z) : p',
    ],
    [
      'intrinsic(circt_chisel_ifelsefatal<format = "x=%d", label = "chisel3_builtin">, c, p, e, x)',
      'assert(c, p, e, "x=%d", x)',
    ],
    ['intrinsic(circt_chisel_cover<label = "hit">, c, p, e)', 'cover(c, p, e, "") : hit'],
    [
      "node i = intrinsic(circt_ltl_implication : UInt<1>, a, b)\nnode p = intrinsic(circt_ltl_clock : UInt<1>, i, c)\nintrinsic(circt_verif_assume, p, e)",
      'node i = or(not(a), b)\nnode p = asUInt(i)\nassume(c, p, e, "")',
    ],
  ])("%s", (text, printed) => expect(reprinted(text, "7.0.0")).toBe(printed));

  test("has_been_reset becomes a register with a name of its own", () => {
    const [register, node] = bodyOf("node _resetSeen_0 = intrinsic(circt_has_been_reset : UInt<1>, c, r)", "7.0.0");
    expect(register).toMatchObject({
      name: "_resetSeen__0",
      powerOn: 0n,
      reset: { signal: { name: "r" }, value: { value: 1n } },
    });
    expect(node.value).toMatchObject({ operation: "and", operands: [{ name: "_resetSeen__0" }, { operation: "not" }] });
  });

  test("aliases, enabled layers and public modules", () => {
    const { modules } = parseFirrtl(`FIRRTL version 4.0.0
circuit T :
  type Word = UInt<8>
  layer A, inline :
  public module U enablelayer A :
    input w : Word[2]
  extmodule E knownlayer A, A :
  public module T :`);
    expect(modules[0]).toMatchObject({ public: true, ports: [{ type: { length: 2, element: { width: 8 } } }] });
    expect(modules.map(({ name }) => name)).toEqual(["U", "E", "T"]);
  });
});

test("a module's body may line up with its heading", () => {
  const { modules } = parseFirrtl(
    "circuit T :\n  extmodule E :\n  input a : UInt\n  module T :\n  input a : UInt\n  module <= a\n  module U :",
  );
  expect(modules.map(({ name, ports, body }) => [name, ports.length, body?.length])).toEqual([
    ["E", 1, undefined],
    ["T", 1, 1],
    ["U", 0, 0],
  ]);
});

test("a location is the place in the file, with the generator's beside it", () => {
  const [wire, when] = bodyOf("wire w : UInt @[é\\]x.scala 3:4]\nwhen a :\nelse when b :");
  expect(wire.location).toEqual({ file: "t.fir", line: 4, column: 5, info: "é]x.scala 3:4" });
  expect(when.arms[1].location).toEqual({ file: "t.fir", line: 6, column: 10 });
});

test("line endings, tabs, trailing spaces and a byte-order mark change nothing", () => {
  const text = printFirrtl(everyKind);
  const variants = [
    text.replaceAll("\n", "\r\n"),
    text.replaceAll("\n", "\r"),
    text.replaceAll("\n", " \t\n"),
    text.replace(/^ +/gm, (spaces) => spaces.replaceAll("  ", "\t")),
    text.replace(/^ +/gm, (spaces) => spaces.replaceAll("    ", "\t")),
    `\uFEFF${text.trimEnd()}`,
  ];
  for (const variant of variants) expect(printFirrtl(parseFirrtl(variant))).toBe(text);
});

test("every kind of node survives printing and parsing", () => {
  expect(withoutLocations(parseFirrtl(printFirrtl(everyKind)))).toEqual(withoutLocations(everyKind));
});

test("printing shows no absolute path", () => {
  const location = { file: "/home/someone/top.ts", line: 1, column: 2 };
  expect(printFirrtl({ kind: "circuit", top: "T", modules: [], location })).toContain("circuit T : @[top.ts 1:2]");
});

describe("size", () => {
  test("blocks and an expression may both nest to the limit", () => {
    const { nesting } = limits;
    const whens = Array.from({ length: nesting }, (_, i) => `${" ".repeat(i)}when c :\n`).join("");
    const deepest = `${" ".repeat(nesting)}x <= ${"not(".repeat(nesting)}y${")".repeat(nesting)}`;
    expect(reprinted(whens + deepest).match(/when|not/g)).toHaveLength(2 * nesting);
  });

  test("a chain of else when costs no depth", () => {
    expect(bodyOf(`when c :\n${"else when c :\n".repeat(20_000)}`)[0].arms).toHaveLength(20_001);
  });
});
