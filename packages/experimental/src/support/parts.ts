// Walking types, signals, and the plain objects and arrays that stand for them.

import { elementsOf, isSignal, type Signal, type Type, typeOf } from "@hdl/core";

export type Key = string | number;

export const pathTo = (path: string, key: Key) => (typeof key === "number" ? `${path}[${key}]` : `${path}.${key}`);

export const isAggregate = ({ shape }: Type) => shape.kind === "Bundle" || shape.kind === "Vec";

/** Whether something is a signal with no fields or elements. */
export const isLeaf = (part: unknown): part is Signal => isSignal(part) && !isAggregate(typeOf(part));

/** The fields or elements of a type. */
export function partTypes({ shape }: Type): [Key, Type][] {
  if (shape.kind === "Vec") return Array.from({ length: shape.length }, (_, i) => [i, shape.element]);
  return shape.kind === "Bundle" ? [...shape.fields] : [];
}

/** The parts of a signal, an array, a Map or any other object. */
export function partsOf(whole: unknown): Map<Key, unknown> {
  if (isSignal(whole)) return elementsOf(whole);
  if (Array.isArray(whole)) return new Map(whole.entries());
  if (whole instanceof Map) return whole;
  return new Map(typeof whole === "object" && whole !== null ? Object.entries(whole) : []);
}

/** A plain object or an array in the shape of an aggregate type, as `view` takes. */
export function mapParts(type: Type, make: (key: Key, part: Type) => unknown): object {
  const entries = partTypes(type).map(([key, part]) => [key, make(key, part)] as const);
  return type.shape.kind === "Vec" ? entries.map(([, part]) => part) : Object.fromEntries(entries);
}

/** Each leaf of a type, in order, with its path and with what a source has there, if anything. */
export function* leavesAlong(type: Type, source: unknown, path: string): Iterable<[path: string, part: unknown]> {
  if (!isAggregate(type)) yield [path, source];
  const parts = partsOf(source);
  for (const [key, part] of partTypes(type)) yield* leavesAlong(part, parts.get(key), pathTo(path, key));
}

/** A plain object or an array in the shape of a type, with each leaf of a signal of that type replaced. */
export function mapLeaves(signal: Signal, replace: (leaf: Signal) => unknown): unknown {
  if (isLeaf(signal)) return replace(signal);
  const parts = elementsOf(signal);
  return mapParts(typeOf(signal), (key) => mapLeaves(parts.get(key)!, replace));
}
