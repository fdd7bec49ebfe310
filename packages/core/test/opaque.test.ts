import {
  Bool,
  DontCare,
  defineOpaque,
  dontTouch,
  Input,
  IO,
  instanceOf,
  litValue,
  locate,
  Mem,
  Mux,
  Opaque,
  Output,
  powerOn,
  printf,
  Reg,
  RegInit,
  S,
  SInt,
  typeOf,
  Vec,
  VecInit,
  view,
  WireDefault,
  when,
  widthOf,
} from "@hdl/core";
import { expect, test } from "vitest";
import { simulate } from "./support.js";

/** A fixed-point number, whose parameter is its binary point. */
class Fixed extends Opaque {
  doubled() {
    return view(fixed(SInt(widthOf(this) + 1), this.parameters), this.raw.shl(1));
  }
}

const alignedTo = (point, source) => source.raw.shl(point - source.parameters);

const fixed = defineOpaque(Fixed, {
  literal(value, { shape }) {
    const raw = S(Number(value) * 2 ** shape.parameters);
    return view(fixed(typeOf(raw), shape.parameters), raw);
  },
  assign: (target, source) => target.raw.assign(alignedTo(target.parameters, source)),
  common(...types) {
    const point = Math.max(...types.map(({ shape }) => shape.parameters));
    return fixed(SInt(point + Math.max(...types.map((type) => widthOf(type) - type.shape.parameters))), point);
  },
  recast: (source, type) => view(type, alignedTo(type.shape.parameters, source)),
});

test("a number type of one's own aligns itself in connections, Mux, VecInit and resets", () => {
  const { poke, peek } = simulate(() => {
    const io = IO({
      c: Input(Bool()),
      halves: Input(fixed(SInt(4), 1)),
      eighths: Input(fixed(SInt(4), 3)),
      out: Output(Vec(3, fixed(SInt(8), 4))),
    });
    const inVecs = Mux(io.c, VecInit([io.halves]), VecInit([io.eighths]));
    io.out.assign([Mux(io.c, io.halves, io.eighths), inVecs.at(0), RegInit(fixed(SInt(4), 2), -0.75)]);
  });
  poke({ "io.halves": -3, "io.eighths": 5, "io.c": 1 });
  expect(peek("io.out[0]", "io.out[1]", "io.out[2]")).toEqual([-24, -24, -12]);
  poke({ "io.c": 0 });
  expect(peek("io.out[0]", "io.out[1]")).toEqual([10, 10]);
});

test("a constant of another format is converted for a view, a memory and a power-on value", () => {
  const sixteenths = fixed(SInt(8), 4);
  const threeHalves = view(fixed(SInt(3), 1), 1.5);
  expect(litValue(view({ a: sixteenths, b: sixteenths }, { a: threeHalves, b: 0.25 }))).toBe((24n << 8n) | 4n);
  const { peek } = simulate(() => ({
    word: Mem(2, sixteenths, { contents: [threeHalves] }).read(0),
    held: powerOn(Reg(sixteenths), threeHalves),
  }));
  expect(peek("word", "held")).toEqual([24, 24]);
});

test("a wrapped result is named, annotated and found as its raw signal", () => {
  const found = [];
  const { poke, peek } = simulate(() => {
    const input = IO(Input(fixed(SInt(4), 1)));
    const twice = input.doubled();
    found.push(twice, dontTouch(twice.doubled()).named("fourTimes"));
    expect(instanceOf(twice).moduleName).toBe("Top");
  });
  expect(found.map((signal) => locate(signal).name)).toEqual(["twice", "fourTimes"]);
  poke({ input: -3 });
  expect(peek("twice", "fourTimes")).toEqual([-6, -12]);
});

test("a signed raw signal keeps its sign in a wider cast and in %d", () => {
  const { cycle, printed } = simulate(() => {
    const value = WireDefault(fixed(SInt(4), 1), -1.5);
    const out = IO(Output(fixed(SInt(8), 1)));
    out.assign(value.asTypeOf(typeOf(out)));
    printf("%d", value);
  });
  expect([cycle({}, "out"), printed]).toEqual([[-3], ["-3"]]);
});

test("DontCare of another format stays DontCare in a view", () => {
  const { poke, peek } = simulate(() => {
    const io = IO({ c: Input(Bool()), out: Output(fixed(SInt(8), 4)) });
    io.out.assign(1);
    when(io.c, () => io.out.assign(view(fixed(SInt(8), 4), view(fixed(SInt(4), 1), DontCare))));
  });
  poke({ "io.c": 1 });
  expect(peek("io.out")).toEqual([16]);
});
