import { U, type UInt } from "@hdl/core";
import { log2Up } from "../numbers.js";
import { checkCount } from "../support/parameters.js";

/** A tuple of `N` UInts, so that each can be destructured; an array where `N` is not known or is over 64. */
export type UInts<N extends number, Found extends UInt[] = []> = number extends N
  ? UInt[]
  : Found["length"] extends N
    ? Found
    : Found["length"] extends 64
      ? UInt[]
      : UInts<N, [...Found, UInt]>;

/** The UInt literals from 0 to just short of a count, all of one width. `defineEnum` gives checked, named ones. */
export function Enum<N extends number>(count: N): UInts<N>;
export function Enum(count: number): UInt[] {
  checkCount(count, "the count of Enum", 0);
  const width = log2Up(count);
  return Array.from({ length: count }, (_, i) => U(i, width));
}
