import {
  B,
  type Bool,
  type Convertible,
  DontCare,
  isSignal,
  litValue,
  SInt,
  type Signal,
  type SignalOf,
  type Type,
  type TypeLike,
  typeOf,
  U,
  UInt,
  Vec,
  view,
  widthOf,
} from "@hdl/core";
import { fail } from "./support/errors.js";
import { isAggregate, mapParts, partsOf, partTypes, pathTo } from "./support/parts.js";

/** The values of some or all parts of a constant `T`. A Vec's are an array, or an object whose keys are positions. */
export type Literal<T> =
  | T
  | DontCare
  | (T extends { readonly "~fields": infer F }
      ? { readonly [K in keyof F]?: Literal<F[K]> }
      : T extends { readonly "~element": infer E }
        ? { readonly [index: number]: Literal<E> | undefined }
        : Convertible<T>);

/** The values for a type, with DontCare for each part that has none. */
function completed(type: Type, values: unknown, path: string): unknown {
  if (values === undefined) return DontCare;
  if (isSignal(values) && litValue(values) === undefined) fail("not-a-literal", path);
  const isPlain = typeof values === "object" && values !== null && !isSignal(values) && values !== DontCare;
  if (!isPlain || !isAggregate(type)) return values;
  const given = new Map(Array.from(partsOf(values), ([key, part]) => [String(key), part]));
  const known = new Set(partTypes(type).map(([key]) => String(key)));
  for (const key of given.keys())
    if (!known.has(key)) fail("bad-operand", `each key of \`${path}\``, `a part of ${type}`, key);
  return mapParts(type, (key, part) => completed(part, given.get(String(key)), pathTo(path, key)));
}

/** A constant Bundle or Vec, which needs no module. A part that is left out is DontCare. */
export function Lit<T extends TypeLike>(type: T, values: NoInfer<Literal<SignalOf<T>>>): SignalOf<T>;
export function Lit(given: TypeLike, values: unknown): Signal {
  const type = typeOf(given) as Type;
  return view(type, completed(type, values, "literal") as Signal);
}

/** A constant Vec of bits. */
export function VecLit(elements: Iterable<Bool | boolean>): Vec<Bool>;
/** A constant Vec of unsigned integers, each as wide as the widest. */
export function VecLit(elements: Iterable<UInt | number | bigint>): Vec<UInt>;
/** A constant Vec of literals. Integers are as wide as the widest; others take the type of the first. */
export function VecLit<T extends Signal>(elements: Iterable<T>): Vec<T>;
export function VecLit(given: Iterable<Signal | number | bigint | boolean>): Signal {
  const values = typeof given?.[Symbol.iterator] === "function" ? [...given] : [];
  if (values.length === 0) fail("bad-operand", "the elements of VecLit", "an array that is not empty", given);
  const elements = values.map((value) => (isSignal(value) ? value : typeof value === "boolean" ? B(value) : U(value)));
  const model = typeOf(elements.find((element) => typeOf(element).shape.kind !== "Bool") ?? elements[0]!);
  const widest = () => elements.reduce((width, element) => Math.max(width, widthOf(element)), 0);
  const { kind } = model.shape;
  return Lit(
    Vec(elements.length, kind === "UInt" ? UInt(widest()) : kind === "SInt" ? SInt(widest()) : model),
    elements,
  );
}
