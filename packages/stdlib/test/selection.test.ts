import { Cat, DontCare, defineEnum, litValue, S, SInt, U, UInt, view, Wire, WireDefault, widthOf } from "@hdl/core";
import {
  BitPat,
  Enum,
  ListLookup,
  Lookup,
  MixedVec,
  MixedVecInit,
  Mux1H,
  MuxCase,
  MuxLookup,
  PriorityMux,
  Switch,
  unless,
} from "@hdl/stdlib";
import { describe, expect, test } from "vitest";
import { range, tabulate } from "./support.js";

const table = (width, compute, values = range(2 ** width)) => tabulate(UInt(width), compute, values);
const Colour = defineEnum("Colour", ["red", "green", "blue"]);

describe.for([
  ["Mux1H", Mux1H],
  ["Mux1H of pairs", (select, values) => Mux1H(values.map((value, i) => [select.bit(i), value]))],
  ["PriorityMux", PriorityMux],
  ["MuxCase", (select, values) => MuxCase(DontCare, new Map(values.map((value, i) => [select.bit(i), value])))],
  [
    "MuxLookup",
    (select, [first, second, third]) =>
      MuxLookup(select, first, [
        [2, second],
        [U(4), third],
      ]),
  ],
  [
    "Lookup",
    (select, [first, second, third]) =>
      Lookup(select, third, [
        [BitPat("b??1"), first],
        [2, second],
      ]),
  ],
])("%s chooses among", ([, choose]) => {
  const chosen = (values) => table(3, (select) => choose(select, values()), [1, 2, 4]);
  const pair = (a, b, width) => view({ a: SInt(width), b: UInt(width) }, { a, b });

  test.for([
    ["numbers", () => [1, 200, 0], "UInt(8)", [1, 200, 0]],
    ["numbers, one of them negative", () => [1, -9, 3], "SInt(5)", [1, -9, 3]],
    ["booleans", () => [true, false, true], "Bool", [true, false, true]],
    ["signed values of several widths", () => [-9, S(-1, 2), 3], "SInt(5)", [-9, -1, 3]],
    ["an enum's members", () => [Colour.blue, Colour.red, Colour.green], "Colour", ["blue", "red", "green"]],
    [
      "Bundles of several widths",
      () => [{ a: 1, b: 2 }, pair(-2, 3, 2), pair(-100, 100, 8)],
      "Bundle { a, b }",
      [
        { a: 1, b: 2 },
        { a: -2, b: 3 },
        { a: -100, b: 100 },
      ],
    ],
  ])("%s", ([, values, type, results]) => expect(chosen(values)).toEqual({ type, results }));

  test("signals of inferred width", () => {
    expect(chosen(() => [WireDefault(5), WireDefault(300), 1]).results).toEqual([5, 300, 1]);
  });
});

test("each multiplexer has its own rule for several matches, and for none", () => {
  const of = (compute) => table(2, compute).results;
  expect(of((x) => Mux1H(x, [1, 4]))).toEqual([0, 1, 4, 5]);
  expect(of((x) => Mux1H([[x.bit(0), 3]]))).toEqual([3, 3, 3, 3]);
  expect(of((x) => PriorityMux(x, [1, 4]))).toEqual([4, 1, 4, 1]);
  expect(
    of((x) =>
      MuxCase(7, [
        [x.bit(0), 1],
        [x.bit(1), 4],
      ]),
    ),
  ).toEqual([7, 1, 4, 1]);
  expect(of(() => MuxCase(7, []))).toEqual([7, 7, 7, 7]);
  expect(
    of((x) =>
      MuxLookup(x, 7, [
        [1, 2],
        [1, 3],
      ]),
    ),
  ).toEqual([7, 3, 7, 7]);
  expect(
    of((x) =>
      Lookup(x, 7, [
        [1, 2],
        [1, 3],
      ]),
    ),
  ).toEqual([7, 2, 7, 7]);
  expect(
    of((x) =>
      MuxLookup(
        x,
        7,
        [3, 0, 2, 1].map((key) => [key, 3 - key]),
      ),
    ),
  ).toEqual([3, 2, 1, 0]);
  expect(
    of((x) =>
      MuxLookup(x.asSInt(), 7, [
        [-1, 2],
        [-2, 3],
      ]),
    ),
  ).toEqual([7, 7, 3, 2]);
  expect(of((x) => MuxLookup(Colour.safe(x)[0], 7, [[Colour.green, 2]]))).toEqual([7, 2, 7, 7]);
});

