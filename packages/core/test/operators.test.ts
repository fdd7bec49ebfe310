import {
  B,
  Bits,
  Bool,
  Cat,
  Clock,
  Input,
  IO,
  litValue,
  Mux,
  Output,
  S,
  SInt,
  typeOf,
  U,
  UInt,
  Vec,
  VecInit,
  Wire,
  WireDefault,
  widthOf,
} from "@hdl/core";
import { describe, expect, test } from "vitest";
import { codesOf, errorsOf, hardwareFunction, simulate } from "./support.js";

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const valuesOf = (signed, width) =>
  signed ? range(-(2 ** (width - 1)), 2 ** (width - 1) - 1) : range(0, 2 ** width - 1);
const wrap = (value, signed, width) => Number((signed ? BigInt.asIntN : BigInt.asUintN)(width, BigInt(value)));
const ones = (value, width) => wrap(value, false, width).toString(2).replaceAll("0", "").length;
const rotated = (value, places) => {
  const bits = wrap(value, false, 5);
  return (bits << places) | (bits >> (5 - places));
};

// Each row has the result's kind (T is the operands') and width, then its meaning, for operands of 5 and 3 bits.
// biome-ignore format: a table
const binary = {
  add: ["T", 5, (a, b) => a + b],
  addWrap: ["T", 5, (a, b) => a + b],
  addExpand: ["T", 6, (a, b) => a + b],
  sub: ["T", 5, (a, b) => a - b],
  subExpand: ["T", 6, (a, b) => a - b],
  mul: ["T", 8, (a, b) => a * b],
  div: ["T", (signed) => (signed ? 6 : 5), (a, b) => (b === 0 ? 0 : Math.trunc(a / b))],
  rem: ["T", 3, (a, b) => (b === 0 ? 0 : a % b)],
  min: ["T", 5, Math.min],
  max: ["T", 5, Math.max],
  and: ["T", 5, (a, b) => a & b],
  or: ["T", 5, (a, b) => a | b],
  xor: ["T", 5, (a, b) => a ^ b],
  eq: ["Bool", 1, (a, b) => a === b],
  neq: ["Bool", 1, (a, b) => a !== b],
  lt: ["Bool", 1, (a, b) => a < b],
  lte: ["Bool", 1, (a, b) => a <= b],
  gt: ["Bool", 1, (a, b) => a > b],
  gte: ["Bool", 1, (a, b) => a >= b],
};

// The same for an operand of 5 bits and an unsigned amount of 3.
// biome-ignore format: a table
const dynamic = {
  shl: ["T", 12, (a, n) => a << n],
  shr: ["T", 5, (a, n) => a >> n],
  rotateLeft: ["T", 5, (a, n) => rotated(a, n % 5)],
  rotateRight: ["T", 5, (a, n) => rotated(a, 5 - (n % 5))],
  bit: ["Bool", 1, (a, n) => wrap(a, false, 5) >> n],
};

// biome-ignore format: a table
const unary = [
  ["not", [], "T", 5, (a) => ~a],
  ["neg", [], "T", 5, (a) => -a],
  ["abs", [], "T", 5, Math.abs],
  ["andR", [], "Bool", 1, (a) => ones(a, 5) === 5],
  ["orR", [], "Bool", 1, (a) => a !== 0],
  ["xorR", [], "Bool", 1, (a) => ones(a, 5)],
  ["shl", [2], "T", 7, (a) => a << 2],
  ["shr", [2], "T", 3, (a) => a >> 2],
  ["shr", [0], "T", 5, (a) => a],
  ["rotateLeft", [7], "T", 5, (a) => rotated(a, 2)],
  ["rotateRight", [1], "T", 5, (a) => rotated(a, 4)],
  ["rotateRight", [5], "T", 5, (a) => a],
  ["bit", [4], "Bool", 1, (a) => a >> 4],
  ["bits", [3, 1], "UInt", 3, (a) => a >> 1],
  ["head", [2], "UInt", 2, (a) => a >> 3],
  ["tail", [2], "UInt", 3, (a) => a],
  ["pad", [8], "T", 8, (a) => a],
  ["pad", [2], "T", 5, (a) => a],
  ["truncate", [3], "T", 3, (a) => a],
  ["truncate", [7], "T", 7, (a) => a],
  ["asUInt", [], "UInt", 5, (a) => a],
  ["asSInt", [], "SInt", 5, (a) => a],
];

