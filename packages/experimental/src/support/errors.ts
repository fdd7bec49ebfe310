import { designError, isSignal, type Problem, typeOf } from "@hdl/core";

/** What a caller passed, in a few words. */
function describe(given: unknown): string {
  if (isSignal(given)) return `a signal of type ${typeOf(given)}`;
  if (typeof given === "string") return JSON.stringify(given);
  if (typeof given !== "object" || given === null) return typeof given === "function" ? "a function" : String(given);
  if (Array.isArray(given)) return "an array";
  return "shape" in given ? `the type ${given}` : "an object";
}

const pathsShown = 12;

function listed(paths: readonly string[]): string {
  const shown = paths.slice(0, pathsShown).map((path) => `\`${path}\``);
  return shown.join(", ") + (paths.length > pathsShown ? ` and ${paths.length - pathsShown} more` : "");
}

/** Every error of the package. `docs/errors/experimental.md` explains each. */
export const catalogue = {
  "bad-operand": (what: string, expected: string, given: unknown) => ({
    message: `${what} must be ${expected}, but is ${describe(given)}`,
  }),

  // Views
  "view-not-total": (ofTarget: readonly string[], ofView: readonly string[]) => ({
    message: `this view leaves out ${listed([...ofTarget, ...ofView])}`,
    fix:
      ofView.length > 0
        ? "map every field of the view; only a PartialDataView's target may have fields left over"
        : "map every field of the target, or make it a PartialDataView",
  }),
  "view-foreign-signal": (paths: readonly string[]) => ({
    message: `what is mapped to ${listed(paths)} is no field of the target`,
    fix: "map whole fields of the target; to reach a private field of a class, give the view a DataProduct",
  }),
  "view-not-invertible": () => ({
    message: "a PartialDataView has no inverse, since the fields that it leaves out would have no source",
    fix: "make it a DataView that maps every field",
  }),
  "view-mixed-array": (path: string, first: string, other: string) => ({
    message: `an array is viewed as a Vec, but \`${path}\` is ${other} and the first element is ${first}`,
    fix: "use HWTuple(…) for signals of different types",
  }),
  "not-a-supertype": (paths: readonly string[]) => ({
    message: `the supertype has ${listed(paths)}, which the signal lacks`,
  }),

  // Literals
  "not-a-literal": (path: string) => ({
    message: `\`${path}\` is no constant`,
    fix: "use VecInit, WireDefault or viewAs to gather signals",
  }),

  // Numbers
  "inexact-number": (value: number) => ({
    message: `${value} has no short binary form`,
    fix: `say where to round it, as in F(${value}, { binaryPoint: 8 }) or I(${value}, range\`[?, ?].8\`)`,
  }),
  "number-does-not-fit": (value: string, type: string) => ({
    message: `${value} is no value of ${type}`,
    fix: "widen the type, or round the number with F(…) or I(…)",
  }),
  "lost-precision": (target: string, source: string, point: number) => ({
    message: `assigning ${source} to ${target} would drop fractional bits`,
    fix: `round it first: .setBinaryPoint(${point}, "halfEven")`,
  }),
  "lost-magnitude": (target: string, source: string, remedies: string) => ({
    message: `assigning ${source} to ${target} could overflow`,
    fix: `widen the target, or bring the value into it with ${remedies}`,
  }),
  "format-mismatch": (expected: string, given: string) => ({
    message: `a view cannot show ${given} as ${expected}, since that takes logic`,
    fix: "give the view the signal's own type, or assign the signal to a wire of this one",
  }),
  "bad-range": (text: string) => ({
    message: `${JSON.stringify(text)} is no range`,
    fix: "write two bounds and a binary point, as in range`[-1, 1).7`; a ? is inferred",
  }),
  "empty-range": (range: string, point: number) => ({
    message: `the range ${range} holds no number with a binary point of ${point}`,
  }),
  "disjoint-ranges": (method: string, source: string, bounds: string) => ({
    message: `${method} is given ${bounds}, which holds no value of ${source}`,
  }),
  "format-not-inferred": (type: string, isOutOfReach = false) => ({
    message: `${type} is to be inferred, but ${isOutOfReach ? "its format is not known here" : "nothing is assigned to a signal of that type"}`,
    fix: isOutOfReach
      ? 'state the type in full; a test can also reach the raw word of a memory by its path, as "ram[5]"'
      : "assign one, or state the type in full, as an input of the top must",
  }),
  "format-diverges": (type: string) => ({
    message: `${type} cannot be inferred, since it grows each time that it feeds back into itself`,
    fix: "bound the loop with setBinaryPoint, clip, wrap or squeeze, or give each of its signals a type of its own",
  }),

  // Taps
  "duplicate-source": (name: string) => ({
    message: `two sources are named ${JSON.stringify(name)}`,
    fix: "give each its own name; a module with several instances needs a name for each",
  }),
  "missing-source": (name: string, known: readonly string[]) => ({
    message: `no source is named ${JSON.stringify(name)}`,
    fix: known.length > 0 ? `use one of ${listed(known)}` : "add one with BoringUtils.addSource",
  }),
} satisfies Record<string, (...details: never[]) => Omit<Problem, "code">>;

type Catalogue = typeof catalogue;

/** Throws an error at the caller's line. */
export function fail<C extends keyof Catalogue>(code: C, ...details: Parameters<Catalogue[C]>): never {
  throw designError({ code, ...Reflect.apply(catalogue[code], undefined, details) });
}

export function checkSignal(given: unknown, what: string): void {
  if (!isSignal(given)) fail("bad-operand", what, "a signal", given);
}

export function checkFunction(given: unknown, what: string): void {
  if (typeof given !== "function") fail("bad-operand", what, "a function", given);
}
