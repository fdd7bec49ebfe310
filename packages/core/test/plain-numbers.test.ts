import { Bool, DontCare, defineEnum, Mux, RegInit, S, SInt, U, UInt, VecInit, Wire, WireDefault } from "@hdl/core";
import { expect, test } from "vitest";
import { codesOf, diagnosticsOf, hardwareFunction } from "./support.js";

test.each([
  [(c) => Mux(c, 1, -1), "SInt(2)", [-1, 1]],
  [(c) => Mux(c, -129n, 255), "SInt(9)", [255, -129]],
  [(c) => Mux(c, -2, DontCare), "SInt(2)", [-2, -2]],
  [(c) => Mux(c, 1, -0), "UInt(1)", [0, 1]],
  [(c) => VecInit([4, -1]).at(c), "SInt(4)", [4, -1]],
  [(c) => VecInit([S(-3), 0]).at(c), "SInt(3)", [-3, 0]],
  [() => WireDefault(-3), "SInt()", [-3, -3]],
  [() => RegInit(-3), "SInt()", [-3, -3]],
])("%s is a %s", (compute, type, values) => {
  const evaluate = hardwareFunction([Bool()], compute);
  expect([evaluate.type, evaluate(0), evaluate(1)]).toEqual([type, ...values]);
});

test.each([
  [(c) => Wire(SInt(8)).assign(Mux(c, 1, 2)), "type-mismatch"],
  [(c) => Mux(c, U(1), -1), "literal-does-not-fit"],
])("the fix for %s names S", (use, code) => {
  expect(diagnosticsOf(() => void use(Wire(Bool())))).toMatchObject([{ code, fix: expect.stringMatching(/\bS\(/) }]);
});

test("the elements of VecInit are of one kind, in either order", () => {
  const [first, second] = ["A", "B"].map((name) => defineEnum(name, ["x", "y"])());
  const pairs = [
    [UInt(8), SInt(8), "type-mismatch"],
    [first, second, "type-mismatch"],
    [{ x: Bool() }, { x: Bool(), y: Bool() }, "shape-mismatch"],
  ];
  for (const [a, b, code] of pairs) {
    expect(codesOf(() => void VecInit([Wire(a), Wire(b)]))).toEqual([code]);
    expect(codesOf(() => void VecInit([Wire(b), Wire(a)]))).toEqual([code]);
  }
});
