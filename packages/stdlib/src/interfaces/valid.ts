import { Bool, Bundle, Output, type Signal, type SignalOf, type Type, type TypeLike } from "@hdl/core";

/** A payload and a bit that says whether it means anything. The consumer cannot stall it. */
export class ValidIO<T extends Signal> extends Bundle<{ valid: Bool; bits: T }> {
  /** Whether `bits` passes in this cycle, which is `valid`. */
  get fire(): Bool {
    return this.valid;
  }
}

/** The type of an interface that produces a payload with no back-pressure. Flipped, it consumes one. */
export function Valid<T extends TypeLike>(payload: T): Type<ValidIO<SignalOf<T>>> {
  return Bundle({ valid: Output(Bool()), bits: Output(payload) }, ValidIO<SignalOf<T>>);
}
