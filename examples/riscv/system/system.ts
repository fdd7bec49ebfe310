import { Bool, defineModule, Input, IO, Output, RegNext, when } from "@hdl/core";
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

  /** Puts a device on the data bus, where it acts and answers only when selected. */
  function mount(device: typeof core.io.data, selected: Bool) {
    const { readData, ...request } = core.io.data;
    device.assignPartial({ ...request, read: request.read.and(selected), write: request.write.and(selected) });
    const answering = RegNext(selected);
    when(answering, () => readData.assign(device.readData));
  }

  const atSerial = core.io.data.address.bit(31);
  core.io.data.readData.assign(0);
  mount(ram.io.data, atSerial.not());
  mount(serial.io.bus, atSerial);

  return { io, core, ram };
});
