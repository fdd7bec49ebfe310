import { meant } from "../diagnostics/arguments.js";
import { aligned, toType, withFlip } from "./construct.js";
import type { SignalOf, Type, TypeLike } from "./type.js";

/** A type whose every part flows into the module, whatever directions it had. */
export function Input<T extends TypeLike>(type: T): Type<SignalOf<T>> {
  if (arguments.length > 1) meant("Input", arguments, 1);
  return withFlip(aligned(toType(type)), true);
}

/** A type whose every part flows out of the module, whatever directions it had. */
export function Output<T extends TypeLike>(type: T): Type<SignalOf<T>> {
  if (arguments.length > 1) meant("Output", arguments, 1);
  return aligned(toType(type));
}

/** A type with the direction of every part reversed. */
export function Flipped<T extends TypeLike>(type: T): Type<SignalOf<T>> {
  if (arguments.length > 1) meant("Flipped", arguments, 1);
  const original = toType(type);
  return withFlip(original, !original.flipped);
}
