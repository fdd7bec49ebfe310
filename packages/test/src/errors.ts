import { callerLocation, type Diagnostic, HdlError, isSignal, type Location, readSource } from "@hdl/core";

type Wording = Pick<Diagnostic, "message" | "fix">;

/** The wording of every error that a testbench reports, by code. */
export const catalogue = {
  "expect-failed": (path: string, actual: string, expected: string, cycle: number, reason: string): Wording => ({
    message: `${reason ? `${reason}: ` : ""}\`${path}\` is ${actual} at cycle ${cycle}, but ${expected} was expected`,
  }),
  "value-mismatch": (path: string, takes: string, given: string): Wording => ({
    message: `\`${path}\` takes ${takes}, but got ${given}`,
  }),
  "needs-bigint": (path: string, isOpaque = false): Wording => ({
    message: `\`${path}\` has more bits than a number holds`,
    fix: isOpaque ? "use its `.raw`, with `{ bigint: true }`" : "pass `{ bigint: true }`",
  }),
  "not-in-design": (given: string): Wording => ({
    message: `${given} is not a named signal of the design under test`,
    fix: 'use what the module returns, or a path such as `"core.state"`',
  }),
  "cannot-drive": (path: string, action: string, reason: string): Wording => ({
    message: `cannot ${action} \`${path}\`: ${reason}`,
  }),
  "bad-test-argument": (what: string, wanted: string, given: string): Wording => ({
    message: `${what} must be ${wanted}, but is ${given}`,
  }),
  "two-drivers": (path: string, cycle: number): Wording => ({
    message: `two threads drive \`${path}\` at cycle ${cycle}`,
    fix: "drive it from one thread, or join the first before the second pokes",
  }),
  "thread-race": (path: string, before: bigint, after: bigint, cycle: number): Wording => ({
    message: `this thread read \`${path}\` as ${before} at cycle ${cycle}, and then another's poke made it ${after}`,
    fix: "`yield t.settled` before reading it, to see the pokes of every thread",
  }),
  "step-in-thread": (): Wording => ({
    message: "a thread cannot step the simulation itself",
    fix: "wait with `yield`, `yield cycles` or `yield* thread`",
  }),
  "thread-spins": (): Wording => ({
    message: "this thread keeps yielding `t.settled`, which lets no time pass",
    fix: "add a plain `yield` to its loop, to wait for the next cycle",
  }),
  "thread-unfinished": (when: string): Wording => ({
    message: `this thread was still running when ${when}`,
    fix: "join it or cancel it, or start it with `{ background: true }`",
  }),
  "test-timeout": (what: string, cycles: number): Wording => ({
    message: `${what} within ${cycles} cycles`,
    fix: "if it needs longer, raise `timeout`",
  }),
  "design-stopped": (cycle: number): Wording => ({
    message: `the design has stopped, but the test goes on to cycle ${cycle}`,
  }),
  "test-ended": (): Wording => ({
    message: "this testbench is not running",
    fix: "use it only inside the function given to `simulate`",
  }),
  "vcd-unwritable": (path: string, reason: string): Wording => ({
    message: `cannot write ${path}: ${reason}`,
  }),
};

type Catalogue = typeof catalogue;

/** What an error has besides its wording. */
export interface Context {
  /** The test's line; the caller's unless given. */
  readonly location?: Location | undefined;
  readonly notes?: Diagnostic["notes"];
  /** The signals that its waveform starts with. Without this it has no waveform. */
  readonly paths?: readonly string[];
}

/** An error of the testbench's own. Its extras are private, so that runners do not print them. */
export class TestError extends HdlError {
  readonly #paths: readonly string[] | undefined;
  readonly #isPastEdge: boolean;

  constructor(diagnostic: Diagnostic, paths: readonly string[] | undefined, { isPastEdge = false } = {}) {
    super([diagnostic], readSource);
    this.#paths = paths;
    this.#isPastEdge = isPastEdge;
  }

  /** The signals that its waveform starts with; `undefined` where it needs no waveform. */
  get paths(): readonly string[] | undefined {
    return this.#paths;
  }

  /** Whether the cycle that it is about has had its edge, so that current values would mislead. */
  get isPastEdge(): boolean {
    return this.#isPastEdge;
  }
}

/** Throws the error of a code. */
export function fail<Code extends keyof Catalogue>(
  code: Code,
  facts: Parameters<Catalogue[Code]>,
  { location = callerLocation(), notes, paths }: Context = {},
): never {
  const word = catalogue[code] as (...facts: Parameters<Catalogue[Code]>) => Wording;
  throw new TestError({ severity: "error", code, ...word(...facts), location, notes }, paths);
}

/** A JavaScript value as a message shows it. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** Runners do not check types, and a misspelt `seed` or `stall` would pass unnoticed. */
export function checkOptionNames(options: unknown, names: readonly string[]): void {
  if (typeof options !== "object" || !options || isSignal(options))
    fail("bad-test-argument", ["the options", "an object", isSignal(options) ? "a signal" : show(options)]);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown) fail("bad-test-argument", ["an option", `one of ${names.join(", ")}`, show(unknown)]);
}

/** Throws unless a value is a whole number of at least `least`, or `Infinity`. */
export function checkCount(what: string, value: number, least = 0): number {
  if (value >= least && (Number.isInteger(value) || value === Number.POSITIVE_INFINITY)) return value;
  return fail("bad-test-argument", [what, `an integer of at least ${least}`, show(value)]);
}
