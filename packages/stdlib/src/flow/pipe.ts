import {
  assign,
  type Bool,
  type Bundle,
  defineModule,
  Input,
  IO,
  isSignal,
  Output,
  RegNext,
  type Signal,
  type SignalOf,
  type TypeLike,
  typeOf,
  Wire,
} from "@hdl/core";
import { Valid, type ValidIO } from "../interfaces/valid.js";
import { RegEnable } from "../state/reg-enable.js";
import { fail } from "../support/errors.js";
import { checkCount, checkSignal, hasFields, isUInt, toBool } from "../support/parameters.js";

function delayed(enqValid: Bool, enqBits: Signal, latency = 1): ValidIO<Signal> {
  checkCount(latency, "the latency of Pipe", 0);
  checkSignal(enqBits, "the bits of Pipe");
  const valid: Bool[] = [];
  const bits: Signal[] = [];
  for (let i = 0; i < latency; i++) {
    valid[i] = RegNext(valid[i - 1] ?? enqValid, false);
    bits[i] = RegEnable(bits[i - 1] ?? enqBits, valid[i - 1] ?? enqValid);
  }
  const deq = Wire(Valid(typeOf(enqBits)));
  deq.valid.assign(valid.at(-1) ?? enqValid);
  assign(deq.bits, bits.at(-1) ?? enqBits);
  return deq;
}

const PipeModule = defineModule("Pipe", (payload: TypeLike, latency?: number) => {
  const io = IO({ enq: Input(Valid(payload)), deq: Output(Valid(payload)) });
  const stage = delayed(io.enq.valid, io.enq.bits, latency);
  assign<Signal>(io.deq, stage);
  return { io };
});

/** A Valid interface some cycles later, 1 unless told. Only valid data moves. */
export function Pipe<T extends Signal>(enq: ValidIO<T> & { readonly ready?: never }, latency?: number): ValidIO<T>;
/** A valid bit and its data some cycles later, 1 unless told. Only valid data moves. */
export function Pipe<T extends Signal>(valid: Bool | boolean, bits: T, latency?: number): ValidIO<T>;
/** An instance of a module that delays a Valid interface by some cycles, 1 unless told. */
export function Pipe<T extends TypeLike>(
  payload: T,
  latency?: number,
): { io: Bundle<{ enq: ValidIO<SignalOf<T>>; deq: ValidIO<SignalOf<T>> }> };
export function Pipe(source: unknown, second?: Signal | number, third?: number): object {
  if (typeof source === "boolean" || isUInt(source))
    return delayed(toBool(source, "the valid bit of Pipe"), second as Signal, third);
  if (!isSignal(source)) return PipeModule(source as TypeLike, second as number);
  // A Pipe cannot stall, so it would lose what a handshake's consumer was not ready for.
  if (!hasFields(source, "valid", "bits") || hasFields(source, "ready"))
    fail("bad-parameter", "the input of Pipe", "a Valid interface, a Bool, or the type of a payload", source);
  const { valid, bits } = source as ValidIO<Signal>;
  return delayed(valid, bits, second as number);
}
