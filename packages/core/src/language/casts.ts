import { isCallback, meant } from "../diagnostics/arguments.js";
import type { UInt } from "../signals/integer.js";
import type { Signal, Source } from "../signals/signal.js";
import { toType } from "../types/construct.js";
import type { SignalOf, TypeLike } from "../types/type.js";
import { partsOf } from "../values/access.js";
import { asUnsigned, castTo } from "../values/cast.js";
import { isNegative, toValue } from "../values/coerce.js";
import { packed, result } from "../values/operate.js";
import { viewValue } from "../values/view.js";
import { adoptVariable, declarationOf } from "./naming.js";

/** A signal's bits. A Bundle's first field is the most significant, and a Vec's element 0 the least. */
export function asUInt(signal: Signal): UInt {
  if (arguments.length > 1) meant("asUInt", arguments, 1, "set a width afterwards, with pad or truncate");
  return asUnsigned(toValue(signal)).signal;
}

/** A signal's or a number's bits as a type, which must be no narrower. `asTypeOf(0, type)` is any type's zero. */
export function asTypeOf<T extends TypeLike>(signal: Signal | number | bigint | boolean, type: T): SignalOf<T> {
  if (arguments.length > 2) meant("asTypeOf", arguments, 2);
  return castTo(toValue(signal, isNegative(signal) ? "SInt" : "UInt"), toType(type)).signal;
}

/**
 * The bits of some signals side by side, the first the most significant. An array or a Vec counts as its elements, so
 * element 0 is on the left, where `asUInt` puts it on the right.
 */
export function Cat(...parts: (Signal | boolean | readonly (Signal | boolean)[])[]): UInt {
  const values = (isCallback(parts) ? parts.slice(0, -2) : parts).flatMap((part) => {
    if (Array.isArray(part)) return part.map((element) => toValue(element));
    const value = toValue(part);
    return value.type.shape.kind === "Vec" ? partsOf(value) : value;
  });
  return result(packed(values, "Cat")).signal;
}

/**
 * A signal of a type, made of other signals with no logic: reading or driving a part of it reads or drives that signal.
 * A number becomes a literal, so this also makes constant Bundles and Vecs, outside a module too.
 */
export function view<T extends TypeLike>(
  type: T,
  parts: NoInfer<Source<SignalOf<T>> | RawOf<SignalOf<T>>>,
): SignalOf<T> {
  if (arguments.length > 2) meant("view", arguments, 2, "put the parts in one array or object");
  const { signal } = viewValue(toType(type), parts);
  // An opaque type's operator wraps its raw result, which the caller's variable then keeps.
  const wrapped = declarationOf(signal);
  if (wrapped?.kind === "node") adoptVariable(wrapped);
  return signal;
}

/** The raw signal of an opaque signal `T`. */
export type RawOf<T> = T extends { readonly "~kind": "Opaque"; readonly raw: infer Raw } ? Raw : never;
