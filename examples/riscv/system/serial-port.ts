import { Bool, Cat, defineModule, Flipped, Input, IO, Mux, Output, RegNext } from "@hdl/core";
import { Uart } from "../../uart/uart.js";
import { DataBus } from "../core/bus.js";

/**
 * The UART as two words on the data bus. At offset 0, a store sends a byte and a load takes the one received. At offset
 * 4, bit 0 says that there is room to send, and bit 1 that a byte has been received.
 */
export const SerialPort = defineModule("SerialPort", (cyclesPerBit: number) => {
  const io = IO({ bus: Flipped(DataBus), tx: Output(Bool()), rx: Input(Bool()) });
  const uart = Uart(cyclesPerBit);
  const { send, receive } = uart.io;

  io.tx.assign(uart.io.tx);
  uart.io.rx.assign(io.rx);

  const atData = io.bus.address.bit(2).not();
  send.valid.assign(io.bus.write.and(atData));
  send.bits.assign(io.bus.writeData.at(0));
  receive.ready.assign(io.bus.read.and(atData));

  const status = Cat(receive.valid, send.ready);
  const answer = RegNext(Mux(atData, receive.bits, status));
  io.bus.readData.assign(answer);

  return { io };
});
