import { Bundle, Flipped, type Signal, type SignalOf, type Type, type TypeLike } from "@hdl/core";
import { ReadyValidIO, readyValidFields } from "./ready-valid.js";

/** A handshake that promises nothing more: the producer may withdraw or change an offer. */
export class DecoupledIO<T extends Signal> extends ReadyValidIO<T> {}

/** The type of a handshake that produces a payload. Flipped, it consumes one. */
export function Decoupled<T extends TypeLike>(payload: T): Type<DecoupledIO<SignalOf<T>>> {
  return Bundle(readyValidFields(payload), DecoupledIO<SignalOf<T>>);
}

/** The type of a port on which a module calls `enq`: the same as {@link Decoupled}. */
export function EnqIO<T extends TypeLike>(payload: T): Type<DecoupledIO<SignalOf<T>>> {
  return Decoupled(payload);
}

/** The type of a port on which a module calls `deq`: {@link Decoupled}, flipped. */
export function DeqIO<T extends TypeLike>(payload: T): Type<DecoupledIO<SignalOf<T>>> {
  return Flipped(Decoupled(payload));
}
