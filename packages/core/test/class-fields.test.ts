import { Bundle, defineOpaque, Opaque, Reg, UInt, Vec, Wire } from "@hdl/core";
import { expect, test } from "vitest";
import { circuitOf, codesOf, diagnosticsOf } from "./support.js";

const fields = { data: UInt(8) };

test("a class cannot define a Bundle's field again, however it is compiled", () => {
  class Defined extends Bundle {
    data!: UInt;
  }
  class Assigned extends Bundle {
    constructor(internal) {
      super(internal);
      this.data = undefined;
    }
  }
  for (const named of [Defined, Assigned]) {
    expect(diagnosticsOf(() => void Wire(Vec(2, Bundle(fields, named))).at(0))).toMatchObject([
      {
        message: `the class ${named.name} defines \`data\`, which its signals already have`,
        location: { file: expect.stringContaining("class-fields.test.ts") },
      },
    ]);
  }
});

test("nor an opaque type's raw signal", () => {
  class Cents extends Opaque {
    raw!: UInt;
  }
  expect(codesOf(() => void Wire(defineOpaque(Cents, {})(UInt(8))))).toEqual(["redeclared-field"]);
});

test("a declared field, a field of the class's own and its own exception are left alone", () => {
  class Declared extends Bundle {
    declare data: UInt;
    low = this.data.bit(0);
  }
  class Faulty extends Bundle {
    low = this.missing.data;
  }
  expect(codesOf(() => void Reg(Bundle(fields, Declared)))).toEqual([]);
  expect(() => circuitOf(() => Reg(Bundle(fields, Faulty)))).toThrow(TypeError);
});