test("a table of thousands of rows needs no deep stack", () => {
  const rows = range(3000).map((key) => [key, key ^ 0x555]);
  expect(table(12, (x) => MuxLookup(x, 1, rows), [0, 2999, 3000]).results).toEqual([0x555, 2999 ^ 0x555, 1]);
});

test("ListLookup gives a row", () => {
  const rows = [
    [BitPat("b1?"), [true, 5, Colour.blue]],
    [BitPat("b?1"), [false, 6, DontCare]],
  ];
  const decode = (x) => Cat(ListLookup(x, [false, 0, Colour.red], rows));
  expect(table(2, decode).results).toEqual([0b0_000_00, 0b0_110_00, 0b1_101_10, 0b1_101_10]);
});

test.for([
  ["b1?", "b?1", [0, 5, 0, 0]],
  ["b1?", "b01", [0, 5, 0, 0]],
  ["b01", "b?1", [0, 0, 0, 5]],
])("in ListLookup, a row %s that repeats the default still wins over %s", ([first, second, expected]) => {
  const rows = [
    [BitPat(first), [0]],
    [BitPat(second), [5]],
  ];
  expect(table(2, (x) => ListLookup(x, [0], rows)[0]).results).toEqual(expected);
});

test("BitPat compares only its digits", () => {
  expect(BitPat("b1 0_?1")).toMatchObject({ width: 4, mask: 0b1101n, value: 0b1001n });
  expect(BitPat(U(2, 3))).toMatchObject({ width: 3, mask: 7n, value: 2n });
  expect(["b10101", "b10111", "b10001"].map((x) => litValue(BitPat("b101??").eq(U(x))))).toEqual([1n, 1n, 0n]);
  expect(table(2, (x) => BitPat("b?0").neq(x)).results).toEqual([false, true, false, true]);
});

test("Switch takes the case that matches, and unless the one that does not", () => {
  const decode = (x) => {
    const result = Wire(UInt(4));
    Switch(x)
      .is(0, () => result.assign(10))
      .is([U(1), 3n], () => result.assign(11))
      .is(BitPat("b1?0"), () => result.assign(12))
      .is([], () => result.assign(13))
      .otherwise(() => result.assign(14));
    unless(x.neq(7), () => result.assign(15));
    return result;
  };
  expect(table(3, decode).results).toEqual([10, 11, 14, 11, 12, 14, 12, 15]);
});

test("Enum gives literals of one width", () => {
  expect(Enum(3).map((state) => [litValue(state), widthOf(state)])).toEqual([
    [0n, 2],
    [1n, 2],
    [2n, 2],
  ]);
  expect(Enum(1).map((state) => widthOf(state))).toEqual([1]);
});

test("a MixedVec keeps each element's type, with element 0 the least significant", () => {
  const type = MixedVec([UInt(1), SInt(3), UInt(4)]);
  expect(table(8, (x) => x.asTypeOf(type), [0b1010_110_1]).results).toEqual([{ 0: 1, 1: -2, 2: 10 }]);
  const packed = (x) => {
    const row = MixedVecInit([x, U(5, 3), ...range(10).map(() => U(0, 1))]);
    expect([row.length, ...row.map((element) => widthOf(element)).slice(0, 3)]).toEqual([12, 2, 3, 1]);
    return row.asUInt();
  };
  expect(table(2, packed, [2]).results).toEqual([0b101_10]);
});

test.for([
  [UInt(0), 0],
  [SInt(0), 0],
  [{ tag: UInt(0) }, { tag: 0 }],
])("Mux1H gives no bits for values that have none, case %$", ([type, value]) => {
  const choose = (select) => WireDefault(type, Mux1H(select, [WireDefault(type, value), WireDefault(type, value)]));
  expect(table(2, choose, [1, 2]).results).toEqual([value, value]);
});
