import { Bool, defineModule, Input, IO, Mux, Output, RegNext, type SignalOf } from "@hdl/core";
import type { DataBus } from "../core/bus.js";
import { Core } from "../core/core.js";
import { Ram } from "./ram.js";
import { SerialPort } from "./serial-port.js";

export interface SystemOptions {
  /** A hex file with the first words of memory. */
  readonly image?: URL;
  /** The clock's rate divided by the baud rate. */
  readonly cyclesPerBit: number;
}

/** A computer: the processor, its memory from address 0, and a serial port from 0x8000_0000. */
export const System = defineModule("System", ({ image, cyclesPerBit }: SystemOptions) => {
  const io = IO({ tx: Output(Bool()), rx: Input(Bool()), halted: Output(Bool()) });
  const core = Core();
  const ram = Ram(image);
  const serial = SerialPort(cyclesPerBit);

  ram.io.program.connect(core.io.program);
  io.halted.assign(core.io.halted);
  io.tx.assign(serial.io.tx);
  serial.io.rx.assign(io.rx);

  /** Passes the processor's requests to a device, which acts on them only when selected. */
  function mount(device: SignalOf<typeof DataBus>, selected: Bool): void {
    const { address, read, write, writeData, writeMask } = core.io.data;
    device.assignPartial({ address, read: read.and(selected), write: write.and(selected), writeData, writeMask });
  }

  const atSerial = core.io.data.address.bit(31);
  mount(ram.io.data, atSerial.not());
  mount(serial.io.bus, atSerial);

  const wasAtSerial = RegNext(atSerial);
  core.io.data.readData.assign(Mux(wasAtSerial, serial.io.bus.readData, ram.io.data.readData));

  return { io, core, ram };
});
