import {
  assign,
  type Bool,
  Bundle,
  Mux,
  Output,
  RegInit,
  type Signal,
  type SignalOf,
  type Type,
  type TypeLike,
  UInt,
  Vec,
  when,
} from "@hdl/core";
import { type DecoupledIO, DeqIO, EnqIO } from "../interfaces/decoupled.js";
import { log2Ceil } from "../numbers.js";
import { RegEnable } from "../state/reg-enable.js";
import { bitsOf } from "../support/bits.js";
import { fail } from "../support/errors.js";
import { checkCount, checkOptions, checkUInt, hasFields, toBool } from "../support/parameters.js";
import { isAt, pick, successor } from "./positions.js";

/** The ports of an arbiter. `chosen` is the position of the input that `out` carries. */
export type ArbiterIO<T extends Signal> = Bundle<{ in: Vec<DecoupledIO<T>>; out: DecoupledIO<T>; chosen: UInt }>;

/** The type of the ports of an arbiter, as the arbiter sees them. */
export function ArbiterIO<T extends TypeLike>(payload: T, inputs: number): Type<ArbiterIO<SignalOf<T>>> {
  checkCount(inputs, "the inputs of an arbiter", 1);
  return Bundle({ in: Vec(inputs, DeqIO(payload)), out: EnqIO(payload), chosen: Output(UInt(log2Ceil(inputs))) });
}

/** What an arbiter has decided in this cycle, and how it locks. */
export interface Arbitration<T extends Signal> {
  /** The position of the input that goes to the output. It must be that of some input, also where none is valid. */
  readonly choice: UInt;
  /** For each input, whether it may be ready. Of the valid ones, only `choice` may. Unless given, `choice` alone. */
  readonly grant?: Iterable<Bool>;
  /** The number of transfers for which an input keeps the output once it has it; 1 unless given. */
  readonly count?: number;
  /** Whether a payload is one of those `count`. Unless given, every payload is. */
  readonly needsLock?: (bits: T) => Bool;
}

/** The base of an arbiter of one's own: drives all of its ports from its decision, and locks if asked. */
export function arbitrate<T extends Signal>(io: ArbiterIO<T>, arbitration: Arbitration<T>): void {
  if (!hasFields(io, "in", "out", "chosen")) fail("bad-parameter", "the ports of arbitrate", "an ArbiterIO", io);
  checkOptions(arbitration, "arbitrate", ["choice", "grant", "count", "needsLock"]);
  const { choice, count = 1, needsLock } = arbitration;
  checkUInt(choice, "the choice of an arbiter");
  checkCount(count, "the count of a locking arbiter", 1);
  if (needsLock !== undefined && typeof needsLock !== "function")
    fail("bad-parameter", "needsLock", "a function of the payload", needsLock);
  const grant = bitsOf(arbitration.grant ?? io.in.map((_, i) => choice.eq(i)), "an arbiter's grant");
  if (grant.length !== io.in.length)
    fail("count-mismatch", "an arbiter", grant.length, "grants", io.in.length, "inputs");

  io.chosen.assign(choice);
  io.out.valid.assign(
    pick(
      io.in.map((input) => input.valid),
      io.chosen,
    ),
  );
  assign(
    io.out.bits,
    pick(
      io.in.map((input) => input.bits),
      io.chosen,
    ),
  );
  const served = count > 1 ? lock(io, grant, count, needsLock) : grant;
  for (const [i, isServed] of served.entries()) io.in[i]!.ready.assign(isServed.and(io.out.ready));
}

/** Overrules the choice until `count` payloads that need the lock have passed. Gives the grants as overruled. */
function lock<T extends Signal>(io: ArbiterIO<T>, grant: Bool[], count: number, needsLock?: (bits: T) => Bool): Bool[] {
  const isBeat = io.out.fire.and(toBool(needsLock ? needsLock(io.out.bits) : true, "the result of needsLock"));
  const beats = RegInit(UInt(log2Ceil(count)), 0);
  when(isBeat, () => beats.assign(successor(beats, count)));
  const owner = RegEnable(io.chosen, io.out.fire);
  const locked = beats.neq(0);
  when(locked, () => io.chosen.assign(owner));
  return grant.map((unlocked, i) => Mux(locked, isAt(owner, i, io.in.length), unlocked));
}
