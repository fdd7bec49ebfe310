import {
  Bool,
  Cat,
  defineEnum,
  defineModule,
  Flipped,
  Input,
  IO,
  Mux,
  Output,
  Reg,
  RegInit,
  RegNext,
  U,
  UInt,
  when,
  widthOf,
} from "@hdl/core";
import { Decoupled } from "@hdl/stdlib";

/** The type of a number from 0 to `most`. */
const upTo = (most: number) => UInt(widthOf(U(most)));

/** Counts down from a period, over and over. Assigning to `left` shifts its phase. */
function timer(period: number) {
  const left = RegInit(upTo(period - 1), 0);
  const expired = left.eq(0);
  left.assign(Mux(expired, period - 1, left.sub(1)));
  return { left, expired };
}

/** Sends each byte as a start bit, eight data bits from the lowest, and a stop bit. */
export const Transmitter = defineModule("Transmitter", (cyclesPerBit: number) => {
  const io = IO({ data: Flipped(Decoupled(UInt(8))), line: Output(Bool()) });
  const frame = RegInit(U("b11_1111_1111", 10));
  const bitsLeft = RegInit(upTo(10), 0);
  const baud = timer(cyclesPerBit);

  io.line.assign(frame.bit(0));
  io.data.ready.assign(bitsLeft.eq(0));

  when(io.data.fire, () => {
    frame.assign(Cat(true, io.data.bits, false));
    bitsLeft.assign(10);
    baud.left.assign(cyclesPerBit - 1);
  }).elseWhen(baud.expired.and(bitsLeft.neq(0)), () => {
    frame.assign(Cat(true, frame.shr(1)));
    bitsLeft.assign(bitsLeft.sub(1));
  });

  return { io };
});

const Phase = defineEnum("Phase", ["idle", "start", "data", "stop"]);

/** Receives bytes, sampling the middle of each bit. A byte with no stop bit is dropped, as is one that finds no room. */
export const Receiver = defineModule("Receiver", (cyclesPerBit: number) => {
  const io = IO({ line: Input(Bool()), data: Decoupled(UInt(8)) });
  const line = RegNext(RegNext(io.line, true), true);
  const phase = RegInit(Phase.idle);
  const position = RegInit(UInt(3), 0);
  const shifted = Reg(UInt(8));
  const received = Reg(UInt(8));
  const full = RegInit(false);
  const baud = timer(cyclesPerBit);

  io.data.valid.assign(full);
  io.data.bits.assign(received);
  when(io.data.fire, () => full.assign(false));

  when(phase.eq(Phase.idle), () => {
    baud.left.assign(Math.floor(cyclesPerBit / 2) - 1);
    when(line.not(), () => phase.assign(Phase.start));
  }).elseWhen(baud.expired, () => {
    when(phase.eq(Phase.start), () => phase.assign(Mux(line, Phase.idle, Phase.data)))
      .elseWhen(phase.eq(Phase.data), () => {
        shifted.assign(Cat(line, shifted.shr(1)));
        position.assign(position.add(1));
        when(position.andR(), () => phase.assign(Phase.stop));
      })
      .otherwise(() => {
        phase.assign(Phase.idle);
        when(line.and(full.not()), () => {
          received.assign(shifted);
          full.assign(true);
        });
      });
  });

  return { io, phase };
});

/** A serial port: 8 data bits, no parity, 1 stop bit. */
export const Uart = defineModule("Uart", (cyclesPerBit: number) => {
  const io = IO({
    send: Flipped(Decoupled(UInt(8))),
    receive: Decoupled(UInt(8)),
    tx: Output(Bool()),
    rx: Input(Bool()),
  });
  const transmitter = Transmitter(cyclesPerBit);
  const receiver = Receiver(cyclesPerBit);

  transmitter.io.data.connect(io.send);
  io.tx.assign(transmitter.io.line);
  receiver.io.line.assign(io.rx);
  io.receive.connect(receiver.io.data);

  return { io };
});
