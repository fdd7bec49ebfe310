import { assign, type Bool, defineModule, IO, type Signal, type SignalOf, type TypeLike } from "@hdl/core";
import { PriorityEncoder } from "../encoding/priority-encoder.js";
import { PriorityMux } from "../selection/priority-mux.js";
import { noneBefore } from "../support/bits.js";
import { checkCount } from "../support/parameters.js";
import { ArbiterIO, arbitrate } from "./arbitrate.js";

/** An instance of an arbiter that gives the output to the first input that is valid. */
export const Arbiter = defineModule(
  "Arbiter",
  <T extends TypeLike>(payload: T, inputs: number): { io: ArbiterIO<SignalOf<T>> } => {
    const io = IO(ArbiterIO(payload, inputs));
    const valid = io.in.map((input) => input.valid);
    const grant = noneBefore(valid);
    io.chosen.assign(PriorityEncoder(valid));
    io.out.valid.assign(grant.at(-1)!.not().or(valid.at(-1)!));
    assign<Signal>(io.out.bits, PriorityMux<Signal>(io.in.map((input) => [input.valid, input.bits] as const)));
    for (const [i, granted] of grant.entries()) io.in[i]!.ready.assign(granted.and(io.out.ready));
    return { io };
  },
);

/**
 * As {@link Arbiter}, but an input keeps the output for `count` transfers. With `needsLock`, only the payloads for which
 * that holds are counted.
 */
export const LockingArbiter = defineModule(
  "LockingArbiter",
  <T extends TypeLike>(
    payload: T,
    inputs: number,
    count: number,
    needsLock?: (bits: SignalOf<T>) => Bool,
  ): { io: ArbiterIO<SignalOf<T>> } => {
    checkCount(count, "the count of a locking arbiter", 1);
    const io = IO(ArbiterIO(payload, inputs));
    const valid = io.in.map((input) => input.valid);
    const choice = PriorityEncoder(valid);
    const grant = noneBefore(valid);
    arbitrate(io, { choice, grant, count, needsLock });
    return { io };
  },
);