describe.each([
  ["UInt", false, UInt, U],
  ["SInt", true, SInt, S],
])("%s", (name, signed, type, literal) => {
  /** Checks an operator on every value, in simulated hardware and as a folded constant. */
  function check(method, constants, [kind, widthRule, meaning], second) {
    const width = typeof widthRule === "function" ? widthRule(signed) : widthRule;
    const resultKind = kind === "T" ? name : kind;
    const types = second ? [type(5), second.type(3)] : [type(5)];
    const built = hardwareFunction(types, (a, ...others) => a[method](...others, ...constants));
    expect(built.type).toBe(resultKind === "Bool" ? "Bool" : `${resultKind}(${width})`);
    const operands = valuesOf(signed, 5).flatMap((a) =>
      second ? valuesOf(second.signed, 3).map((b) => [a, b]) : [[a]],
    );
    const expected = operands.map((values) => wrap(meaning(...values), resultKind === "SInt", width));
    expect(operands.map((values) => built(...values))).toEqual(expected);
    if (method in dynamic && second) return;
    const folded = operands.map(([a, ...others]) =>
      literal(a, 5)[method](...others.map((b) => literal(b, 3)), ...constants),
    );
    expect(folded.map((result) => Number(litValue(result)))).toEqual(expected);
  }

  test.each(Object.entries(binary))("%s", (method, row) => check(method, [], row, { type, signed }));
  test.each(Object.entries(dynamic))("%s by a signal", (method, row) => check(method, [], row, { type: UInt }));
  test.each(unary)("%s %j", (method, constants, ...row) => check(method, constants, row));
});

test("zext keeps the number, and asBools lists bit 0 first", () => {
  const extended = hardwareFunction([Bits(4)], (a) => a.zext());
  expect([extended.type, extended(15)]).toEqual(["SInt(5)", 15]);
  expect(hardwareFunction([UInt(4)], (a) => Cat(a.asBools()))(0b0011)).toBe(0b1100);
});

test("logic on Bools gives a Bool", () => {
  const logic = hardwareFunction([Bool(), Bool(), Bool(), Bool()], (a, b, c, d) =>
    a.and(b).or(c.not().and(d)).xor(false),
  );
  expect(logic.type).toBe("Bool");
  for (const bits of range(0, 15)) {
    const [a, b, c, d] = range(0, 3).map((i) => (bits >> i) & 1);
    expect(logic(a, b, c, d)).toBe((a & b) | (~c & d));
  }
});

test("Cat puts its first argument on the left, whatever the kinds", () => {
  const joined = hardwareFunction([Bool(), SInt(3), UInt(4)], (a, b, c) => Cat(a, [b, c], U(1, 2)));
  expect([joined.type, joined(1, -2, 5)]).toEqual(["UInt(10)", 0b1_110_0101_01]);
});

test("a clock and a Bool can be read as each other", () => {
  expect(hardwareFunction([Bool()], (a) => a.asClock().inverted().asUInt().asBool())(0)).toBe(1);
  expect(hardwareFunction([Clock()], (clock) => clock.asBool())(1)).toBe(1);
});

