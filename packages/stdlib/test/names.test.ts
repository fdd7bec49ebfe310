import { elaborate, Input, IO, locate, UInt } from "@hdl/core";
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
