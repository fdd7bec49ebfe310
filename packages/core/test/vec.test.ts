import {
  Bool,
  directionOf,
  Flipped,
  Input,
  IO,
  Output,
  RegInit,
  RegNext,
  S,
  SInt,
  typeOf,
  U,
  UInt,
  Vec,
  VecInit,
  view,
  Wire,
  WireDefault,
} from "@hdl/core";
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

/** A wire whose width is inferred. */
function inferred(value) {
  const wire = Wire(UInt());
  wire.assign(value);
  return wire;
}

test("VecInit keeps the flips of elements whose types were made apart", () => {
  const { peek } = simulate(() => {
    const link = () => ({ request: Flipped({ tag: UInt(4) }), lanes: Vec(1, Input({ ready: Bool() })), data: UInt(4) });
    const [first, second] = [Wire(link()), Wire(link())];
    first.data.assign(1);
    second.data.assign(2);
    const links = VecInit([first, second]);
    links.forEach((each, i) => {
      each.request.tag.assign(5 + i);
      each.lanes.at(0).ready.assign(i === 1);
    });
    const out = IO(Output(Vec(3, UInt(4))));
    out.assign([second.request.tag, second.lanes.at(0).ready, links.at(1).data]);
  });
  expect(peek("out[0]", "out[1]", "out[2]")).toEqual([6, 1, 2]);
});

test("a typed array is a Vec's value", () => {
  expect(hardwareFunction([Bool()], (i) => WireDefault(Vec(2, UInt(8)), Uint8Array.of(7, 9)).at(i))(1)).toBe(9);
});

test("a condition of inferred width must prove to be one bit", () => {
  const count = (bits) => VecInit([inferred(bits), true]).count((each) => each);
  expect([0, 1].map((bit) => hardwareFunction([UInt(1)], count)(bit))).toEqual([1, 2]);
  expect(codesOf(() => count(IO(Input(UInt(2)))))).toContain("connect-truncates");
});

test("an element that a signal picks has its direction, kept in a variable or not", () => {
  expect.assertions(2);
  simulate(() => {
    const io = IO(Input({ all: Vec(2, { a: Bool() }), index: Bool() }));
    const element = io.all.at(io.index);
    expect([directionOf(element), directionOf(element.a)]).toEqual(["input", "input"]);
    expect(typeOf(element).flipped).toBe(true);
  });
});

test("JavaScript's = on an element is an error", () => {
  const body = () => {
    RegInit(Vec(2, UInt(4)), [0, 0])[1] = U(3);
  };
  expect(codesOf(body)).toEqual(["javascript-operator"]);
});

test("a view refuses a part whose width it cannot check", () => {
  const body = () => view(Vec(2, UInt(4)), [inferred(IO(Input(UInt(2)))), 1]).asUInt();
  expect(codesOf(body)).toEqual(["unknown-width"]);
});

test("a view's elements may differ in width where its type gives none", () => {
  const contains = hardwareFunction([UInt(2)], (a) => view(Vec(2, UInt()), [U(1, 1), U(9, 4)]).contains(a));
  expect([contains(1), contains(2)]).toEqual([1, 0]);
  const tooWide = () => {
    const word = WireDefault(UInt(8), 0);
    word.bit(0).assign(1);
    view(Vec(1, UInt()), [word.bits(3, 0)])
      .at(IO(Input(Bool())))
      .assign(IO(Input(UInt(6))));
  };
  expect(codesOf(tooWide)).toEqual(["connect-truncates"]);
});

test.each([
  ["a literal", () => 5],
  ["an input", () => IO(Input(UInt(4)))],
  ["a part of a cast", () => IO(Input(UInt(4))).asTypeOf({ a: UInt(4) }).a],
])("a signal cannot pick what to assign in a view that holds %s", (_, second) => {
  const body = () =>
    view(Vec(2, UInt(4)), [WireDefault(UInt(4), 0), second()])
      .at(IO(Input(Bool())))
      .assign(1);
  expect(codesOf(body)).toEqual(["not-assignable"]);
});
