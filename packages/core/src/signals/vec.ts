import { limits } from "@hdl/ir";
import { meant } from "../diagnostics/arguments.js";
import { checkedCount, toType, vecType } from "../types/construct.js";
import type { SignalOf, Type, TypeLike } from "../types/type.js";
import type { Bool, UInt } from "./integer.js";
import type { Aggregate, Signal, Source } from "./signal.js";
import "./vec-methods.js";

/** A signal made of elements of one type, which another signal can choose among. */
export interface Vec<T extends Signal> extends Aggregate, Iterable<T> {
  /** Exists only for the type checker. */
  readonly "~kind": "Vec";
  /** Exists only for the type checker. */
  readonly "~element": T;
  /** The number of elements. */
  readonly length: number;
  /** The element at a position. */
  readonly [index: number]: T;
  /** An element. A number out of range is an error; with a signal out of range, it reads as element 0 and ignores writes. */
  at(index: UInt | number | bigint): T;
  /** Calls a function on each element. */
  forEach(visit: (element: T, index: number) => void): void;
  /** An array of a function's result for each element. */
  map<R>(change: (element: T, index: number, elements: readonly T[]) => R): R[];
  /** Combines the elements in a chain, from element 0. */
  reduce(combine: (a: T, b: T) => T): T;
  /** Combines neighbours in a balanced tree. `pass` is applied to an element that has no partner in its layer. */
  reduceTree(combine: (a: T, b: T) => T, pass?: (element: T) => T): T;
  /** Whether a condition holds for every element. */
  forall(holds: (element: T, index: number) => Bool): Bool;
  /** Whether a condition holds for some element. */
  exists(holds: (element: T, index: number) => Bool): Bool;
  /** Whether some element equals a value. */
  contains(value: Source<T>): Bool;
  /** For how many elements a condition holds; just wide enough for the length. */
  count(holds: (element: T, index: number) => Bool): UInt;
  /** The first position at which a condition holds, or the last position where there is none. */
  indexWhere(holds: (element: T, index: number) => Bool): UInt;
  /** The last position at which a condition holds, or 0 where there is none. */
  lastIndexWhere(holds: (element: T, index: number) => Bool): UInt;
}

/** The type of a Vec. */
export function Vec<T extends TypeLike>(length: number, element: T): Type<Vec<SignalOf<T>>> {
  if (arguments.length > 2) meant("Vec", arguments, 2, "nest Vecs for more dimensions; for values, use VecInit");
  return vecType(checkedCount(length, "a Vec's length", limits.vectorLength), toType(element));
}
