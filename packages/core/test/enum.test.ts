import {
  Bool,
  defineEnum,
  Input,
  IO,
  litValue,
  Mem,
  Mux,
  Output,
  RegInit,
  SInt,
  UInt,
  Vec,
  VecInit,
  when,
  widthOf,
} from "@hdl/core";
import { expect, test } from "vitest";
import { codesOf, errorsOf, hardwareFunction, simulate } from "./support.js";

const Branch = defineEnum("Branch", ["beq", "bne", { blt: 4 }, "bge"]);
const Opcode = defineEnum("Opcode", { load: 0x03, imm: 0x13, store: 0x23 });
const Side = defineEnum("Side", ["left", "right"]);
const all = [0, 1, 2, 3, 4, 5, 6, 7];

test("values are given or continued, and the width is the least or given", () => {
  expect(Branch.all.map(litValue)).toEqual([0n, 1n, 4n, 5n]);
  expect([litValue(Opcode.store), widthOf(Opcode()), widthOf(Branch.beq)]).toEqual([0x23n, 6, 3]);
  expect(widthOf(defineEnum("Store", ["sb", "sh"], { width: 3 })())).toBe(3);
  expect(widthOf(defineEnum("Only", ["one"])())).toBe(1);
});

test("a member can have any name", () => {
  const Odd = defineEnum("Odd", ["name", "length", "all", "safe", "call"]);
  expect([Odd.name, Odd.length, Odd.all, Odd.safe, Odd.call].map(litValue)).toEqual([0n, 1n, 2n, 3n, 4n]);
});

test.each([[["a", "a"]], [[{ a: 2 }, { b: 2 }]], [[{ a: -1 }]], [[]], [["a", "b", "c"], { width: 1 }]])(
  "%j is no enum",
  (...args) => {
    expect(errorsOf(() => defineEnum("Bad", ...args)).map(({ code }) => code)).toEqual(["bad-enum"]);
  },
);

test.each([
  ["isValid", (value) => value.isValid(), [1, 1, 0, 0, 1, 1, 0, 0]],
  ["next", (value) => value.next(), [1, 4, 0, 0, 5, 0, 0, 0]],
  ["isOneOf", (value) => value.isOneOf(Branch.bne, Branch.bge), [0, 1, 0, 0, 0, 1, 0, 0]],
  ["eq", (value) => value.eq(Branch.blt), [0, 0, 0, 0, 1, 0, 0, 0]],
  ["lt", (value) => value.lt(Branch.blt), [1, 1, 1, 1, 0, 0, 0, 0]],
  ["asUInt", (value) => value.asUInt().add(1), [1, 2, 3, 4, 5, 6, 7, 0]],
])("%s", (_, compute, expected) => {
  const built = hardwareFunction([Branch()], compute);
  expect(all.map((bits) => built(bits))).toEqual(expected);
});

test("safe tells whether the bits are a member", () => {
  const { cycle } = simulate(() => {
    const bits = IO(Input(UInt(3)));
    const [kind, isKnown] = Branch.safe(bits);
    IO(Output(Branch())).assign(Mux(isKnown, kind, Branch.beq));
  });
  expect([4, 3].map((bits) => cycle({ bits }, "kind", "isKnown").join())).toEqual(["4,1", "3,0"]);
});

test("a cast is a warning only where it may give no member", () => {
  const cast = (make, width) => codesOf(() => void make(IO(Input(UInt(width)))));
  expect(cast(Branch, 3)).toEqual(["unsafe-enum-cast"]);
  expect(cast((bits) => bits.asTypeOf({ kind: Branch() }), 3)).toEqual(["unsafe-enum-cast"]);
  expect(cast(() => Branch(2), 3)).toEqual(["unsafe-enum-cast"]);
  expect([cast(Branch.safe, 3), cast(Branch, 1), cast(Side, 1), cast(() => Branch(4), 3)]).toEqual([[], [], [], []]);
  expect(cast(Branch, 4)).toEqual(["truncation"]);
});

test("one enum does not mix with another, or with numbers", () => {
  expect(codesOf(() => IO(Side()).assign(Branch.beq))).toEqual(["type-mismatch"]);
  expect(codesOf(() => IO(Side()).assign(1))).toEqual(["type-mismatch"]);
  expect(codesOf(() => IO(UInt(1)).assign(Side.left))).toEqual(["type-mismatch"]);
  expect(codesOf(() => Side.left.eq(Branch.beq))).toEqual(["type-mismatch"]);
});

test("enums go into registers, Bundles, Vecs and memories, and keep their names", () => {
  const { simulator, cycle } = simulate(() => {
    const io = IO({ go: Input(Bool()), out: Output({ kinds: Vec(2, Branch()) }) });
    const state = RegInit(Branch.blt);
    when(io.go, () => state.assign(state.next()));
    const table = Mem(2, Branch(), { contents: [Branch.bge, Branch.bne] });
    io.out.kinds.assign(VecInit([state, Mux(io.go, table.read(1), Branch.beq)]));
  });
  expect(cycle({ "io.go": 1 }, "io.out.kinds[0]", "io.out.kinds[1]")).toEqual([5, 1]);
  expect(simulator.signal("state").info.type.enumeration.members[2]).toEqual({ name: "blt", value: 4n });
});

test("a narrow signed value may extend to no member", () => {
  const Three = defineEnum("Three", ["a", "b", "c"]);
  expect(codesOf(() => IO(Input(SInt(1))).asTypeOf(Three()))).toEqual(["unsafe-enum-cast"]);
  expect(codesOf(() => IO(Input(UInt(1))).asTypeOf(Three()))).toEqual([]);
});
