import type { Bool, Num, Signal, Source, UInt } from "@hdl/core";
import { type Cases, type Choice, conditionalCases, firstOf } from "./choices.js";

/** The bit of the first case whose condition holds, or else `otherwise`. */
export function MuxCase(otherwise: Bool | boolean, cases: Cases<Bool | boolean, Bool | boolean>): Bool;
/** The unsigned integer of the first case whose condition holds, or else `otherwise`. */
export function MuxCase(otherwise: Source<UInt>, cases: Cases<Bool | boolean, UInt | number | bigint>): UInt;
/** The number of the first case whose condition holds, or else `otherwise`. */
export function MuxCase<T extends Num<T>>(
  otherwise: T | number | bigint,
  cases: Cases<Bool | boolean, T | number | bigint>,
): T;
/** The value of the first case whose condition holds, or else `otherwise`. */
export function MuxCase<T extends Signal>(otherwise: Choice<T>, cases: Cases<Bool | boolean, Choice<T>>): T;
export function MuxCase(otherwise: unknown, cases: unknown): Signal {
  return firstOf(conditionalCases(cases, "MuxCase"), otherwise);
}
