// What must compile and what must not. The type check covers this file; nothing runs it.
import { simulate } from "@hdl/test";
import "@hdl/test/vitest";
import { expect, expectTypeOf } from "vitest";
import { Gadget, Mode, Stage } from "./suite/designs.js";

simulate(Gadget, ({ io, packets, mode, ram }, t) => {
  expectTypeOf(t.peek(io.sum)).toEqualTypeOf<number>();
  expectTypeOf(t.peek(io.sum, { bigint: true })).toEqualTypeOf<bigint>();
  expectTypeOf(t.peek("any.path")).toEqualTypeOf<number>();
  expectTypeOf(t.peek(mode)).toEqualTypeOf<"idle" | "busy" | "done">();
  expectTypeOf(t.peek(packets.out).lanes).toEqualTypeOf<number[]>();
  expectTypeOf(t.peek(t.word(ram, 0))).toEqualTypeOf<{ value: number; used: boolean }>();
  t.poke(packets.in, t.peek(packets.out));
  t.poke(packets.in, t.randomValue(packets.in, { bigint: true }));
  t.poke(packets, { in: { mode: Mode.busy, lanes: [1, 2n] } });
  expect(mode).toHaveValue("idle");
  expect(t).toHaveCovered("three");

  // @ts-expect-error no such field
  t.poke(io, { c: 1 });
  // @ts-expect-error no such member
  t.expect(mode, "asleep");
  // @ts-expect-error a number for an enum
  t.poke(mode, 1);
  // @ts-expect-error a number for a Bool
  t.poke(io.enable, 2);
  // @ts-expect-error a boolean for an integer
  t.poke(io.a, true);
  // @ts-expect-error a number for a Bundle
  t.poke(t.word(ram, 0), 1);
  // @ts-expect-error a signal is no value
  t.expect(io.sum, io.a);
  // @ts-expect-error no such member
  expect(mode).toHaveValue("asleep");
  // @ts-expect-error no stream
  t.send(io, [1]);
});

const result = simulate(Stage, { seed: 1 }, ({ io }, t) => {
  const counter = t.fork(function* () {
    yield;
    yield 2;
    yield t.settled;
    const taken = yield* t.receive(io.tap, 1);
    return taken[0]!;
  });
  expectTypeOf(t.monitor(io.enq).values).toEqualTypeOf<readonly { id: number; last: boolean }[]>();
  // @ts-expect-error a wrong payload
  t.send(io.enq, [{ id: "one" }]);
  // @ts-expect-error a wrong payload
  t.expectStream(io.tap, [{ id: 1 }]);
  return t.join(counter, t.receive(io.tap, 2, { bigint: true }));
});
expectTypeOf(result).toEqualTypeOf<[number, bigint[]]>();
