import {
  annotate,
  assign,
  Bool,
  Bundle,
  Cat,
  defineModule,
  Input,
  IO,
  isSignal,
  Mem,
  Mux,
  named,
  Output,
  RegInit,
  type Signal,
  type SignalOf,
  SyncReadMem,
  type Type,
  type TypeLike,
  typeOf,
  UInt,
  Wire,
  when,
} from "@hdl/core";
import { Decoupled, type DecoupledIO, DeqIO, EnqIO } from "../interfaces/decoupled.js";
import type { ReadyValidIO } from "../interfaces/ready-valid.js";
import { isPow2, log2Ceil } from "../numbers.js";
import { RegEnable } from "../state/reg-enable.js";
import { fail } from "../support/errors.js";
import { checkCount, checkOptions, hasFields, toBool } from "../support/parameters.js";
import { successor } from "./positions.js";

/** The ports of a queue. `count` is the number of entries that it holds, and `flush` empties it at the next edge. */
export type QueueIO<T extends Signal, HasFlush extends boolean = false> = Bundle<
  [HasFlush] extends [false]
    ? { enq: DecoupledIO<T>; deq: DecoupledIO<T>; count: UInt }
    : { enq: DecoupledIO<T>; deq: DecoupledIO<T>; count: UInt; flush: HasFlush extends true ? Bool : undefined }
>;

/** Settings of a queue. Each is off unless given. */
export interface QueueOptions {
  /** A full queue takes an entry in the cycle in which one leaves. `enq.ready` then depends on `deq.ready`. */
  readonly pipe?: boolean;
  /** An empty queue offers an entry in the cycle in which it arrives. `deq.valid` then depends on `enq.valid`. */
  readonly flow?: boolean;
  /** The entries are kept in a `SyncReadMem`, which can be block RAM. The timing at the ports is the same. */
  readonly useSyncReadMem?: boolean;
}

const flags = ["pipe", "flow", "useSyncReadMem"];

/** The type of the ports of a queue, as the queue sees them. */
export function QueueIO<T extends TypeLike, HasFlush extends boolean = false>(
  payload: T,
  entries: number,
  options: { readonly hasFlush?: HasFlush } = {},
): Type<QueueIO<SignalOf<T>, HasFlush>> {
  checkCount(entries, "the entries of Queue", 0);
  checkOptions(options, "QueueIO", [], ["hasFlush"]);
  const ports: Type = Bundle({
    enq: DeqIO(payload),
    deq: EnqIO(payload),
    count: Output(UInt(log2Ceil(entries + 1))),
    flush: options.hasFlush ? Input(Bool()) : undefined,
  });
  return ports as Type<QueueIO<SignalOf<T>, HasFlush>>;
}

function forward<T extends Signal>(from: ReadyValidIO<T>, to: ReadyValidIO<T>): void {
  to.valid.assign(from.valid);
  assign(to.bits, from.bits);
  from.ready.assign(to.ready);
}

