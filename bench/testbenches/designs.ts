import { defineModule, Flipped, Input, IO, Mem, Output, RegInit, UInt, when } from "@hdl/core";
import { Decoupled } from "@hdl/stdlib";

export const Accumulator = defineModule("Accumulator", (width: number) => {
  const io = IO({ addend: Input(UInt(width)), total: Output(UInt(width)) });
  const total = RegInit(UInt(width), 0);
  total.assign(total.add(io.addend));
  io.total.assign(total);
  return { io };
});

/** A queue of four words. */
export const Fifo = defineModule("Fifo", (width: number) => {
  const io = IO({ enq: Flipped(Decoupled(UInt(width))), deq: Decoupled(UInt(width)) });
  const words = Mem(4, UInt(width));
  const written = RegInit(UInt(3), 0);
  const taken = RegInit(UInt(3), 0);
  io.enq.ready.assign(written.xor(taken).neq(4));
  io.deq.valid.assign(written.neq(taken));
  io.deq.bits.assign(words.read(taken.bits(1, 0)));
  when(io.enq.fire, () => {
    words.write(written.bits(1, 0), io.enq.bits);
    written.assign(written.add(1));
  });
  when(io.deq.fire, () => taken.assign(taken.add(1)));
  return { io };
});
