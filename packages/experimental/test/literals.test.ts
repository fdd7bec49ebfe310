import {
  AsyncReset,
  Bool,
  defineEnum,
  IO,
  litValue,
  RegInit,
  S,
  SInt,
  U,
  UInt,
  Vec,
  widthOf,
  withReset,
} from "@hdl/core";
import { F, FixedPoint, Lit, VecLit } from "@hdl/experimental";
import { expect, test } from "vitest";
import { codesOf, input, output, run } from "./support.js";

const Pair = { a: UInt(8), b: Bool() };
const Child = { foo: UInt(8) };
const State = defineEnum("State", ["idle", "busy"]);

const shown = (literal) =>
  run(
    () => output(literal),
    (port, t) => t.peek(port),
  );

test.each([
  ["a Bundle", Lit(Pair, { a: 8, b: true }), { a: 8, b: true }],
  ["part of a Bundle", Lit(Pair, { b: true }), { a: 0, b: true }],
  ["nested Bundles", Lit({ a: UInt(8), b: Child }, { a: 123, b: Lit(Child, { foo: 42 }) }), { a: 123, b: { foo: 42 } }],
  ["an inferred Vec", VecLit([0xa, 0xbb]), [0xa, 0xbb]],
  ["a Vec by position", Lit(Vec(2, UInt(4)), { 0: 1, 1: 2 }), [1, 2]],
  ["part of a Vec", Lit(Vec(4, UInt(4)), { 0: 1, 3: 7 }), [1, 0, 0, 7]],
  ["the start of a Vec", Lit(Vec(3, SInt(4)), [-1, 2]), [-1, 2, 0]],
  ["a Vec of Bundles", Lit(Vec(2, Child), [Lit(Child, { foo: 42 }), { foo: 7 }]), [{ foo: 42 }, { foo: 7 }]],
  ["an inferred Vec of Bundles", VecLit([Lit(Child, { foo: 1 }), Lit(Child, { foo: 2 })]), [{ foo: 1 }, { foo: 2 }]],
  ["an inferred Vec of SInt", VecLit([S(-100), S(1)]), [-100, 1]],
  ["an inferred Vec of Bool", VecLit([true, false]), [true, false]],
  [
    "enums and fractions",
    Lit({ state: State(), gains: Vec(2, FixedPoint(8, 4)) }, { state: State.busy, gains: [-0.5, F(1.5)] }),
    { state: "busy", gains: [-0.5, 1.5] },
  ],
])("%s", (_, literal, value) => expect(shown(literal)).toEqual(value));

test("a literal has its type's widths and bit order", () => {
  expect(litValue(Lit(Pair, { a: U(3), b: true }))).toBe(7n);
  expect(litValue(VecLit([0xa, 0xbb]))).toBe(0xbb0an);
  expect(widthOf(VecLit([0xa, 0xbb])[0])).toBe(8);
});

test("a signal indexes a literal Vec", () => {
  const rom = () => {
    const index = input(UInt(2));
    return { index, word: output(VecLit([5, 6, 7, 8]).at(index)) };
  };
  run(rom, ({ index, word }, t) => {
    t.poke(index, 2);
    t.expect(word, 7);
  });
});

test.each([
  ["synchronous", Bool()],
  ["asynchronous", AsyncReset()],
])("a reset that is %s sets just the parts that a literal gives", (_, kind) => {
  const registers = () => {
    const clear = input(kind).named("clear");
    const held = withReset(clear, () => RegInit(Lit(Vec(3, UInt(8)), { 0: 0xab, 2: 0xef })));
    held.assign([1, 2, 3]);
    return { clear, out: output(held) };
  };
  run(registers, ({ clear, out }, t) => {
    t.step();
    t.expect(out, [1, 2, 3]);
    t.poke(clear, true);
    t.step();
    t.expect(out, [0xab, 2, 0xef]);
  });
});

test.each([
  ["literal-does-not-fit", () => Lit(Pair, { a: 256 })],
  ["truncation", () => IO(Vec(1, UInt(4))).assign(VecLit([0xbb]))],
  ["type-mismatch", () => Lit(Pair, { a: S(1) })],
  ["bad-operand", () => Lit(Pair, { c: 1 })],
  ["bad-operand", () => Lit(Vec(2, Bool()), [true, true, true])],
  ["bad-operand", () => VecLit([])],
  ["not-a-literal", () => VecLit([1, input(UInt(2))])],
  ["number-does-not-fit", () => Lit({ x: FixedPoint(4, 1) }, { x: 0.25 })],
])("a bad literal is %s", (code, body) => expect(codesOf(body)).toEqual([code]));