function buffer(io: QueueIO<Signal, boolean>, entries: number, { pipe, flow, useSyncReadMem }: QueueOptions): void {
  const { enq, deq, count, flush } = io;
  const tail = RegInit(UInt(log2Ceil(entries)), 0);
  const head = RegInit(UInt(log2Ceil(entries)), 0);
  // Where the pointers meet, this tells a full queue from an empty one.
  const maybeFull = RegInit(false);
  const pointersMeet = tail.eq(head);
  const empty = pointersMeet.and(maybeFull.not());
  const full = pointersMeet.and(maybeFull);
  enq.ready.assign(pipe ? full.not().or(deq.ready) : full.not());
  deq.valid.assign(flow ? empty.not().or(enq.valid) : empty.not());
  count.assign(occupancy(head, tail, full, entries));

  const push = flow ? enq.fire.and(empty.and(deq.ready).not()) : enq.fire;
  const pop = deq.ready.and(empty.not());
  // With a sum for an enable, synthesis can share this register with the memory's read port.
  const nextHead = entries > 1 && isPow2(entries) ? head.add(pop) : Mux(pop, successor(head, entries), head);
  head.assign(nextHead);
  when(push, () => tail.assign(successor(tail, entries)));
  when(push.or(pop), () => maybeFull.assign(push));
  if (flush) {
    when(flush, () => {
      for (const register of [tail, head, maybeFull]) assign(register, 0);
    });
  }

  const fromMemory = () => {
    const payload = typeOf(enq.bits);
    const ram = useSyncReadMem ? SyncReadMem(entries, payload, { readUnderWrite: "new" }) : Mem(entries, payload);
    annotate(named(ram, "ram"), "hdl.addressesInRange");
    when(push, () => ram.write(tail, enq.bits));
    // A clocked read has to start a cycle early, from where the head is about to be.
    return ram.read(useSyncReadMem ? nextHead : head);
  };
  const oldest = entries === 1 ? RegEnable(enq.bits, push) : fromMemory();
  assign(deq.bits, flow ? Mux(empty, enq.bits, oldest) : oldest);
}

function occupancy(head: UInt, tail: UInt, full: Bool, entries: number): UInt {
  if (isPow2(entries)) return Cat(full, tail.sub(head));
  // The borrow says that the tail has wrapped and the head has not.
  const distance = tail.subExpand(head);
  const isLapAhead = distance.head(1).asBool().or(full);
  const ahead = distance.tail(1);
  return Mux(isLapAhead, ahead.add(entries), ahead);
}

const QueueModule = defineModule(
  "Queue",
  (payload: TypeLike, entries: number, options: QueueOptions & { hasFlush?: boolean }) => {
    const io = IO(QueueIO(payload, entries, { hasFlush: options.hasFlush })) as QueueIO<Signal, boolean>;
    if (entries > 0) buffer(io, entries, options);
    else {
      forward(io.enq, io.deq);
      io.count.assign(0);
    }
    return { io };
  },
);

/**
 * Puts a first-in, first-out queue after a producer, and returns its output. It has 2 entries unless told, and with 0
 * it is only wires. `flush` empties it at the next edge.
 */
export function Queue<T extends Signal>(
  enq: ReadyValidIO<T>,
  entries?: number,
  options?: QueueOptions & { readonly flush?: Bool },
): DecoupledIO<T>;
/** An instance of a first-in, first-out queue. `hasFlush` gives it the input `io.flush`. */
export function Queue<T extends TypeLike, HasFlush extends boolean = false>(
  payload: T,
  entries: number,
  options?: QueueOptions & { readonly hasFlush?: HasFlush },
): { io: QueueIO<SignalOf<T>, HasFlush> };
export function Queue(source: ReadyValidIO<Signal> | TypeLike, entries?: number, options: object = {}): object {
  if (isSignal(source)) return queueAfter(source as ReadyValidIO<Signal>, entries ?? 2, options);
  checkOptions(options, "Queue", [], [...flags, "hasFlush"]);
  return QueueModule(source, entries!, options);
}

function queueAfter(enq: ReadyValidIO<Signal>, entries: number, options: QueueOptions & { flush?: Bool }): Signal {
  if (!hasFields(enq, "ready", "valid", "bits"))
    fail("bad-parameter", "the input of Queue", "a ready-valid interface, or the type of a payload", enq);
  checkOptions(options, "Queue", ["flush"], flags);
  const { flush, ...settings } = options;
  if (entries === 0) {
    const deq = Wire(Decoupled(typeOf(enq.bits)));
    forward(enq, deq);
    return deq;
  }
  const queue = QueueModule(typeOf(enq.bits), entries, { ...settings, hasFlush: flush !== undefined });
  forward(enq, queue.io.enq);
  queue.io.flush?.assign(toBool(flush, "the flush of Queue"));
  return queue.io.deq;
}
