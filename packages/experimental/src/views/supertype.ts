import { type Signal, type SignalOf, type Type, type TypeLike, typeOf } from "@hdl/core";
import { checkSignal, fail } from "../support/errors.js";
import { leavesAlong, mapParts, partsOf } from "../support/parts.js";
import { tracedView } from "./aliases.js";

/** Any signal that has the fields of `T`, and perhaps others, at any depth. */
export type Subtype<T> = Signal &
  (T extends { readonly "~fields": infer F }
    ? { readonly [K in keyof F as undefined extends F[K] ? never : K]: Subtype<F[K]> }
    : T extends { readonly "~element": infer E }
      ? ArrayLike<Subtype<E>>
      : T);

/** The parts of a signal that a type has too. */
function sharedParts(type: Type, signal: unknown): unknown {
  const { shape } = type;
  const parts = partsOf(signal);
  // Only fields may be left out. Any other difference is for `view` to report.
  const isAlike = typeOf(signal as Signal).shape.kind === shape.kind;
  const hasParts = shape.kind === "Bundle" || (shape.kind === "Vec" && shape.length === parts.size);
  return isAlike && hasParts ? mapParts(type, (key, part) => sharedParts(part, parts.get(key))) : signal;
}

/** Views a Bundle as a type that has some of its fields. Reading or driving the view reads or drives those fields. */
export function viewAsSupertype<V extends TypeLike>(signal: NoInfer<Subtype<SignalOf<V>>>, type: V): SignalOf<V>;
export function viewAsSupertype(signal: Signal, given: TypeLike): Signal {
  checkSignal(signal, "the target of viewAsSupertype");
  const type = typeOf(given) as Type;
  const lacking = [...leavesAlong(type, signal, "view")].flatMap(([path, part]) => (part === undefined ? path : []));
  if (lacking.length > 0) fail("not-a-supertype", lacking);
  return tracedView(type, sharedParts(type, signal));
}
