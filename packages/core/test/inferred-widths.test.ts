import { Cat, Input, IO, Mux, S, SInt, U, UInt, WireDefault } from "@hdl/core";
import { expect, test } from "vitest";
import { simulate } from "./support.js";

const binary = "add addExpand sub subExpand mul div rem min max and or xor eq neq lt lte gt gte".split(" ");
const unary = "not neg abs andR orR xorR asUInt asSInt".split(" ");

// A constant amount gives these another width or an error, so they are not tried on literals.
const byAmount = ["shl", "shr", "bit"].map((method) => (a, b) => a[method](b.asUInt()));

const operators = [
  ...byAmount,
  ...binary.map((method) => (a, b) => a[method](b)),
  ...unary.map((method) => (a) => a[method]()),
  ...["shl", "shr", "pad", "truncate"].flatMap((method) => [0, 2, 5].map((count) => (a) => a[method](count))),
  (a, b) => Mux(a.xorR(), a, b),
  (a, b) => Cat(a, b),
  (a) => a.asTypeOf(SInt(6)),
  (a) => a.asTypeOf({ high: UInt(2), low: SInt(2) }).low,
];

const widths = [0, 1, 3];

test.each([
  ["UInt", UInt, U],
  ["SInt", SInt, S],
])(
  "each operator on %s gives one result whether its operands are ports, inferred wires or literals",
  (kind, type, literal) => {
    for (const [first, second] of widths.flatMap((a) => widths.map((b) => [a, b]))) {
      const extreme = (width) => (width === 0 ? 0 : kind === "SInt" ? -(2 ** (width - 1)) : 2 ** width - 1);
      const { simulator } = simulate(() => {
        const ports = [first, second].map((width, i) => IO(Input(type(width))).named(`in${i}`));
        const forms = {
          port: ports,
          inferred: ports.map((port) => WireDefault(type(), port)),
          literal: [first, second].map((width) => literal(extreme(width), width)),
        };
        for (const [form, operands] of Object.entries(forms)) {
          // The leading 1 shows the width, and gives a result of no bits something to be read by.
          for (const [i, operate] of operators.entries()) {
            const isTried = form !== "literal" || !byAmount.includes(operate);
            WireDefault(Cat(true, isTried && operate(...operands))).named(`${form}${i}`);
          }
        }
      });
      for (const [i, width] of [first, second].entries()) if (width > 0) simulator.poke(`in${i}`, extreme(width));
      const results = (form) =>
        operators.map((_, i) => `widths ${first} and ${second}, operator ${i}: ${simulator.peek(`${form}${i}`)}`);
      expect(results("inferred")).toEqual(results("port"));
      expect(results("literal").slice(byAmount.length)).toEqual(results("port").slice(byAmount.length));
    }
  },
);
