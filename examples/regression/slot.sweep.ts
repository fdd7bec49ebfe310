import { simulate } from "@hdl/test";
import { sweep } from "@hdl/test/vitest";
import { Slot } from "./slot.js";

sweep("a slot loses, repeats and reorders nothing", 30, () =>
  simulate(
    () => Slot(16),
    ({ io }, t) => {
      const words = Array.from({ length: 200 }, () => t.randomValue(io.enq.bits));
      t.join(t.send(io.enq, words, { stall: 0.3 }), t.expectStream(io.deq, words, { stall: 0.5 }));
      t.expect(io.deq.valid, false);
    },
  ),
);
