import { designError, designWarning, isSignal, type Problem, typeOf } from "@hdl/core";

/** What a caller passed, in a few words. */
function describe(given: unknown): string {
  if (isSignal(given)) return `a signal of type ${typeOf(given)}`;
  if (typeof given === "string") return JSON.stringify(given);
  if (typeof given === "function") return "a function";
  if (Array.isArray(given)) return `an array of ${given.length}`;
  if (typeof given !== "object" || given === null) return String(given);
  return "shape" in given && "flipped" in given ? `the type ${given}` : "an object";
}

/** Every error and warning of the library. `docs/errors/stdlib.md` explains each. */
export const catalogue = {
  "bad-parameter": (what: string, expected: string, given: unknown) => ({
    message: `${what} must be ${expected}, but is ${describe(given)}`,
  }),
  "unknown-option": (component: string, option: string, known: readonly string[]) => ({
    message: `${component} has no option \`${option}\``,
    fix: `use one of ${known.map((name) => `\`${name}\``).join(", ")}`,
  }),
  "count-mismatch": (component: string, count: number, things: string, otherCount: number, others: string) => ({
    message: `${component} needs as many ${things} as ${others}, but has ${count} and ${otherCount}`,
  }),
  "empty-range": () => ({
    message: "the range of Counter holds no value",
    fix: "to count down, give a negative `by`",
  }),
  "stuck-seed": (seed: bigint, reduction: string) => ({
    message: `an LFSR with ${reduction} feedback never leaves the seed ${seed}`,
    fix: "choose any other seed",
  }),
  "no-known-taps": (width: number, known: string) => ({
    message: `no taps of maximal period are known for a width of ${width}`,
    fix: `give \`taps\`, or choose a width among ${known}`,
  }),
  "overlapping-cases": (first: string, second: string) => ({
    message: `the cases ${first} and ${second} of Switch can both match`,
    fix: "remove one, or use `when` and `elseWhen` for cases that have a priority",
  }),
  "case-never-matches": (key: string, subject: string) => ({
    message: `the case ${key} never matches a signal of type ${subject}`,
    fix: "remove the case, or widen the signal",
  }),
  "pattern-width": (pattern: string, patternWidth: number, signalWidth: number) => ({
    message: `${pattern} has ${patternWidth} bits, but is compared with a signal of ${signalWidth}`,
    fix: "give the pattern a digit or a `?` for each bit of the signal",
  }),
} satisfies Record<string, (...details: never[]) => Omit<Problem, "code">>;

type Code = keyof typeof catalogue;
type Details<C extends Code> = Parameters<(typeof catalogue)[C]>;

function problemOf<C extends Code>(code: C, details: Details<C>): Problem {
  const write = catalogue[code] as (...details: Details<C>) => Omit<Problem, "code">;
  return { code, ...write(...details) };
}

/** Throws an error at the caller's line. */
export function fail<C extends Code>(code: C, ...details: Details<C>): never {
  throw designError(problemOf(code, details));
}

/** Warns at the caller's line. */
export function warn<C extends Code>(code: C, ...details: Details<C>): void {
  designWarning(problemOf(code, details));
}
