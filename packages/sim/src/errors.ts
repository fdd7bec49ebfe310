import { type Diagnostic, HdlError, type Location } from "@hdl/ir";

type Wording = Pick<Diagnostic, "message" | "fix">;

/** The wording of every error that the simulator reports, by code. */
export const catalogue = {
  "assertion-failed": (subject: string, place: string, message: string): Wording => ({
    message: `${subject} failed${place}${message ? `: ${message}` : ""}`,
  }),
  "stopped-with-failure": (code: number, place: string): Wording => ({
    message: `the circuit stopped with code ${code}${place}`,
  }),
  "missing-model": (name: string, instance: string, hasSource: boolean): Wording => ({
    message: `the black box \`${name}\`, used as \`${instance}\`, has no model${hasSource ? "" : " and no Verilog source"}`,
    fix: `give a model in the simulator's \`blackBoxes\` option, or ${hasSource ? "" : "give it a source and "}use the Verilator engine`,
  }),
  "bad-model": (instance: string, fault: string): Wording => ({ message: `the model of \`${instance}\` ${fault}` }),
  unsettled: (cause: string): Wording => ({
    message: `the circuit never settles: ${cause}`,
    fix: "put a register in the loop, on a clock from outside it",
  }),
  "design-too-large": (module: string, most: number): Wording => ({
    message: `module \`${module}\` is too large to simulate: flattened, it has more than ${most} words of logic and state`,
  }),
  "compilation-refused": (reason: string): Wording => ({
    message: `the circuit's WebAssembly was refused: ${reason}`,
    fix: "on a page's main thread, move the simulator to a worker",
  }),
  "unknown-signal": (what: string, path: string, near: readonly string[]): Wording => ({
    message: `there is no ${what} \`${path}\``,
    ...(near.length > 0 && { fix: `did you mean ${near.map((each) => `\`${each}\``).join(", ")}?` }),
  }),
  "not-observed": (action: string): Wording => ({
    message: `cannot ${action}, since only the ports are observed`,
    fix: 'leave out the option `observe: "ports"`',
  }),
  "not-pokeable": (path: string): Wording => ({
    message: `\`${path}\` is neither an input of the top module nor a register, so it cannot be poked`,
    fix: "force it instead",
  }),
  "not-a-clock": (path: string): Wording => ({
    message: `\`${path}\` cannot be stepped, since it is not a one-bit input of the top module`,
  }),
  "value-out-of-range": (value: string, path: string, range: string): Wording => ({
    message: `${value} does not fit \`${path}\`, which takes ${range}`,
  }),
  "inexact-number": (path: string, value: bigint): Wording => ({
    message: `\`${path}\` is ${value}, which a number cannot hold exactly`,
    fix: "use `peek`, which gives a bigint",
  }),
  "call-in-callback": (callback?: "onEdge"): Wording => ({
    message: callback
      ? "the `onEdge` callback of `step` cannot step, since it runs in the middle of a cycle"
      : "a callback for a print or a black box can only peek, since it runs in the middle of an edge",
    fix: "note what is to be done, and do it once `step` has returned",
  }),
  "tool-missing": (command: string, reason: string): Wording => ({
    message: `the Verilator engine cannot use \`${command}\`: ${reason}`,
    fix: "install Verilator 5, make and a C++ compiler, or use the WebAssembly engine, which needs none of them",
  }),
  "verilator-failed": (step: string, reason: string): Wording => ({
    message: `under the Verilator engine, ${step} failed:${reason.includes("\n") ? "\n" : " "}${reason}`,
  }),
  "bad-argument": (name: string, wanted: string, given: string): Wording => ({
    message: `${name} must be ${wanted}, not ${given}`,
  }),
};

type Catalogue = typeof catalogue;

/** How a wrong argument is shown in a message. */
export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (value instanceof Promise) return "a promise";
  return typeof value === "object" && value ? "an object" : String(value);
}

/** Makes the diagnostic of a code. */
export function problem<Code extends keyof Catalogue>(
  code: Code,
  location: Location | undefined,
  ...facts: Parameters<Catalogue[Code]>
): Diagnostic {
  const word = catalogue[code] as (...facts: Parameters<Catalogue[Code]>) => Wording;
  return { severity: "error", code, ...word(...facts), ...(location && { location }) };
}

/** Throws the error of a code. */
export function fail<Code extends keyof Catalogue>(
  code: Code,
  location: Location | undefined,
  ...facts: Parameters<Catalogue[Code]>
): never {
  throw new HdlError([problem(code, location, ...facts)]);
}
