import { type Bool, defineModule, IO, Mux, type Signal, type SignalOf, type TypeLike, type UInt } from "@hdl/core";
import { PriorityEncoder } from "../encoding/priority-encoder.js";
import { RegEnable } from "../state/reg-enable.js";
import { noneBefore } from "../support/bits.js";
import { checkCount, checkOptions } from "../support/parameters.js";
import { ArbiterIO, arbitrate } from "./arbitrate.js";

/** Settings of a round-robin arbiter. */
export interface RRArbiterOptions {
  /** Whether reset makes input 0 the last that was served. Otherwise the round may start at any input. */
  readonly initLastGrant?: boolean;
}

/** Prefers the inputs after the last that was served, and then starts again from input 0. */
function roundRobin(io: ArbiterIO<Signal>, options: RRArbiterOptions): { choice: UInt; grant: Bool[] } {
  checkOptions(options, "a round-robin arbiter", [], ["initLastGrant"]);
  const { chosen, out } = io;
  const lastGrant = options.initLastGrant ? RegEnable(chosen, 0, out.fire) : RegEnable(chosen, out.fire);
  const valid = io.in.map((input) => input.valid);
  const isLater = valid.map((_, i) => lastGrant.lt(i));
  const validLater = valid.map((isValid, i) => isValid.and(isLater[i]!));
  const isFirst = noneBefore([...validLater, ...valid]);
  const grant = valid.map((_, i) => Mux(isLater[i]!, isFirst[i]!, isFirst[valid.length + i]!));
  const choice = Mux(isFirst[valid.length]!, PriorityEncoder(valid), PriorityEncoder(validLater));
  return { choice, grant };
}

/** An instance of an arbiter that serves the valid inputs in turn, so that none starves. */
export const RRArbiter = defineModule(
  "RRArbiter",
  <T extends TypeLike>(payload: T, inputs: number, options: RRArbiterOptions = {}): { io: ArbiterIO<SignalOf<T>> } => {
    const io = IO(ArbiterIO(payload, inputs));
    arbitrate(io, roundRobin(io, options));
    return { io };
  },
);

/**
 * As {@link RRArbiter}, but an input keeps the output for `count` transfers. With `needsLock`, only the payloads for
 * which that holds are counted.
 */
export const LockingRRArbiter = defineModule(
  "LockingRRArbiter",
  <T extends TypeLike>(
    payload: T,
    inputs: number,
    count: number,
    needsLock?: (bits: SignalOf<T>) => Bool,
    options: RRArbiterOptions = {},
  ): { io: ArbiterIO<SignalOf<T>> } => {
    checkCount(count, "the count of a locking arbiter", 1);
    const io = IO(ArbiterIO(payload, inputs));
    arbitrate(io, { ...roundRobin(io, options), count, needsLock });
    return { io };
  },
);
