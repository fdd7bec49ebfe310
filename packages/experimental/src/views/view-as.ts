import { Bundle, isSignal, type Signal, type Type, typeOf, UInt, Vec } from "@hdl/core";
import { fail } from "../support/errors.js";
import { type Key, partsOf, partTypes, pathTo } from "../support/parts.js";
import { tracedView } from "./aliases.js";
import { Mapping, type PartialDataView } from "./data-view.js";

/** The key under which a class, a named Bundle's too, gives the view that `viewAs` uses unless it is passed another. */
export const defaultView: unique symbol = Symbol.for("@hdl/experimental.defaultView");

/** What has a default view: a signal, an object that names one, or an array or a plain object of these. */
export type Viewable =
  | Signal
  | { readonly [defaultView]: unknown }
  | readonly Viewable[]
  | { readonly [name: string]: Viewable | undefined };

/** The signal that a target `T` is seen as by default. */
export type DefaultView<T> = T extends { readonly [defaultView]: PartialDataView<never, infer V> }
  ? V
  : T extends Signal | undefined
    ? T
    : T extends readonly (infer Element)[]
      ? Vec<Extract<DefaultView<Element>, Signal>>
      : Bundle<{ -readonly [K in keyof T]: DefaultView<T[K]> }>;

/** A type in full, its directions aside, so that two with the same text can be elements of one Vec. */
function spelling(type: Type): string {
  if (type.shape.kind === "Vec") return `Vec(${type.shape.length}, ${spelling(type.shape.element)})`;
  if (type.shape.kind !== "Bundle") return String(type);
  const fields = partTypes(type).map(([key, part]) => `${key}: ${spelling(part)}`);
  return `{ ${fields.join(", ")} }`;
}

function vecOf(elements: readonly Signal[], path: string): Signal {
  const type = elements[0] ? typeOf(elements[0]) : UInt(0);
  const first = spelling(type);
  elements.forEach((element, i) => {
    const other = spelling(typeOf(element));
    if (other !== first) fail("view-mixed-array", pathTo(path, i), first, other);
  });
  return tracedView(Vec(elements.length, type), elements);
}

function bundleOf(parts: ReadonlyMap<Key, unknown>, path: string, around: readonly unknown[]): Signal {
  const present = [...parts].filter(([, part]) => part !== undefined);
  const fields = present.map(([key, part]) => [String(key), byDefault(part, pathTo(path, key), around)] as const);
  const type = Bundle(new Map(fields.map(([name, field]) => [name, typeOf(field)])));
  return tracedView(type, Object.fromEntries(fields));
}

function byDefault(target: unknown, path: string, around: readonly unknown[]): Signal {
  const own = (target as { [defaultView]?: unknown } | undefined)?.[defaultView];
  if (own !== undefined) return Mapping.from(own, `the default view of \`${path}\``).apply(target as never);
  if (isSignal(target)) return target;
  if (around.includes(target)) fail("bad-operand", `\`${path}\``, "something that does not hold itself", target);
  const inside = [...around, target];
  if (Array.isArray(target))
    return vecOf(
      Array.from(target, (element, i) => byDefault(element, pathTo(path, i), inside)),
      path,
    );
  if (!target || ![Object.prototype, null].includes(Object.getPrototypeOf(target)))
    fail("bad-operand", `\`${path}\``, "a signal, an array, a plain object, or an object with a default view", target);
  return bundleOf(partsOf(target), path, inside);
}

/** Sees a target through a view. The result adds no logic: reading or driving it reads or drives the target. */
export function viewAs<T, V extends Signal>(target: NoInfer<T>, view: PartialDataView<T, V>): V;
/** Sees a target through its default view: an array is a Vec, a plain object a Bundle, and a signal itself. */
export function viewAs<T extends Viewable>(target: T): DefaultView<T>;
export function viewAs(target: unknown, ...view: unknown[]): unknown {
  if (view.length === 0) return byDefault(target, "target", []);
  return Mapping.from(view[0], "the view of viewAs").apply(target as never);
}

/** A Bundle whose fields are numbered from 0, and can be of different types. */
export type HWTuple<T extends readonly unknown[]> = Bundle<{ [K in keyof T & `${number}`]: DefaultView<T[K]> }>;

/** Views some signals as one, which can be assigned, chosen by `Mux` or kept in a register. The first is the most significant. */
export function HWTuple<T extends readonly Viewable[]>(...parts: T): HWTuple<T> {
  return bundleOf(partsOf(parts), "target", []) as HWTuple<T>;
}
