// JavaScript drops the arguments that a function does not name, and with them hardware that the caller meant.
// Callers look in `arguments`, since a rest parameter would let TypeScript pass the excess too.

import { isType } from "../types/type.js";
import { valueIn } from "../values/value.js";
import { fail, report } from "./report.js";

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

/** Whether something is an object of no class, in this realm or another. */
export function isPlain(candidate: unknown): boolean {
  if (typeof candidate !== "object" || !candidate) return false;
  const prototype = Object.getPrototypeOf(candidate);
  return !prototype || !Object.getPrototypeOf(prototype);
}

/**
 * Reports each key of an object that nothing would read. Each form lists keys that go together, and an object may use
 * only one form.
 */
export function checkOptions(owner: string, given: unknown, ...forms: (readonly string[])[]): void {
  const known = forms.flat();
  if (typeof given !== "object" || !given || Symbol.iterator in given || isType(given) || valueIn(given))
    fail("bad-argument", `${owner}'s options`, `an object, such as { ${known[0]} }`, given);
  for (const key of Object.keys(given)) if (!known.includes(key)) report("unknown-option", owner, key, known);
  const [first, second] = forms.flatMap((form) => form.find((key) => Reflect.get(given, key) !== undefined) ?? []);
  if (second) report("conflicting-options", owner, first!, second, forms);
}
