import { type Diagnostic, isTemporary, type Location, limits, type Reporter } from "@hdl/ir";
import { counted } from "../support/counted.js";
import { isGeneratorFile } from "../support/generator-files.js";

type Wording = Pick<Diagnostic, "message" | "fix" | "notes">;

const bits = (width: number) => counted(width, "bit");

/** Every error on the way to the high form, by code. Signals and types arrive as text from `describe.ts`. */
export const checkingErrors = {
  "top-missing": (top: string) => ({
    message: `the circuit's top module \`${top}\` is not defined`,
    fix: "give the circuit the name of one of its modules",
  }),
  "top-is-black-box": (top: string) => ({
    message: `the top module \`${top}\` is a black box, so there is nothing to compile`,
    fix: "make it an instance inside a module of your own, and compile that",
  }),
  "module-missing": (module: string) => ({
    message: `there is no module \`${module}\` to make an instance of`,
    fix: "check the spelling, or declare it as an external module",
  }),
  "module-recursive": (cycle: readonly string[]) => ({
    message: `module \`${cycle[0]}\` contains itself: ${cycle.join(" -> ")}`,
    fix: "remove one of these instances, since hardware cannot nest without end",
  }),
  "name-duplicate": (what: string, first: Location | undefined) => ({
    message: `${what} is declared twice`,
    notes: first && [{ message: "the first is here", location: first }],
    fix: "rename one of the two",
  }),
  "name-undeclared": (name: string, later: Location | undefined) => ({
    message: `\`${name}\` has not been declared`,
    notes: later && [{ message: "it is declared here, after its use", location: later }],
    fix: "check the spelling, and declare it before its first use",
  }),
  "name-out-of-scope": (name: string, block: string, declared: Location | undefined) => ({
    message: `\`${name}\` is out of scope: it is used outside the ${block} that declares it`,
    notes: declared && [{ message: "it is declared here", location: declared }],
    fix: `declare it before the ${block}`,
  }),
  "declaration-invalid": (signal: string, fault: string, fix: string) => ({ message: `${signal} ${fault}`, fix }),
  "design-too-large": (subject: string, limit: keyof typeof limits, unit: string) => ({
    message: `${subject}, and the limit is ${limits[limit]} ${unit}`,
    fix: limit === "nesting" ? "use fewer levels" : "make it smaller, or split it into several",
  }),
  "shift-too-wide": (amountWidth: number) => ({
    message: `a left shift by an amount of ${bits(amountWidth)} gives a result wider than the limit of ${limits.width} bits`,
    fix: "take only the low bits of the amount, as many as the longest shift needs",
  }),
  "field-missing": (signal: string, field: string, type: string) => ({
    message: `${signal} has no field \`${field}\`: its type is ${type}`,
    fix: "check the field's spelling against the declaration",
  }),
  "element-missing": (signal: string, index: number, length: number) => ({
    message: `${signal} has no element ${index}: its length is ${length}`,
    fix: "use an index from 0 to one less than the length",
  }),
  "bits-out-of-range": (selection: string, signal: string, width: number) => ({
    message: `cannot ${selection} of ${signal}, which is ${bits(width)} wide`,
    fix: "stay within its width, or pad it first",
  }),
  "type-unexpected": (role: string, wanted: string, signal: string, type: string) => ({
    message: `${role} must be ${wanted}, but ${signal} is ${type}`,
    fix: "use another signal, or convert this one explicitly",
  }),
  "operands-mismatched": (operation: string, first: string, second: string) => ({
    message: `\`${operation}\` needs values of one kind, but gets ${first} and ${second}`,
    fix: "convert one of them, as with `asUInt` or `asSInt`",
  }),
  "operation-malformed": (operation: string, needs: string) => ({
    message: `\`${operation}\` needs ${needs}`,
    fix: "correct its arguments",
  }),
  "connect-mismatched": (target: string, value: string, difference: string) => ({
    message: `cannot connect ${value} to ${target}: ${difference}`,
    fix: "give both sides the same type, convert one explicitly, or connect the parts one by one",
  }),
  "connect-truncates": (target: string, targetWidth: number, value: string, valueWidth: number) => ({
    message: `${target} is ${bits(targetWidth)} wide, but is driven by ${value}, which is ${bits(valueWidth)} wide`,
    fix: `keep the low bits with .truncate(${targetWidth}), or widen the target`,
  }),
  "interval-out-of-range": (source: string, target: string) => ({
    message: `a value of type ${source} does not fit in ${target}`,
    fix: "widen the range, or bring the value into it with `wrap` or `clip`",
  }),
  "not-drivable": (signal: string, reason: string, fix: string) => ({
    message: `${signal} cannot be driven here: ${reason}`,
    fix,
  }),
  "probe-misused": (signal: string, fault: string) => ({
    message: `${signal} ${fault}`,
    fix: "set each probe with one `define` of a fixed signal, pass it up through outputs, and use it with `read`",
  }),
  "width-uninferred": (what: string, signal: string) => ({
    message: `the ${what} of ${signal} cannot be inferred, since nothing of known ${what} drives it`,
    fix: `give it a ${what} where it is declared, or connect a value to it`,
  }),
  "width-diverges": (what: string, signal: string, through: readonly string[]) => ({
    message: `the ${what} of ${signal} cannot be inferred: it feeds itself${through.length > 0 ? ` through ${through.join(", ")}` : ""}, and grows each time round`,
    fix: `give it a ${what} where it is declared, or cut the value down before it is fed back`,
  }),
  "reset-conflict": (signal: string, sync: Location | undefined, async: Location | undefined) => ({
    message: `the reset ${signal} is connected to both a synchronous and an asynchronous reset`,
    notes: [
      { message: "it meets a synchronous reset here", location: sync },
      { message: "it meets an asynchronous reset here", location: async },
    ],
    fix: "use one kind of reset for both, or cast one explicitly, as with `asAsyncReset`",
  }),
} satisfies Record<string, (...facts: never[]) => Wording>;

type Catalogue = typeof checkingErrors;

/** Words for a temporary, or a part of one, in place of its name. Any other fact stays as it is. */
function withoutTemporary(fact: unknown): unknown {
  const [, name = "", part] = (typeof fact === "string" && /^`(\w+)([.[][^`]*)?`$/.exec(fact)) || [];
  if (!isTemporary(name)) return fact;
  return part ? `\`${part}\` of an unnamed value` : "an unnamed value";
}

/** Reports errors at the place being worked on, each once however often a generator's line repeats it. */
export class Findings {
  /** The place being worked on. */
  location: Location | undefined;
  /** How many errors have been found, repeats included. */
  count = 0;
  readonly #reporter: Reporter;
  readonly #seen = new Set<string>();

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
  }

  error<Code extends keyof Catalogue>(code: Code, ...facts: Parameters<Catalogue[Code]>): void {
    const { location } = this;
    // A FIRRTL file shows its temporaries, but a generator's user has never seen them.
    const hidesTemporaries = location && isGeneratorFile(location.file) && code !== "name-duplicate";
    const shown = hidesTemporaries ? facts.map(withoutTemporary) : facts;
    const wording = (checkingErrors[code] as (...facts: unknown[]) => Wording)(...shown);
    const key = `${location?.file}:${location?.line}:${location?.column}:${wording.message}`;
    this.count++;
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    this.#reporter.report({ severity: "error", code, ...wording, location });
  }
}
