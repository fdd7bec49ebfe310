import { elaborate, Input, IO, locate, Output, UInt } from "@hdl/core";
import {
  Arbiter,
  Counter,
  DeqIO,
  LFSR,
  MixedVecInit,
  Mux1H,
  MuxLookup,
  Pipe,
  PriorityEncoder,
  Queue,
  RegEnable,
  ShiftRegister,
  Synchronizer,
} from "@hdl/stdlib";
import { expect, test } from "vitest";
import { top } from "./support.js";

test("an instance takes the caller's variable, also through a factory", () => {
  const circuit = elaborate(
    top(() => {
      const io = IO(DeqIO(UInt(8)));
      const requests = Queue(io, 4);
      const replies = Queue(requests, 2);
      const spare = Queue(UInt(8), 2);
      const merge = Arbiter(UInt(8), 2);
      const delay = Pipe(UInt(8), 2);
      merge.io.in.connect([replies, spare.io.deq]);
      delay.io.enq.assignPartial(merge.io.out);
    }),
  );
  const instances = circuit.modules[0].body.filter(({ kind }) => kind === "instance");
  expect(instances.map(({ name }) => name)).toEqual(["requests", "replies", "spare", "merge", "delay"]);
});

test("a component's result takes the caller's variable", () => {
  const results = {};
  elaborate(
    top(() => {
      const x = IO(Input(UInt(3)));
      const [ticks, wrapped] = Counter(true, 10);
      const late = ShiftRegister(x, 3);
      const held = RegEnable(x, 0, wrapped);
      const noise = LFSR(8);
      const piped = Pipe(wrapped, x, 2);
      const synced = Synchronizer(x);
      const first = PriorityEncoder(x);
      const hot = Mux1H(x, [late, held, 3]);
      const found = MuxLookup(x, 0, [[1, late]]);
      const row = MixedVecInit([x, noise]);
      const beats = Counter(5);
      Object.assign(results, { ticks, wrapped, late, held, noise, piped, synced, first, hot, found, row });
      results.beats_value = beats.value;
    }),
  );
  expect(Object.values(results).map((signal) => locate(signal).name)).toEqual(Object.keys(results));
});

test("a synchroniser's registers take the caller's variable, or else the name of the input", () => {
  const circuit = elaborate(
    top(() => {
      const io = IO({ a: Input(UInt(1)), b: Input(UInt(1)), x: Output(UInt(1)), y: Output(UInt(1)) });
      io.x.assign(Synchronizer(io.a));
      io.y.assign(Synchronizer(io.b, { init: 0 }));
      const synced = Synchronizer(io.a, { stages: 3 });
      return { io, synced };
    }),
  );
  const registers = circuit.modules[0].body.filter(({ kind }) => kind === "register");
  expect(registers.map(({ name }) => name)).toEqual([
    ...["io_a_reg", "io_a_reg_reg", "io_b_reg", "io_b_reg_reg"],
    ...["synced_reg", "synced_reg_1", "synced"],
  ]);
});
