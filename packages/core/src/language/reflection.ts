// Asking about types and signals while a generator runs, and finding them in the circuit afterwards.

import type { Path } from "@hdl/ir";
import { fail } from "../diagnostics/report.js";
import type { Signal } from "../signals/signal.js";
import { isFlipped, toType, withFlip } from "../types/construct.js";
import { type SignalOf, type Type, type TypeLike, typeText } from "../types/type.js";
import { partsOf, pathOf, underlying } from "../values/access.js";
import { toValue } from "../values/coerce.js";
import { requireWidth } from "../values/operate.js";
import { type Value, valueIn } from "../values/value.js";
import { constantBits } from "../values/view.js";
import { declarationOf } from "./naming.js";

/** The element that a variable's node stands for, so that a name changes no direction. */
const unaliased = (value: Value): Value => (value.redirect?.kind === "alias" ? unaliased(value.redirect.of) : value);

/** A signal's type. That of a port, or of a part of one, has its direction. */
export function typeOf<T extends Signal>(signal: T): Type<T>;
/** A type itself, or the Bundle type of a plain object of types. */
export function typeOf<T extends TypeLike>(type: T): Type<SignalOf<T>>;
export function typeOf(subject: unknown): Type {
  const value = valueIn(subject);
  if (!value) return toType(subject);
  const { root, flipped } = unaliased(value);
  return withFlip(value.type, root?.kind === "port" && flipped);
}

/** The number of bits in a signal or a type. It is an error where that is inferred; `typeOf(x).shape` tells. */
export function widthOf(subject: Signal | TypeLike): number {
  const value = valueIn(subject);
  if (value) return requireWidth(value, "widthOf");
  const type = toType(subject);
  return type.layout.width ?? fail("unknown-width", "widthOf", typeText(type));
}

/** A literal's value, or the bits of an aggregate of literals; `undefined` for any other signal. */
export function litValue(signal: Signal): bigint | undefined {
  const value = toValue(signal);
  if (value.root) return undefined;
  return value.type.shape.kind === "Opaque" ? partsOf(value)[0]!.literal : (value.literal ?? constantBits(value));
}

/** Whether something is a signal, rather than a type or a JavaScript value. */
export function isSignal(candidate: unknown): candidate is Signal {
  return valueIn(candidate) !== undefined;
}

/** A Bundle's fields by name, or a Vec's elements by position. Any other signal has none. */
export function elementsOf(signal: Signal): Map<string | number, Signal> {
  const value = toValue(signal);
  const { shape } = value.type;
  const keys = shape.kind === "Bundle" ? [...shape.fields.keys()] : [];
  return new Map(shape.kind === "Opaque" ? [] : partsOf(value).map((part, i) => [keys[i] ?? i, part.signal]));
}

/** Which way a port, or a part of one, flows as its own module sees it; `undefined` for any other signal. */
export function directionOf(signal: Signal): "input" | "output" | undefined {
  const { root, flipped, type } = unaliased(toValue(signal));
  if (root?.kind !== "port") return undefined;
  return flipped !== (isFlipped(type) !== type.flipped) ? "input" : "output";
}

/** Where something is in an elaborated circuit. */
export interface Placement {
  /** The names of the instances from the top down to its module. */
  readonly instances: readonly string[];
  /** The name of its port or declaration. */
  readonly name: string;
  /** The fields and positions from that to it. */
  readonly path: Path;
}

/**
 * Finds a signal, a memory or an instance in the circuit, once `elaborate` has returned. A literal, an element picked
 * by a signal and a view have no place, though the parts of a view have.
 */
export function locate(target: object): Placement | undefined {
  const value = underlying(target);
  const declared = value ? value.root : declarationOf(target);
  const path = value ? pathOf(value) : [];
  if (!declared?.reference.name || !path) return undefined;
  const instances: string[] = [];
  for (let { module } = declared; module.parent; module = module.parent)
    instances.push(module.instance!.reference.name);
  return { instances: instances.reverse(), name: declared.reference.name, path };
}
