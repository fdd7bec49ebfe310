import { annotate, defineModule, IO, Output, RegInit, UInt, when } from "@hdl/core";
import { atMost } from "./check-bounds.js";

const digits = { tens: UInt(4), ones: UInt(4) };

/** A decimal counter with a fault that its annotations reveal: nothing wraps the tens. */
export const Digits = defineModule("Digits", () => {
  const out = IO(Output(digits));
  const count = RegInit(digits, { tens: 0, ones: 0 });
  annotate(count.tens, atMost, 9);
  annotate(count.ones, atMost, 9);

  count.ones.assign(count.ones.add(1));
  when(count.ones.eq(9), () => count.assign({ tens: count.tens.add(1), ones: 0 }));
  out.assign(count);

  return { out };
});
