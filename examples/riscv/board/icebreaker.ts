import {
  Bool,
  Clock,
  defineRawModule,
  Input,
  IO,
  Output,
  powerOn,
  Reg,
  UInt,
  when,
  withClock,
  withReset,
} from "@hdl/core";
import { firmwareImage } from "../firmware/image.js";
import { System } from "../system/system.js";

export const clockHertz = 12_000_000;
export const cyclesPerBit = Math.round(clockHertz / 115_200);

/** High for the first 255 cycles after the FPGA is configured, which also gives its block RAMs time to wake. */
function powerOnReset(): Bool {
  const age = powerOn(Reg(UInt(8)), 0);
  const starting = age.andR().not();
  when(starting, () => age.assign(age.add(1)));
  return starting;
}

/** The computer on an iCEBreaker board. A raw module has only the ports that it declares: those in icebreaker.pcf. */
export const Icebreaker = defineRawModule("Icebreaker", () => {
  const clock = IO(Input(Clock()));
  const rx = IO(Input(Bool()));
  const tx = IO(Output(Bool()));
  const redLedOff = IO(Output(Bool()));

  withClock(clock, () => {
    const reset = powerOnReset();
    const system = withReset(reset, () => System({ image: firmwareImage, cyclesPerBit }));
    system.io.rx.assign(rx);
    // The transmitter's registers start at 0, which the line must not show as a start bit.
    tx.assign(system.io.tx.or(reset));
    redLedOff.assign(system.io.halted.not());
  });

  return { clock, rx, tx, redLedOff };
});
