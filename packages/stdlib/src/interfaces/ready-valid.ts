import { assign, Bool, Bundle, DontCare, Input, Output, type Signal, type Source, type TypeLike } from "@hdl/core";

/** A handshake, as its producer sees it. `bits` passes in each cycle in which `ready` and `valid` are both high. */
export class ReadyValidIO<T extends Signal> extends Bundle<{ ready: Bool; valid: Bool; bits: T }> {
  /** Whether `bits` passes in this cycle. */
  get fire(): Bool {
    return this.ready.and(this.valid);
  }

  /** As the producer, offers a value. */
  enq(value: Source<T>): void {
    this.valid.assign(true);
    assign(this.bits, value);
  }

  /** As the producer, offers nothing. */
  noenq(): void {
    this.valid.assign(false);
    assign(this.bits, DontCare);
  }

  /** As the consumer, is ready. Returns `bits`. */
  deq(): T {
    this.ready.assign(true);
    return this.bits;
  }

  /** As the consumer, is not ready. */
  nodeq(): void {
    this.ready.assign(false);
  }
}

export function readyValidFields<T extends TypeLike>(payload: T) {
  return { ready: Input(Bool()), valid: Output(Bool()), bits: Output(payload) };
}
