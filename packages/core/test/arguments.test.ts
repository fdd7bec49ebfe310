import {
  Bool,
  Cat,
  defineEnum,
  Input,
  IO,
  litValue,
  Mem,
  Mux,
  p,
  printf,
  Reg,
  RegInit,
  RegNext,
  S,
  typeOf,
  U,
  UInt,
  Vec,
  VecInit,
  Wire,
  when,
} from "@hdl/core";
import { expect, test } from "vitest";
import { circuitOf, codesOf, diagnosticsOf, hardwareFunction, simulate } from "./support.js";

const State = defineEnum("State", ["a", "b"]);
const nothing = () => {};

// biome-ignore format: a table
test.each([
  [() => Reg(UInt(4), 5), "Reg takes 1 argument, and is given 2", "RegInit(type, value)"],
  [(a) => Wire(UInt(4), a), "Wire takes 1 argument, and is given 2", "WireDefault(type, value)"],
  [(a) => RegNext(a, 0, true), "RegNext takes 2 arguments, and is given 3", "RegEnable"],
  [() => RegInit(UInt(4), 0, 1), "RegInit takes 2 arguments, and is given 3", "remove"],
  [() => when(true, nothing, nothing), "when takes 2 arguments, and is given 3", ".otherwise("],
  [() => when(true, nothing).elseWhen(true, nothing, nothing), "elseWhen takes 2 arguments, and is given 3", ".otherwise("],
  [(a) => printf(p`a = `, a), "a message that is no format takes 1 argument, and is given 2", "in the template"],
  [(a) => a.and(a, a), "and takes 1 argument, and is given 2", "a.and(b).and(c)"],
  [(a) => a.bit(3, 1), "bit takes 1 argument, and is given 2", "bits(high, low)"],
  [(a) => a.asSInt(8), "asSInt takes no arguments, and is given 1", "pad or truncate"],
  [(a) => Reg(UInt(4)).assign(a, true), "assign takes 1 argument, and is given 2", "use when"],
  [(a) => Mux(true, a, false, a), "Mux takes 3 arguments, and is given 4", "MuxCase"],
  [(a) => VecInit([a]).reduce((x, y) => x.add(y), 1), "reduce takes 1 argument, and is given 2", "[...vec].reduce"],
  [() => State.a.eq(State.a, State.b), "eq takes 1 argument, and is given 2", "isOneOf"],
  [() => UInt(5, 8), "UInt takes 1 argument, and is given 2", "U(value, width)"],
  [() => Bool(true), "Bool takes no arguments, and is given 1", "B(value)"],
  [(a) => Array.from([a], RegNext), "RegNext, as the function of Array.from, takes 1 argument, and is given 2", "(x) => RegNext(x)"],
])("%s is refused", (use, message, fix) => {
  expect(diagnosticsOf(() => void use(IO(Input(UInt(4)))))).toMatchObject([{ code: "extra-argument", message, fix: expect.stringContaining(fix) }]);
});

test("a memory's contents are not dropped for lack of their key", () => {
  expect(diagnosticsOf(() => Mem(2, UInt(4), [1, 2]))).toMatchObject([
    { message: "a memory's options must be an object, such as { contents }, not an array" },
  ]);
});

test("an undefined argument is none", () => {
  expect(codesOf(() => void Reg(UInt(4), undefined))).toEqual([]);
  expect(Array.from({ length: 1 }, Bool)).toEqual([Bool()]);
});

test("map's index is no reset value", () => {
  const { modules } = circuitOf(() => {
    const vec = IO(Input(Vec(2, UInt(4))));
    [[...vec].map(RegNext), vec.map(RegNext), [4, 5].map(UInt).map(Reg)];
  });
  expect(modules[0].body.filter(({ kind }) => kind === "register").map(({ reset }) => reset)).toEqual(
    Array(6).fill(undefined),
  );
  const { peek } = simulate(() => {
    const held = [U(7, 4), U(9, 4)].map(RegInit);
    return { out: Cat(held) };
  });
  expect(peek("out")).toEqual([0x79]);
});

test("map's index is no width, and no part of a Cat", () => {
  expect([...[0, 5].map(U), ...[-1].map(S)].map((literal) => String(typeOf(literal)))).toEqual([
    "UInt(1)",
    "UInt(3)",
    "SInt(1)",
  ]);
  const row = [U(1, 4), U(2, 4)];
  expect([...[row].map(Cat), row.reduce(Cat)].map(litValue)).toEqual([0x12n, 0x12n]);
  expect(hardwareFunction([UInt(1)], (i) => [row].map(VecInit)[0].at(i))(1)).toBe(2);
});
