import { Bool, Cat, SInt, type TypeLike, U, UInt, Vec, WireDefault } from "@hdl/core";
import {
  BitPat,
  Enum,
  ListLookup,
  Lookup,
  MixedVec,
  MixedVecInit,
  Mux1H,
  MuxCase,
  MuxLookup,
  PriorityMux,
  Switch,
  unless,
} from "@hdl/stdlib";
import { type Comparison, functionOf, packet } from "./comparison.js";

const settings: [count: number, name: string, value: TypeLike][] = [
  [1, "UInt", UInt(8)],
  [3, "SInt", SInt(5)],
  [4, "Bundle", packet],
  [7, "UInt", UInt(8)],
];

const multiplexers = settings.flatMap(([count, name, value]): Comparison[] => {
  const parameters = `${count} of ${name}`;
  const input = { select: Vec(count, Bool()), key: UInt(2), other: value, values: Vec(count, value) };
  const keys = Math.min(count, 4);
  return [
    {
      component: "Mux1H",
      parameters,
      ...functionOf(input, "Mux1H(x.select, x.values)", (x) => Mux1H(x.select, x.values)),
    },
    {
      component: "PriorityMux",
      parameters,
      ...functionOf(input, "PriorityMux(x.select, x.values)", (x) => PriorityMux(x.select, x.values)),
    },
    {
      component: "MuxCase",
      parameters,
      ...functionOf(input, "MuxCase(x.other, x.select.zip(x.values))", (x) =>
        MuxCase(
          x.other,
          x.values.map((value, i) => [x.select.at(i), value] as const),
        ),
      ),
    },
    {
      component: "MuxLookup",
      parameters: count > keys ? `${parameters}, repeated keys` : parameters,
      ...functionOf(input, "MuxLookup(x.key, x.other, x.values.zipWithIndex.map(p => (p._2 % 4).U -> p._1))", (x) =>
        MuxLookup(
          x.key,
          x.other,
          x.values.map((value, i) => [i % 4, value] as const),
        ),
      ),
    },
  ];
});

const operands = { key: UInt(5), a: UInt(4), b: UInt(4) };

const decoders: Comparison[] = [
  ...["b10?1?", "b?????", "b01101"].map((pattern) => ({
    component: "BitPat",
    parameters: pattern,
    ...functionOf(UInt(5), `Cat(x === BitPat("${pattern}"), x =/= BitPat("${pattern}"))`, (x) =>
      Cat(BitPat(pattern).eq(x), BitPat(pattern).neq(x)),
    ),
  })),
  {
    component: "Lookup",
    parameters: "overlapping patterns",
    ...functionOf(operands, 'Lookup(x.key, 9.U, Seq(BitPat("b1???0") -> x.a, BitPat("b?1???") -> x.b))', (x) =>
      Lookup(x.key, 9, [
        [BitPat("b1???0"), x.a],
        [BitPat("b?1???"), x.b],
      ]),
    ),
  },
  {
    component: "ListLookup",
    parameters: "overlapping patterns, 2 columns",
    ...functionOf(
      operands,
      'Cat(ListLookup(x.key, List(0.U, x.a), Array(BitPat("b00?1?") -> List(5.U, x.b), BitPat("b0????") -> List(2.U, 1.U))))',
      (x) =>
        Cat(
          ListLookup(
            x.key,
            [0, x.a],
            [
              [BitPat("b00?1?"), [5, x.b]],
              [BitPat("b0????"), [2, 1]],
            ],
          ),
        ),
    ),
  },
  {
    component: "Switch",
    parameters: "cases from Enum(3)",
    ...functionOf(
      operands,
      "{ val s = Enum(3); val w = WireDefault(0.U(4.W)); switch(x.key) { is(s(1)) { w := x.a }; is(s(2), 17.U) { w := x.b } }; w }",
      (x) => {
        const [, second, third] = Enum(3);
        const result = WireDefault(U(0, 4));
        Switch(x.key)
          .is(second, () => result.assign(x.a))
          .is([third, 17], () => result.assign(x.b));
        return result;
      },
    ),
  },
  {
    component: "unless",
    parameters: "beside a negated when",
    ...functionOf(operands, "{ val w = WireDefault(x.a); when(!x.key(0)) { w := x.b }; w }", (x) => {
      const result = WireDefault(x.a);
      unless(x.key.bit(0), () => result.assign(x.b));
      return result;
    }),
  },
];

const mixedVecs: Comparison[] = [
  {
    component: "MixedVec",
    parameters: "3 types, from bits",
    ...functionOf(UInt(9), "x.asTypeOf(MixedVec(UInt(2.W), SInt(3.W), UInt(4.W)))", (x) =>
      x.asTypeOf(MixedVec([UInt(2), SInt(3), UInt(4)])),
    ),
  },
  {
    component: "MixedVecInit",
    parameters: "3 values, to bits",
    ...functionOf(operands, "MixedVecInit(x.a, x.key, 5.U(3.W)).asUInt", (x) =>
      MixedVecInit([x.a, x.key, U(5, 3)]).asUInt(),
    ),
  },
];

export const selection: Comparison[] = [...multiplexers, ...decoders, ...mixedVecs];
