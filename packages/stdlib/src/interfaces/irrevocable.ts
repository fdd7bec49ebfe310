import { Bundle, type Signal, type SignalOf, type Type, type TypeLike } from "@hdl/core";
import { ReadyValidIO, readyValidFields } from "./ready-valid.js";

/** A handshake whose producer, once it has raised `valid`, holds that and `bits` until they are taken. */
export class IrrevocableIO<T extends Signal> extends ReadyValidIO<T> {}

/** The type of a handshake whose producer never withdraws an offer. The promise is not checked. */
export function Irrevocable<T extends TypeLike>(payload: T): Type<IrrevocableIO<SignalOf<T>>> {
  return Bundle(readyValidFields(payload), IrrevocableIO<SignalOf<T>>);
}
