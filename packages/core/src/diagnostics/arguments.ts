// JavaScript drops the arguments that a function does not name, and with them hardware that the caller meant.
// Callers look in `arguments`, since a rest parameter would let TypeScript pass the excess too.

import { report } from "./report.js";

/** Whether an array's `map`, `forEach` or `reduce` made a call, and so ended it with an index and the array. */
export function isCallback(args: ArrayLike<unknown>): boolean {
  const { length } = args;
  if (length !== 3 && length !== 4) return false;
  const [index, array] = [args[length - 2], args[length - 1]];
  const isList = Array.isArray(array) || ArrayBuffer.isView(array);
  return typeof index === "number" && isList && Object.is((array as unknown[])[index], args[length - 3]);
}

/** The arguments that the user meant, after reporting any past the `most` that a function takes. */
export function meant(what: string, args: ArrayLike<unknown>, most: number, fix?: string): unknown[] {
  const given = Array.from(args);
  if (isCallback(args)) given.length -= 2;
  const count = given.findLastIndex((argument) => argument !== undefined) + 1;
  if (count > most) report("extra-argument", what, most, count, fix);
  return given.slice(0, most);
}

/** Reports the argument of a type that has no parameter. `Array.from({ length }, Bool)` gives it none. */
export function checkNoArgument(what: string, args: ArrayLike<unknown>, fix?: string): void {
  if (args[0] !== undefined && !isCallback(args)) meant(what, args, 0, fix);
}
