import { type Bool, designError, markLibrary, RegInit, UInt, when } from "@hdl/core";

// Errors then point at the caller's line, also where this package is linked rather than installed.
markLibrary(import.meta.url);

/** A level that follows `input` only once that has differed from it for `cycles` cycles in a row. It starts low. */
export function Debouncer(input: Bool, cycles: number): Bool {
  if (!Number.isSafeInteger(cycles) || cycles < 1) {
    throw designError({
      code: "debouncer-cycles",
      message: `a Debouncer cannot wait for ${cycles} cycles`,
      fix: "pass an integer of at least 1",
    });
  }
  const level = RegInit(false);
  const waited = RegInit(UInt((cycles - 1).toString(2).length), 0);
  waited.assign(0);
  when(input.neq(level), () => {
    when(waited.eq(cycles - 1), () => level.assign(input)).otherwise(() => waited.assign(waited.add(1)));
  });
  return level;
}
