import { Bool, Bundle, Input, Output, type Signal, type SignalOf, type Type, type TypeLike } from "@hdl/core";

/** A ready-valid interface, as its producer sees it. `bits` passes in each cycle in which both are high. */
export class DecoupledIO<T extends Signal> extends Bundle<{ ready: Bool; valid: Bool; bits: T }> {
  /** Whether `bits` passes in this cycle. */
  get fire(): Bool {
    return this.ready.and(this.valid);
  }
}

/** The type of a ready-valid interface that produces a payload. Flipped, it consumes one. */
export function Decoupled<T extends TypeLike>(payload: T): Type<DecoupledIO<SignalOf<T>>> {
  return Bundle({ ready: Input(Bool()), valid: Output(Bool()), bits: Output(payload) }, DecoupledIO<SignalOf<T>>);
}
