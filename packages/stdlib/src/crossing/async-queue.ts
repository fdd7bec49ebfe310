import {
  annotate,
  assign,
  type Bool,
  type Bundle,
  Clock,
  defineRawModule,
  Input,
  IO,
  Mem,
  RegInit,
  RegNext,
  Reset,
  type Signal,
  type SignalOf,
  type TypeLike,
  UInt,
  when,
  withClockAndReset,
} from "@hdl/core";
import { type DecoupledIO, DeqIO, EnqIO } from "../interfaces/decoupled.js";
import { isPow2, log2Ceil } from "../numbers.js";
import { fail } from "../support/errors.js";
import { checkCount } from "../support/parameters.js";
import { BinaryToGray } from "./gray-code.js";
import { type CrossingOptions, crossingAnnotation, Synchronizer, stagesOf } from "./synchronizer.js";

/** The ports of an {@link AsyncQueue}. Each side has its own clock and reset. */
export type AsyncQueueIO<T extends Signal> = Bundle<{
  enqClock: Clock;
  enqReset: Reset;
  enq: DecoupledIO<T>;
  deqClock: Clock;
  deqReset: Reset;
  deq: DecoupledIO<T>;
}>;

/** A count of transfers. Its Gray code has a register of its own, so that the other side never samples a glitch. */
function pointer(width: number, advance: Bool): { binary: UInt; next: UInt; gray: UInt } {
  const binary = RegInit(UInt(width), 0);
  const gray = RegInit(UInt(width), 0);
  const next = binary.add(advance);
  binary.assign(next);
  gray.assign(BinaryToGray(next));
  return { binary, next, gray };
}

/**
 * An instance of a first-in, first-out queue between two unrelated clocks. `entries` is a power of two. Both sides must
 * have been reset before either leaves its reset.
 */
export const AsyncQueue = defineRawModule(
  "AsyncQueue",
  <T extends TypeLike>(payload: T, entries = 8, options: CrossingOptions = {}): { io: AsyncQueueIO<SignalOf<T>> } => {
    checkCount(entries, "the entries of AsyncQueue", 1);
    if (!isPow2(entries)) fail("bad-parameter", "the entries of AsyncQueue", "a power of two", entries);
    const stages = stagesOf(options, "AsyncQueue");
    const io = IO({
      enqClock: Input(Clock()),
      enqReset: Input(Reset()),
      enq: DeqIO(payload),
      deqClock: Input(Clock()),
      deqReset: Input(Reset()),
      deq: EnqIO(payload),
    });
    const inEnq = <R>(body: () => R) => withClockAndReset(io.enqClock, io.enqReset, body);
    const inDeq = <R>(body: () => R) => withClockAndReset(io.deqClock, io.deqReset, body);

    // The pointers count two laps, so that a full queue differs from an empty one.
    const addressWidth = log2Ceil(entries);
    const tail = inEnq(() => pointer(addressWidth + 1, io.enq.fire));
    const head = inDeq(() => pointer(addressWidth + 1, io.deq.fire));
    const seenHead = inEnq(() => Synchronizer(head.gray, { stages, init: 0 }));
    const seenTail = inDeq(() => Synchronizer(tail.gray, { stages, init: 0 }));
    const oneLap = entries | (entries >> 1);
    io.enq.ready.assign(tail.gray.neq(seenHead.xor(oneLap)));
    io.deq.valid.assign(head.gray.neq(seenTail));

    const ram = Mem(entries, payload);
    inEnq(() => when(io.enq.fire, () => ram.write(tail.binary.truncate(addressWidth), io.enq.bits)));
    // The head's entry is sampled at every edge. By the time that the tail is seen past it, it has long been still.
    // The register is annotated, not the memory, so that a payload from the wrong clock is still a warning.
    const oldest = inDeq(() => RegNext(ram.read(head.next.truncate(addressWidth))));
    annotate(oldest, crossingAnnotation);
    assign(io.deq.bits, oldest);
    return { io };
  },
);
