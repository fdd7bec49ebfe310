// Arithmetic on a generator's parameters. It is exact for any bigint.

import { toBigInt } from "./support/parameters.js";

const bitLength = (number: bigint) => (number === 0n ? 0 : number.toString(2).length);

/** The base-2 logarithm, rounded up: the bits needed to tell `n` things apart. It is 0 for 1. */
export function log2Ceil(n: number | bigint): number {
  return bitLength(toBigInt(n, "the argument of log2Ceil", 1) - 1n);
}

/** The base-2 logarithm, rounded down. It is 0 for 1. */
export function log2Floor(n: number | bigint): number {
  return bitLength(toBigInt(n, "the argument of log2Floor", 1)) - 1;
}

/** As {@link log2Ceil}, but at least 1, also for 0. */
export function log2Up(n: number | bigint): number {
  return toBigInt(n, "the argument of log2Up", 0) < 2n ? 1 : log2Ceil(n);
}

/** As {@link log2Floor}, but at least 1. */
export function log2Down(n: number | bigint): number {
  return Math.max(1, log2Floor(toBigInt(n, "the argument of log2Down", 1)));
}

/** Whether a number is 1, 2, 4, 8 and so on. */
export function isPow2(n: number | bigint): boolean {
  const number = toBigInt(n, "the argument of isPow2");
  return number > 0n && (number & (number - 1n)) === 0n;
}

/** The fewest bits of an SInt that holds a number. It is 0 for 0. */
export function signedBitLength(n: number | bigint): number {
  const number = toBigInt(n, "the argument of signedBitLength");
  return number === 0n ? 0 : bitLength(number < 0n ? ~number : number) + 1;
}

/** The fewest bits of a UInt that holds a number. It is 0 for 0. */
export function unsignedBitLength(n: number | bigint): number {
  return bitLength(toBigInt(n, "the argument of unsignedBitLength", 0));
}
