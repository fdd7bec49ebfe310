// What Chisel's users asked of its testers, written as they would write it here.
import {
  Bool,
  Clock,
  defineBlackBox,
  defineEnum,
  defineModule,
  defineOpaque,
  defineRawModule,
  elaborate,
  Input,
  IO,
  Mem,
  Opaque,
  Output,
  printf,
  Reg,
  RegInit,
  SInt,
  UInt,
  Vec,
  view,
  Wire,
  when,
  withClock,
} from "@hdl/core";
import { simulate } from "@hdl/test";
import { expect, test } from "vitest";

test("a signal that reaches no output can be peeked, with no step to evaluate it", () => {
  const Sink = defineModule("Sink", () => ({ io: IO({ data: Input(Vec(3, UInt(32))) }) }));
  const Controller = defineModule("Controller", () => {
    const sink = Sink();
    const frame = Reg(Vec(3, UInt(32)));
    for (const word of frame) word.assign(99);
    sink.io.data.assign(frame);
  });
  simulate(Controller, (_, t) => expect([0, 1, 2].map((i) => t.peek(`sink.io.data[${i}]`))).toEqual([99, 99, 99]));
});

test("a test sees internal state: typed where the module returns it, and else by path", () => {
  const State = defineEnum("State", ["idle", "writing"]);
  const Multiplier = defineModule("Multiplier", () => {
    const io = IO({ write: Input(Bool()) });
    const state = RegInit(State.idle);
    const writes = RegInit(UInt(4), 0);
    when(io.write, () => {
      state.assign(State.writing);
      writes.assign(writes.add(1));
    });
    return { io, state };
  });
  simulate(Multiplier, ({ io, state }, t) => {
    t.poke(io.write, true);
    t.step(2);
    expect([t.peek(state), t.peek("writes")]).toEqual(["writing", 2]);
  });
});

test("a module with only a clock prints", () => {
  const Hello = defineRawModule("Hello", () => {
    const io = IO({ tick: Input(Clock()) });
    withClock(io.tick, () => printf("hello\n"));
  });
  let printed = "";
  simulate(Hello, { onPrint: (text) => (printed += text) }, (_, t) => t.step(2));
  expect(printed).toBe("hello\nhello\n");
});

test("a black box as the design under test is a clear error", () => {
  const Box = defineBlackBox("Box", () => ({ ports: { x: Input(Bool()) } }));
  expect(() => simulate(Box, () => {})).toThrow("black-box-top");
});

const Swap = defineRawModule("Swap", () => {
  const io = IO({ a: Input(UInt(4)), b: Input(UInt(4)), y: Output(UInt(8)) });
  const nothing = Wire(UInt());
  nothing.assign(io.a.head(0));
  io.y.assign(io.a.mul(16).add(io.b).truncate(8));
  return {
    io,
    nothing,
    swapped: view({ a: UInt(4), b: UInt(4), c: UInt(4) }, { a: io.b, b: io.a, c: 7 }),
    total: io.a.addExpand(io.b),
  };
});

test("views, results with no variable and signals of no bits can be reached, in a design with no clock", () =>
  simulate(Swap, ({ io, nothing, swapped, total }, t) => {
    t.poke(swapped, { a: 1, b: 2 });
    t.step(3);
    expect([t.peek(io.y), t.peek(swapped), t.peek(total), t.peek(nothing), t.cycle]).toEqual([
      0x21,
      { a: 1, b: 2, c: 7 },
      3,
      0,
      3,
    ]);
  }));

test("a circuit that is already elaborated is tested by path", () =>
  simulate(elaborate(Swap), (_, t) => {
    t.poke("io.a", 3);
    t.expect("io.y", 48);
  }));

class Quarters extends Opaque {
  toRaw = (value) => BigInt(value * 4);
  fromRaw = (raw) => Number(raw) / 4;
}

test("an opaque type with conversions is poked and peeked as the number that it stands for", () => {
  const quarters = defineOpaque(Quarters, { assign: (target, source) => target.raw.assign(source.raw) })(SInt(8), {});
  const Echo = defineModule("Echo", () => {
    const io = IO({ x: Input(Vec(2, quarters)), y: Output(quarters) });
    io.y.assign(io.x[1]);
    return { io, ram: Mem(2, { word: quarters }) };
  });
  simulate(Echo, ({ io, ram }, t) => {
    t.poke(io.x, [1, -1.25]);
    t.poke(t.word(ram, 1), { word: 0.5 });
    expect([t.peek(io.y), t.peek(io.y.raw), t.peek(t.word(ram, 1)), t.peek("ram.word[1]")]).toEqual([
      -1.25,
      -5,
      { word: 0.5 },
      2,
    ]);
    expect(() => t.expect(io.y, 0.75)).toThrow("`io.y` is -1.25 at cycle 1, but 0.75 was expected");
    expect(() => t.poke(io.x[0], 32)).toThrow("takes a number from -32 to 31.75");
  });
});
