import { Bool, defineModule, Input, IO, Output, RegInit, when } from "@hdl/core";
import { Counter } from "@hdl/stdlib";

/** Toggles an LED once in every `period` enabled cycles. */
export const Blinker = defineModule("Blinker", (period: number) => {
  const io = IO({ enable: Input(Bool()), led: Output(Bool()) });
  const lit = RegInit(false);
  const [count, wrap] = Counter(io.enable, period);

  when(wrap, () => lit.assign(lit.not()));
  io.led.assign(lit);

  return { io, count };
});
