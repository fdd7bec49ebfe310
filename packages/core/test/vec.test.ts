import { Bool, Input, IO, Output, RegInit, RegNext, S, SInt, U, UInt, Vec, VecInit, Wire } from "@hdl/core";
import { expect, test } from "vitest";
import { codesOf, hardwareFunction, simulate } from "./support.js";

test("a ROM is read by a counter, and gives element 0 out of range", () => {
  const { cycle } = simulate(() => {
    const rom = VecInit([1, 2, 4]);
    const count = RegInit(U(3, 2));
    count.assign(count.add(1));
    IO(Output(UInt(3)))
      .named("out")
      .assign(rom.at(count));
  });
  expect([0, 1, 2, 3].flatMap(() => cycle({}, "out"))).toEqual([1, 2, 4, 1]);
});

test("a sine table holds signed numbers", () => {
  const samples = Array.from({ length: 8 }, (_, i) => Math.round(100 * Math.sin((i * Math.PI) / 4)) + 0);
  for (const table of [() => VecInit(SInt(32), samples), () => VecInit(samples.map((sample) => S(sample)))]) {
    const lookup = hardwareFunction([UInt(3)], (index) => table().at(index));
    expect(samples.map((_, i) => lookup(i))).toEqual(samples.map((sample) => sample || 0));
  }
});

test("nested Vecs are read and written by signals, and a write out of range does nothing", () => {
  const { cycle } = simulate(() => {
    const io = IO({ row: Input(UInt(2)), column: Input(UInt(1)), out: Output(UInt(4)) });
    const grid = RegInit(Vec(3, Vec(2, UInt(4))), [
      [0, 1],
      [2, 3],
      [4, 5],
    ]);
    const row = grid.at(io.row);
    const cell = row.at(io.column);
    cell.assign(cell.add(8));
    io.out.assign(grid[2][1]);
  });
  expect(cycle({ "io.row": 2, "io.column": 1 }, "io.out", "cell", "grid[2][0]")).toEqual([13, 13, 4]);
  expect(cycle({ "io.row": 3 }, "io.out", "grid[0][1]")).toEqual([13, 1]);
});

test("an index that is wider than it need be is not truncated", () => {
  const lookup = hardwareFunction([UInt(8)], (index) => VecInit([5, 6, 7, 8]).at(index));
  expect([lookup(3), lookup(7), lookup(129)]).toEqual([8, 5, 5]);
});

const isOdd = (element) => element.bit(0);
const odd = (value) => value % 2 === 1;

// biome-ignore format: a table
test.each([
  ["forall", (v) => v.forall(isOdd), (v) => Number(v.every(odd)), "Bool"],
  ["exists", (v) => v.exists(isOdd), (v) => Number(v.some(odd)), "Bool"],
  ["contains", (v) => v.contains(2), (v) => Number(v.includes(2)), "Bool"],
  ["count", (v) => v.count(isOdd), (v) => v.filter(odd).length, "UInt(2)"],
  ["indexWhere", (v) => v.indexWhere(isOdd), (v) => (v.some(odd) ? v.findIndex(odd) : 2), "UInt(2)"],
  ["lastIndexWhere", (v) => v.lastIndexWhere(isOdd), (v) => Math.max(v.findLastIndex(odd), 0), "UInt(2)"],
  ["reduce", (v) => v.reduce((a, b) => a.shl(2).or(b)), ([a, b, c]) => a * 16 + b * 4 + c, "UInt(6)"],
  ["reduceTree", (v) => v.reduceTree((a, b) => a.addExpand(b), (a) => a.shl(1)), ([a, b, c]) => a + b + 2 * c, "UInt(4)"],
  ["map", (v) => VecInit(v.map((a, i) => a.xor(i))).at(2), (v) => v[2] ^ 2, "UInt(2)"],
  ["iteration", (v) => [...v].reverse()[0], (v) => v[2], "UInt(2)"],
])("%s agrees with an array's on every input", (_, compute, model, type) => {
  const built = hardwareFunction([UInt(2), UInt(2), UInt(2)], (...elements) => compute(VecInit(elements)));
  const inputs = Array.from({ length: 64 }, (_, n) => [n & 3, (n >> 2) & 3, n >> 4]);
  expect(built.type).toBe(type);
  expect(inputs.map((values) => built(...values))).toEqual(inputs.map(model));
});

test("contains compares Bundles field by field, and signed numbers by value", () => {
  const found = hardwareFunction([SInt(2)], (a) =>
    VecInit({ n: SInt(6), on: Bool() }, [
      { n: -2, on: true },
      { n: 1, on: false },
    ]).contains({ n: a, on: true }),
  );
  expect([found(-2), found(1)]).toEqual([1, 0]);
  expect(hardwareFunction([SInt(2)], (a) => VecInit(SInt(6), [-2, 5]).contains(a))(-2)).toBe(1);
});

test("a Vec of one element or of none behaves", () => {
  const { peek } = simulate(() => {
    const none = Wire(Vec(0, Bool()));
    const one = VecInit([true]);
    const out = IO(Vec(6, UInt(1)));
    const holds = (bit) => bit;
    out.assign([
      none.forall(holds),
      none.exists(holds),
      none.count(holds),
      one.count(holds),
      one.indexWhere(holds),
      one.at(RegNext(none.asUInt())),
    ]);
  });
  expect(peek(...[0, 1, 2, 3, 4, 5].map((i) => `out[${i}]`))).toEqual([1, 0, 0, 1, 0, 1]);
});

test.each([[(v) => v.at(2)], [(v) => v[2]], [(v) => v.at(-1)], [(v) => v.at(U(2, 4))]])(
  "%s is out of range",
  (pick) => {
    expect(codesOf(() => pick(VecInit([1, 2])))).toEqual(["index-out-of-range"]);
  },
);
