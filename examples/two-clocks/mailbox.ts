import {
  AsyncReset,
  annotate,
  Bool,
  Clock,
  defineRawModule,
  Flipped,
  Input,
  IO,
  Reg,
  RegInit,
  RegNext,
  type Signal,
  type TypeLike,
  Wire,
  when,
  withClockAndReset,
} from "@hdl/core";
import { Decoupled } from "@hdl/stdlib";

/** Tells the compiler that a register takes its input from another clock on purpose. */
const crossing = <T extends Signal>(register: T) => annotate(register, "hdl.synchronizer");

/** A level from another clock, through two registers. */
function synchronized(level: Bool): Bool {
  const first = crossing(RegNext(level, false));
  return RegNext(first, false);
}

const domain = Input({ clock: Clock(), reset: AsyncReset() });

/**
 * Passes one message at a time from one clock to another. The sender toggles `request` for each message, and holds the
 * message until the receiver toggles `acknowledge`, so only those two bits ever change as the other clock samples them.
 */
export const Mailbox = defineRawModule("Mailbox", <T extends TypeLike>(message: T) => {
  const sender = IO(domain);
  const receiver = IO(domain);
  const io = IO({ in: Flipped(Decoupled(message)), out: Decoupled(message) });
  const acknowledged = Wire(Bool());

  const { request, held } = withClockAndReset(sender.clock, sender.reset, () => {
    const request = RegInit(false);
    const held = Reg(message);
    const answer = synchronized(acknowledged);
    io.in.ready.assign(request.eq(answer));
    when(io.in.fire, () => {
      request.assign(request.not());
      held.assign(io.in.bits);
    });
    return { request, held };
  });

  withClockAndReset(receiver.clock, receiver.reset, () => {
    const acknowledge = RegInit(false);
    const full = RegInit(false);
    const copy = crossing(Reg(message));
    const asked = synchronized(request);
    acknowledged.assign(acknowledge);
    io.out.valid.assign(full);
    io.out.bits.assign(copy);
    when(io.out.fire, () => full.assign(false));
    when(asked.neq(acknowledge).and(full.not()), () => {
      copy.assign(held);
      full.assign(true);
      acknowledge.assign(asked);
    });
  });

  return { sender, receiver, io };
});
