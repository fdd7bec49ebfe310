import { cover, defineModule, Flipped, IO, Reg, RegInit, UInt, when } from "@hdl/core";
import { Decoupled } from "@hdl/stdlib";

/** Holds one word, and takes the next in the cycle in which that one leaves. */
export const Slot = defineModule("Slot", (width: number) => {
  const io = IO({ enq: Flipped(Decoupled(UInt(width))), deq: Decoupled(UInt(width)) });
  const word = Reg(UInt(width));
  const full = RegInit(false);

  io.enq.ready.assign(full.not().or(io.deq.ready));
  io.deq.valid.assign(full);
  io.deq.bits.assign(word);
  when(io.enq.fire, () => {
    word.assign(io.enq.bits);
    full.assign(true);
  }).elseWhen(io.deq.fire, () => full.assign(false));

  cover(io.enq.fire.and(io.deq.fire), "refilled at once");
  cover(io.enq.valid.and(io.enq.ready.not()), "producer held back");
  return { io };
});
