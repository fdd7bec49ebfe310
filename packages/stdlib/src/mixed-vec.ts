import {
  assign,
  Bundle,
  elementsOf,
  Output,
  type Signal,
  type SignalOf,
  type Type,
  type TypeLike,
  typeOf,
  Wire,
} from "@hdl/core";
import { checkSignal, toArray } from "./support/parameters.js";

/** What a MixedVec of the elements `T` has besides them. */
export interface MixedVecMethods<T extends readonly unknown[]> extends Iterable<T[number]> {
  /** The number of elements. */
  readonly length: T["length"];
  /** Calls a function on each element. */
  forEach(visit: (element: T[number], index: number) => void): void;
  /** An array of a function's result for each element. */
  map<R>(change: (element: T[number], index: number) => R): R[];
}

/** A row of signals of different types. It is a Bundle whose fields are called `0`, `1` and so on. */
export type MixedVec<T extends readonly unknown[]> = Bundle<
  number extends T["length"] ? Record<number, T[number]> : { [K in keyof T & `${number}`]: T[K] }
> &
  MixedVecMethods<T>;

// Messages show the name of a Bundle's class.
const MixedVecSignal = class MixedVec extends Bundle<object> implements MixedVecMethods<Signal[]> {
  get length(): number {
    return elementsOf(this).size;
  }

  [Symbol.iterator](): Iterator<Signal> {
    return [...elementsOf(this).values()].reverse().values();
  }

  forEach(visit: (element: Signal, index: number) => void): void {
    this.map(visit);
  }

  map<R>(change: (element: Signal, index: number) => R): R[] {
    return Array.from(this, change);
  }
};

/** The type of a row of signals of different types. As in a Vec, element 0 is the least significant. */
export function MixedVec<const T extends readonly TypeLike[]>(
  elements: T,
): Type<MixedVec<{ -readonly [K in keyof T]: SignalOf<T[K]> }>> {
  const fields = toArray(elements, "the elements of MixedVec").map((type, i) => [String(i), type] as const);
  return Bundle(new Map(fields.reverse()), MixedVecSignal) as Type<never>;
}

/** A wire that holds some signals, each with its own type. */
export function MixedVecInit<T extends readonly Signal[]>(elements: readonly [...T]): MixedVec<T>;
export function MixedVecInit(elements: readonly Signal[]): Signal {
  const values = toArray(elements, "the elements of MixedVecInit");
  for (const value of values) checkSignal(value, "each element of MixedVecInit");
  const wire = Wire(MixedVec(values.map((value) => Output(typeOf(value)))));
  for (const [i, element] of [...wire].entries()) assign(element, values[i]!);
  return wire;
}