describe("literals", () => {
  test.each(
    [
      [U(1), 1n, 1],
      [U(0), 0n, 1],
      [U(5), 5n, 3],
      [U("ha"), 10n, 4],
      [U("o12"), 10n, 4],
      [U("b1010"), 10n, 4],
      [U("0b1010", 12), 10n, 12],
      [U("h_dead_beef"), 0xdeadbeefn, 32],
      [U("0xFF"), 255n, 8],
      [U("1_000"), 1000n, 10],
      [U(2n ** 70n), 2n ** 70n, 71],
      [U(0, 0), 0n, 0],
      [S(5), 5n, 4],
      [S(-8), -8n, 4],
      [S(-152, 32), -152n, 32],
      [S("-h10"), -16n, 5],
      [B(true), 1n, 1],
    ].map(([signal, value, width]) => ({ value, width, signal: () => signal })),
  )("$value has $width bits", ({ signal, value, width }) => {
    expect([litValue(signal()), widthOf(signal())]).toEqual([value, width]);
  });

  test.each([
    [() => U(8, 3), "literal-does-not-fit"],
    [() => S(4, 3), "literal-does-not-fit"],
    [() => U(-1), "literal-does-not-fit"],
    [() => U(1).sub(2), "literal-does-not-fit"],
    [() => U(1.5), "bad-literal"],
    [() => U(2 ** 53), "bad-literal"],
    [() => U(Number.NaN), "bad-literal"],
    [() => U("b12"), "bad-literal"],
    [() => U("ff"), "bad-literal"],
    [() => U(""), "bad-literal"],
    [() => U(4).not(), "literal-needs-width"],
  ])("%s is an error", (make, code) => {
    expect(errorsOf(make).map((error) => error.code)).toEqual([code]);
  });

  test("4 + 4 is 8, and wraps only where a width is given", () => {
    const { peek } = simulate(() => {
      const io = IO({ plain: Output(UInt()), sized: Output(UInt()), mixed: Output(UInt()) });
      io.plain.assign(U(4).add(U(4)));
      io.sized.assign(U(4, 3).add(U(4, 3)));
      io.mixed.assign(U(4, 3).add(4));
    });
    expect(peek("io.plain", "io.sized", "io.mixed")).toEqual([8, 0, 0]);
  });

  test("arithmetic on numbers stays exact", () => {
    expect(litValue(U(3).mul(3).add(7).shl(2).sub(1).max(2).add(1))).toBe(64n);
    expect(litValue(S(-8).neg().add(S(-8).abs()).add(S(0).not()))).toBe(15n);
    expect(litValue(U(5).bits(7, 2))).toBe(1n);
  });

  test("a number too large for the other operand does not wrap", () => {
    const sum = hardwareFunction([UInt(3)], (a) => a.add(127));
    expect([sum.type, sum(7)]).toEqual(["UInt(8)", 134]);
    const difference = hardwareFunction([UInt(3)], (a) => U(31).sub(a));
    expect([difference.type, difference(7)]).toEqual(["UInt(5)", 24]);
    expect(hardwareFunction([SInt(3)], (a) => a.sub(127))(-4)).toBe(-131);
    expect(codesOf(() => IO(Input(UInt(3))).sub(8))).toEqual(["literal-does-not-fit"]);
  });

  test("a narrower literal is extended, with its sign", () => {
    const { peek } = simulate(() => {
      const io = IO({ signed: SInt(8), unsigned: UInt(8), bit: Bool() });
      io.assign({ signed: S(-2, 2), unsigned: true, bit: 1n });
    });
    expect(peek("io.signed", "io.unsigned", "io.bit")).toEqual([-2, 1, 1]);
  });
});

describe("Mux", () => {
  test("is as wide as its wider arm, and takes numbers", () => {
    const chosen = hardwareFunction([Bool(), SInt(3)], (c, a) => Mux(c, a, -100));
    expect([chosen.type, chosen(1, -4), chosen(0, -4)]).toEqual(["SInt(8)", -4, -100]);
  });

  test("takes aggregates by field name, widening each part", () => {
    const { poke, peek } = simulate(() => {
      const c = IO(Input(Bool()));
      const a = IO(Input({ x: UInt(2), y: Vec(2, SInt(6)) }));
      const b = IO(Input({ y: Vec(2, SInt(2)), x: UInt(5) }));
      const out = IO(Output({ x: UInt(5), y: Vec(2, SInt(6)) }));
      const plain = IO(Output({ x: UInt(2), y: Vec(2, SInt(6)) }));
      out.assign(Mux(c, a, b));
      plain.assign(Mux(c, { x: 1, y: [a.y.at(1), -3] }, a));
    });
    poke({ "a.x": 3, "a.y[1]": -30, "b.x": 31, "b.y[1]": -2, c: 1 });
    expect(peek("out.x", "out.y[1]", "plain.x", "plain.y[0]", "plain.y[1]")).toEqual([3, -30, 1, -30, -3]);
    poke({ c: 0 });
    expect(peek("out.x", "out.y[1]", "plain.x")).toEqual([31, -2, 3]);
  });

  test("takes clocks", () => {
    expect(hardwareFunction([Bool(), Clock(), Clock()], Mux)(0, 0, 1)).toBe(1);
  });
});

describe("widths", () => {
  test("one that is left out is the widest of its drivers, through operators and ports", () => {
    const { simulator, poke, peek } = simulate(() => {
      const io = IO({ a: Input(UInt(3)), b: Input(UInt(6)), out: Output(UInt()) });
      const widest = Wire(UInt());
      widest.assign(io.b);
      widest.assign(io.a);
      io.out.assign(Cat(widest.add(widest), widest.mul(io.a), widest.truncate(2)));
    });
    expect(simulator.ports.find(({ path }) => path.includes("out")).width).toBe(17);
    poke({ "io.a": 7 });
    expect(peek("io.out")).toEqual([(14 << 11) | (49 << 2) | 3]);
  });

  test("a signal of no bits is 0", () => {
    const { poke, peek } = simulate(() => {
      const io = IO({ none: Input(UInt(0)), a: Input(UInt(4)), out: Output(UInt(6)), empty: Output(UInt(0)) });
      io.out.assign(Cat(io.none.andR(), io.none.eq(0), io.a.add(io.none).shl(io.none), io.none, io.a.shr(9)));
      io.empty.assign(0);
    });
    poke({ "io.a": 9 });
    expect(peek("io.out")).toEqual([0b11_1001]);
  });
});

