import { Bool, litValue, U, UInt, Vec, VecInit, widthOf } from "@hdl/core";
import {
  BinaryToGray,
  Fill,
  FillInterleaved,
  GrayToBinary,
  Log2,
  log2Ceil,
  OHToUInt,
  PopCount,
  PriorityEncoder,
  PriorityEncoderOH,
  Reverse,
  UIntToOH,
} from "@hdl/stdlib";
import { describe, expect, test } from "vitest";
import { range, tabulate } from "./support.js";

const digitsOf = (value, width) => [...value.toString(2).padStart(width, "0")];
const fromDigits = (digits) => Number.parseInt(digits.join(""), 2);
const onesIn = (value, width) => range(width).filter((i) => (value >> i) & 1);

describe.for([1, 2, 3, 4, 5, 7, 8])("for every value of %i bits", (width) => {
  const values = range(2 ** width);
  const position = log2Ceil(width);
  test.for([
    ["PriorityEncoder", PriorityEncoder, position, (x) => onesIn(x, width)[0] ?? width - 1],
    ["PriorityEncoderOH", PriorityEncoderOH, width, (x) => x & -x],
    ["OHToUInt", OHToUInt, position, (x) => onesIn(x, width).reduce((a, b) => a | b, 0)],
    ["Log2", Log2, position, (x) => onesIn(x, width).at(-1) ?? 0],
    ["PopCount", PopCount, log2Ceil(width + 1), (x) => onesIn(x, width).length],
    ["Reverse", Reverse, width, (x) => fromDigits(digitsOf(x, width).reverse())],
    ["Fill", (x) => Fill(3, x), 3 * width, (x) => fromDigits(range(3).flatMap(() => digitsOf(x, width)))],
    [
      "FillInterleaved",
      (x) => FillInterleaved(2, x),
      2 * width,
      (x) => fromDigits(digitsOf(x, width).map((d) => d + d)),
    ],
    ["UIntToOH", (x) => UIntToOH(x, 5), 5, (x) => (1 << (x & 7)) & 31],
    ["BinaryToGray", BinaryToGray, width, (x) => x ^ (x >> 1)],
    ["GrayToBinary", GrayToBinary, width, (x) => values.find((binary) => (binary ^ (binary >> 1)) === x)],
  ])("%s", ([, component, resultWidth, expected]) => {
    const asNumber = (x) => {
      const result = component(x);
      expect(widthOf(result)).toBe(resultWidth);
      return result.pad(32);
    };
    expect(tabulate(UInt(width), asNumber, values).results).toEqual(values.map(expected));
  });
});

test("a Vec and an array start with bit 0", () => {
  const inputs = [[false, true, true]];
  const of = (component) => tabulate(Vec(3, Bool()), component, inputs).results[0];
  expect([PriorityEncoder, Log2, PopCount, Reverse].map(of)).toEqual([1, 2, 2, 0b011]);
  expect(of((bits) => VecInit(PriorityEncoderOH([...bits])))).toEqual([false, true, false]);
});

test("constants give constants, outside a module too", () => {
  const results = [
    [Fill(2, U("b1001")), "b10011001"],
    [FillInterleaved(2, [true, false, false, false]), "b00000011"],
    [Reverse(U("b1101", 8)), "b10110000"],
    [UIntToOH(U(2)), "b0100"],
    [OHToUInt(U("b0100")), "b10"],
    [Log2(U(13)), "b11"],
    [Log2(U(13), 2), "b0"],
    [PopCount(U("b1011")), "b011"],
    [PriorityEncoder(U("b0110", 4)), "b01"],
  ];
  for (const [result, text] of results)
    expect([litValue(result), widthOf(result)], text).toEqual([litValue(U(text)), text.length - 1]);
});

test("no bits give no bits", () => {
  const empty = [
    PopCount([]),
    PriorityEncoder([]),
    OHToUInt([]),
    Log2([]),
    Reverse([]),
    Fill(0, U(5)),
    UIntToOH(U(1), 0),
  ];
  expect(empty.map((result) => widthOf(result))).toEqual(empty.map(() => 0));
});
