import { SInt, UInt } from "@hdl/core";
import {
  BinaryToGray,
  Cat,
  Fill,
  FillInterleaved,
  GrayToBinary,
  Log2,
  OHToUInt,
  PopCount,
  PriorityEncoder,
  PriorityEncoderOH,
  Reverse,
  UIntToOH,
} from "@hdl/stdlib";
import { type Comparison, functionOf } from "./comparison.js";

const ofOneWord = { PriorityEncoder, PriorityEncoderOH, OHToUInt, Log2, PopCount, Reverse, BinaryToGray, GrayToBinary };

// The position among one bit has no bits here, and one in Chisel.
const words = Object.entries(ofOneWord).flatMap(([component, compute]: [string, (x: UInt) => UInt]) =>
  [1, 2, 5, 8, 19].map((width) => ({
    component,
    parameters: `width ${width}`,
    ...functionOf(UInt(width), `${component}(x)`, (x) => compute(x).pad(1)),
  })),
);

const cutWords = Object.entries({ OHToUInt, Log2, UIntToOH }).flatMap(([component, compute]) =>
  [1, 3, 6].map((width) => ({
    component,
    parameters: `width 8, given width ${width}`,
    ...functionOf(UInt(8), `${component}(x${component === "OHToUInt" ? `(${width - 1}, 0)` : ""}, ${width})`, (x) =>
      compute(x, width).pad(1),
    ),
  })),
);

const oneHots = [1, 3].map((width) => ({
  component: "UIntToOH",
  parameters: `width ${width}`,
  ...functionOf(UInt(width), "UIntToOH(x)", (x) => UIntToOH(x)),
}));

const fills = Object.entries({ Fill, FillInterleaved }).flatMap(([component, compute]) =>
  [
    { copies: 1, width: 3 },
    { copies: 5, width: 1 },
    { copies: 3, width: 4 },
  ].map(({ copies, width }) => ({
    component,
    parameters: `${copies} of width ${width}`,
    ...functionOf(UInt(width), `${component}(${copies}, x)`, (x) => compute(copies, x)),
  })),
);

const cat = {
  component: "Cat",
  parameters: "UInt and SInt",
  ...functionOf({ a: UInt(3), b: SInt(2) }, "Cat(x.a, x.b, x.a(0))", (x) => Cat(x.a, x.b, x.a.bit(0))),
};

export const encoding: Comparison[] = [...words, ...cutWords, ...oneHots, ...fills, cat];