describe("casts", () => {
  const record = { a: UInt(2), b: Vec(2, SInt(3)), c: Bool() };

  test("the first field is the most significant, and element 0 the least", () => {
    const { poke, peek } = simulate(() => {
      const bits = IO(Input(UInt(9)));
      const parts = IO(Output(record));
      const again = IO(Output(UInt(9)));
      const constant = IO(Output(record));
      parts.assign(bits.asTypeOf(record));
      again.assign(parts.asUInt());
      constant.assign(U(0b10_111_001_1).asTypeOf(record));
    });
    poke({ bits: 0b10_111_001_1 });
    for (const root of ["parts", "constant"]) {
      expect(peek(`${root}.a`, `${root}.b[1]`, `${root}.b[0]`, `${root}.c`)).toEqual([2, -1, 1, 1]);
    }
    expect(peek("again")).toEqual([0b10_111_001_1]);
    expect(widthOf(record)).toBe(9);
  });

  test("the result cannot be assigned, and zero has any size", () => {
    const assigned = () => {
      const bits = IO(Input(UInt(9)));
      bits.asTypeOf(record).b.at(bits.bit(0)).assign(0);
    };
    expect(codesOf(assigned)).toEqual(["not-assignable"]);
    expect(litValue(U(0).asTypeOf(Vec(3, UInt(2 ** 20))))).toBe(0n);
  });

  test("a narrower value is extended, and a wider one refused, even where its width is inferred", () => {
    expect(hardwareFunction([SInt(3)], (a) => a.asTypeOf(SInt(8)))(-3)).toBe(-3);
    expect(hardwareFunction([UInt(3)], (a) => a.asTypeOf(SInt(8)))(7)).toBe(7);
    expect(codesOf(() => IO(Input(UInt(10))).asTypeOf(record))).toEqual(["truncation"]);
    const inferred = () => {
      const wide = Wire(UInt());
      wide.assign(IO(Input(UInt(10))));
      wide.asTypeOf(record);
    };
    expect(codesOf(inferred)).toEqual(["connect-truncates"]);
  });
});

test("Cat takes a Vec as it takes an array, with element 0 on the left", () => {
  const of = (join) => hardwareFunction([UInt(4), UInt(4)], (a, b) => join(VecInit([a, b])))(1, 2);
  expect([of((vec) => Cat(vec)), of((vec) => Cat([...vec])), of((vec) => Cat(true, vec))]).toEqual([0x12, 0x12, 0x112]);
  expect(of((vec) => vec.asUInt())).toBe(0x21);
});

test("a constant amount past 2^53 is refused, not rounded", () => {
  expect(errorsOf(() => U(1, 5).rotateLeft(2n ** 60n + 1n))).toMatchObject([{ code: "too-large" }]);
  expect(errorsOf(() => S(-3, 4).shr(2n ** 2000n))).toMatchObject([{ code: "too-large" }]);
});

test.each([
  ["shr", "UInt(8)", "UInt(6)", 50],
  ["shl", "UInt(15)", "UInt(10)", 800],
])("%s by a literal with a width is as by a wire", (method, bySignal, byNumber, value) => {
  const amounts = [() => U(2, 3), () => WireDefault(U(2, 3)), () => U(2), () => 2, () => 2n];
  const shifts = amounts.map((amount) => hardwareFunction([UInt(8)], (x) => x[method](amount())));
  expect(shifts.map(({ type }) => type)).toEqual([bySignal, bySignal, byNumber, byNumber, byNumber]);
  expect(shifts.map((shift) => shift(200))).toEqual(Array(5).fill(value));
});

test("Mux widens for a plain array or object", () => {
  const second = hardwareFunction([Bool(), UInt(6)], (c, a) => Mux(c, [a, 200], VecInit([1, 2]))[1]);
  expect([second.type, second(1, 0), second(0, 0)]).toEqual(["UInt(8)", 200, 2]);
  const field = hardwareFunction([Bool()], (c) => {
    const chosen = Mux(c, WireDefault({ n: SInt(2), ok: Bool() }, { n: -1, ok: true }), { n: -100, ok: false });
    expect(typeOf(chosen.ok)).toBe(Bool());
    return chosen.n;
  });
  expect([field.type, field(1), field(0)]).toEqual(["SInt(8)", -1, -100]);
});
