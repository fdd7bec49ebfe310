import {
  annotate,
  annotateModule,
  Bool,
  Cat,
  defineBlackBox,
  defineEnum,
  defineModule,
  defineOpaque,
  defineRawModule,
  designError,
  designWarning,
  elaborate,
  Input,
  IO,
  litValue,
  Mem,
  Mux,
  Opaque,
  p,
  printf,
  Reg,
  RegInit,
  RegNext,
  S,
  SyncReadMem,
  typeOf,
  U,
  UInt,
  Vec,
  VecInit,
  Wire,
  when,
} from "@hdl/core";
import { expect, test } from "vitest";
import { circuitOf, codesOf, diagnosticsOf, errorsOf, hardwareFunction, simulate } from "./support.js";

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
  [(a) => Mem(16, Bool()).read(a, true), "read takes 1 argument, and is given 2", "SyncReadMem"],
  [() => Mem(2, Bool(), {}, { contents: [] }), "Mem takes 3 arguments, and is given 4", "one object"],
  [() => defineRawModule("Raw", nothing, { reset: "async" }), "defineRawModule takes 2 arguments, and is given 3", "no reset"],
  [() => defineBlackBox("Box", nothing, { parameters: {} }), "defineBlackBox takes 2 arguments, and is given 3", "beside the ports"],
  [(a) => annotate(a, "pin", 1, 2), "annotate takes 3 arguments, and is given 4", "one object"],
  [() => annotateModule("pin", 1, 2), "annotateModule takes 2 arguments, and is given 3", "one object"],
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

const box = (description) => defineBlackBox("Box", () => ({ ports: {}, ...description }))();
const source = { name: "Box.v", text: "" };

// biome-ignore format: a table
test.each([
  [() => box({ params: { N: 1 } }), "a black box has no option `params`", "use one of `ports`, `prefix`, `parameters`, `sources`"],
  [() => box({ source }), "a black box has no option `source`", "`sources`"],
  [() => box({ sources: [{ ...source, include: true }] }), "a black box's source has no option `include`", "`resource`"],
  [() => box({ parameters: { N: { real: 1, width: 8 } } }), "the parameter N has no option `width`", "`real`, `raw`"],
  [() => Mem(2, Bool(), { init: [1, 0] }), "a memory has no option `init`", "`contents`, `readUnderWrite`"],
  [() => SyncReadMem(2, Bool(), { ruw: "old" }), "a memory has no option `ruw`", "`readUnderWrite`"],
  [() => Mem(2, Bool(), { contents: { file: "a.hex" } }), "a memory's file has no option `file`", "`hexFile`, `binaryFile`"],
  [() => defineModule("M", nothing, { resetType: "async" }), "a module has no option `resetType`", "use `reset`"],
  [() => defineEnum("E", ["a"], { bits: 4 }), "an enum has no option `bits`", "use `width`"],
  [() => defineOpaque(Opaque, { connect: nothing }), "an opaque type has no option `connect`", "`assign`"],
  [() => designError({ code: "a", message: "b", hint: "c" }), "designError has no option `hint`", "`fix`"],
  [() => designWarning({ code: "a", message: "b", hint: "c" }), "designWarning has no option `hint`", "`fix`"],
])("%s names its unknown key", (use, message, fix) => {
  expect(diagnosticsOf(() => void use())[0]).toMatchObject({ code: "unknown-option", message, fix: expect.stringContaining(fix) });
});

test("an unknown key is refused outside an elaboration too", () => {
  const Top = defineModule("Top", nothing);
  expect(errorsOf(() => elaborate(Top, { onWarn: nothing }))).toMatchObject([
    { message: "elaborate has no option `onWarn`", location: { file: expect.stringContaining("arguments.test.ts") } },
  ]);
  expect([Top].map(elaborate)).toHaveLength(1);
});

test("two forms of one thing conflict, unless one is undefined", () => {
  const contents = { hexFile: new URL("fixtures/words.hex", import.meta.url), binaryFile: "words.bin" };
  expect(codesOf(() => void Mem(256, UInt(32), { contents }))).toEqual(["conflicting-options"]);
  expect(codesOf(() => void box({ parameters: { N: { real: 1, raw: "1" } } }))).toEqual(["conflicting-options"]);
  expect(codesOf(() => void box({ sources: [{ ...source, path: undefined }] }))).toEqual([]);
});

test.each([
  () => defineEnum("E", ["a"], 4),
  () => defineModule("M", nothing, "async"),
  () => defineModule("M", nothing, null),
  () => Mem(2, Bool(), Bool()),
  () => box({ prefix: "" }),
  () => elaborate(nothing, { onWarning: false }),
])("%s has options of the wrong kind", (use) => {
  expect(codesOf(() => void use())).toEqual(["bad-argument"]);
});

test("map's index is no enable", () => {
  for (const declare of [Mem, SyncReadMem]) {
    const { modules } = circuitOf(() => {
      const memory = declare(4, Bool());
      [0, 1, 2].map(memory.read, memory);
    });
    expect(modules[0].body.filter(({ kind }) => kind === "memoryPort")).toHaveLength(3);
  }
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
