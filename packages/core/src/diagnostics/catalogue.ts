// Every error and warning of the language. docs/errors/language.md has an entry for each.

import type { Diagnostic, Location } from "@hdl/ir";
import { type HardwareType, typeText } from "../types/type.js";
import { type Value, valueIn } from "../values/value.js";
import { argumentText, valueText } from "./describe.js";

type Text = Pick<Diagnostic, "message" | "fix" | "notes">;

const noteAt = (location: Location | undefined, message: string) => (location ? [{ message, location }] : []);
const declaredAt = (value: Value) => noteAt(value.root?.site.location, "it is declared here");
const quoted = (names: readonly string[]) => names.map((name) => `\`${name}\``).join(", ");
const bits = (count: number) => (count === 1 ? "1 bit" : `${count} bits`);

export const catalogue = {
  // Elaboration
  "outside-elaboration": (what: string) => ({
    message: `${what} is called outside an elaboration`,
    fix: "call it inside another module, or make it the top: elaborate(() => Top(…))",
  }),
  "outside-module": (what: string) => ({
    message: `${what} makes hardware, and no module is being built`,
    fix: "move it into the body of a defineModule(…); to print while the generator runs, use console.log",
  }),
  "no-top": (count: number) => ({
    message: `the function given to elaborate made ${count} modules, and a design has exactly one top`,
    fix: "call one module: elaborate(() => Top(…))",
  }),
  "black-box-top": (name: string) => ({
    message: `the black box ${name} cannot be the top, since it has no body to compile`,
    fix: "make an instance of it in a module, and elaborate that module",
  }),
  "black-box-body": (name: string) => ({
    message: `the description of the black box ${name} makes hardware`,
    fix: "return its ports as types, as in { ports: { a: Input(Bool()) } }, with no IO",
  }),
  "async-body": () => ({
    message: "an async function cannot describe hardware: what follows its first await would run too late",
    fix: "remove `async`; await what you need before elaborate, and pass it in as a parameter",
  }),
  "incompatible-copies": () => ({
    message: "two incompatible versions of @hdl/core are building one design",
    fix: "install one version (`npm ls @hdl/core` lists them); a library should have it as a peer dependency",
  }),
  "too-large": (what: string, size: number, limit: number) => ({
    message: `${what} is ${Number.isSafeInteger(size) ? size : "over 2^53"}, and the limit is ${limit}`,
    fix: "check the parameters; a shift by a signal needs a narrow amount, and a module cannot contain itself without end",
  }),

  // Arguments
  "bad-argument": (what: string, expected: string, got: unknown) => ({
    message: `${what} must be ${expected}, not ${argumentText(got)}`,
  }),
  "extra-argument": (what: string, most: number, count: number, fix: string = "remove what it does not take") => ({
    message: `${what} takes ${["no arguments", "1 argument"][most] ?? `${most} arguments`}, and is given ${count}`,
    fix,
  }),
  "unknown-option": (owner: string, key: string, known: readonly string[]) => ({
    message: `${owner} has no option \`${key}\``,
    fix: `use ${known.length > 1 ? "one of " : ""}${quoted(known)}`,
  }),
  "conflicting-options": (owner: string, first: string, second: string, forms: readonly (readonly string[])[]) => ({
    message: `${owner} cannot have both \`${first}\` and \`${second}\``,
    fix: `give one of ${forms.map((form) => `{ ${form.join(", ")} }`).join(", ")}`,
  }),
  "not-a-type": (got: unknown, isSignal: boolean) => ({
    message: `a type is needed here, not ${argumentText(got)}`,
    fix: isSignal ? "use typeOf(signal)" : "write a type such as UInt(8), Bool() or { field: Bool() }",
  }),
  "not-a-signal": (got: unknown, isType: boolean) => ({
    message: `a signal is needed here, not ${argumentText(got)}`,
    fix: isType ? "make a signal of that type with Wire, Reg or IO" : "pass a signal, a number, a bigint or a boolean",
  }),
  "javascript-operator": (value: Value, written: string, instead: string) => ({
    message: `${written} cannot work on ${valueText(value)}, whose value exists only in the hardware`,
    fix: `use ${instead}`,
  }),

  // Literals and widths
  "bad-literal": (got: unknown) => ({
    message: `${argumentText(got)} is not an integer that a literal can hold exactly`,
    fix: 'round a fraction; write a number past 2^53 as a bigint (123n) or a string ("h_dead_beef", "o17", "b1010")',
  }),
  "literal-does-not-fit": (value: bigint, type: HardwareType) => ({
    message: `${value} does not fit in ${typeText(type)}`,
    fix:
      value < 0n && type.shape.kind !== "SInt"
        ? "use an SInt, as S(value) is, or give the two's complement bits with S(value, width).asUInt()"
        : "use a wider type or a smaller value",
  }),
  "literal-needs-width": (value: bigint, method: string) => ({
    message: `the result of ${method}() depends on a width, and the literal ${value} has none`,
    fix: `give it one: U(${value}, width)`,
  }),
  truncation: (target: string, targetWidth: number, source: Value, sourceWidth: number) => ({
    message: `${valueText(source)} has ${bits(sourceWidth)}, and ${target} has only ${targetWidth}`,
    fix: `keep the low bits with .truncate(${targetWidth}), or widen the target`,
  }),
  "unknown-width": (what: string, subject: string) => ({
    message: `${what} needs the width of ${subject}, which is not inferred until after elaboration`,
    fix: "give the width where it is declared, as in UInt(8)",
  }),
  "not-one-bit": (value: Value) => ({
    message: `asBool needs one bit, and ${valueText(value)} has ${value.width}`,
    fix: "use .orR() for whether any bit is 1, or .bit(0) for the lowest",
  }),
  "index-out-of-range": (what: string, index: number | bigint, size: number, subject: string) => ({
    message: `${what} ${index} is out of range for ${subject}, which has ${size} ${what}${size === 1 ? "" : "s"}`,
  }),

  // Types
  "type-mismatch": (expected: HardwareType, got: unknown, place: string) => ({
    message: `${place} needs ${typeText(expected)}, not ${argumentText(got)}`,
    fix:
      expected.shape.kind === "SInt" && valueIn(got)?.type.shape.kind === "UInt"
        ? "convert it with zext() or asSInt(); where it is made of plain numbers, as in Mux(c, 1, 2), write S(1)"
        : "convert it, with a method such as asUInt(), asSInt(), asBool() or asTypeOf(type)",
  }),
  "shape-mismatch": (place: string, missing: readonly string[], extra: readonly string[]) => ({
    message: `the value for ${place} ${[
      ...(missing.length > 0 ? [`lacks ${quoted(missing)}`] : []),
      ...(extra.length > 0 ? [`has no place for its ${quoted(extra)}`] : []),
    ].join(" and ")}`,
    fix: "give both sides the same fields, or join the shared ones with assignPartial or connectPartial",
  }),
  "length-mismatch": (place: string, expected: number, got: number) => ({
    message: `${place} has ${expected} elements, and its value has ${got}`,
    fix: "give both sides one length, or join the shared elements with assignPartial or connectPartial",
  }),
  "redeclared-field": (owner: string, field: string) => ({
    message: `the class ${owner} defines \`${field}\`, which its signals already have`,
    fix: `drop the field from the class, or write \`declare ${field}: …\` to state only its type`,
  }),
  "bad-enum": (name: string, cause: string) => ({ message: `the enum ${name} ${cause}` }),

  // Connections
  "not-assignable": (target: Value, reason: string, hasFlips: boolean) => ({
    message: `${valueText(target)} cannot be assigned, since it is ${reason}`,
    fix: hasFlips
      ? "use connect to join Bundles whose fields flow both ways"
      : "assign to a wire, a register, an output or an instance's input",
  }),
  "direction-conflict": (left: Value, right: Value, bothDrive: boolean) => ({
    message: `${valueText(left)} and ${valueText(right)} ${bothDrive ? "both drive" : "both need a driver"}, so connect cannot join them`,
    fix: "wrap one side's type in Flipped, or use assign",
  }),
  "memory-subword": () => ({
    message: "some bits of a memory's word cannot be assigned alone",
    fix: "make the word a Vec, and assign its elements or write with a mask",
  }),
  "analog-misuse": (what: string) => ({
    message: `${what} cannot take an Analog, which has no value and no direction`,
    fix: "join Analog signals with attach or connect",
  }),
  "analog-connected-twice": (value: Value, first: Location | undefined) => ({
    message: `${valueText(value)} is an Analog, and connect has joined it once already`,
    notes: noteAt(first, "it is first connected here"),
    fix: "join more than two with attach(a, b, c)",
  }),
  "conditional-attach": () => ({
    message: "Analog signals are joined inside a when, and no condition can make or break a net",
    fix: "join them outside the when; a switch or a tristate driver needs a black box",
  }),

  // Scopes
  "escaped-scope": (subject: string, location: Location | undefined) => ({
    message: `${subject} is used outside the block that declares it`,
    notes: noteAt(location, "it is declared here"),
    fix: "declare a Wire before the when, and assign to it inside",
  }),
  "foreign-signal": (subject: string, owner: string, user: string, location: Location | undefined) => ({
    message: `${subject} belongs to ${owner}, and ${user} can use only its own signals and the ports of its instances`,
    notes: noteAt(location, "it is declared here"),
    fix: "pass it through a port",
  }),
  "vec-of-ports": (value: Value, owner: string) => ({
    message: `${valueText(value)} is not a port of ${owner}: VecInit makes a wire inside the module, even from ports`,
    notes: declaredAt(value),
    fix: "declare the ports as one Vec: IO(Vec(length, type))",
  }),
  "stale-signal": (subject: string, location: Location | undefined) => ({
    message: `${subject} belongs to another elaboration`,
    notes: noteAt(location, "it is declared here"),
    fix: "keep types and literals between elaborations, but make signals anew in each",
  }),
  "broken-when-chain": (method: string) => ({
    message: `${method} does not directly follow the arm before it`,
    fix: "write the chain as one expression: when(…).elseWhen(…).otherwise(…)",
  }),
  "no-clock": (what: string) => ({
    message: `${what} needs a clock, and a raw module has none of its own`,
    fix: "wrap it in withClock(clock, () => …)",
  }),
  "reset-kind": (name: string, needsAsync: boolean) => ({
    message: `the module ${name} requires ${needsAsync ? "an asynchronous" : "a synchronous"} reset, and the one here is not`,
    fix: `wrap it in withReset(currentReset().${needsAsync ? "asAsyncReset" : "asBool"}(), () => …), or change its reset option`,
  }),
  "no-reset": (what: string) => ({
    message: `${what} needs a reset, and a raw module has none of its own`,
    fix: "wrap it in withReset(reset, () => …) or withClockAndReset(clock, reset, () => …)",
  }),

  // Names, files and messages
  "duplicate-port": (name: string, first: Location | undefined) => ({
    message: `two ports are named \`${name}\``,
    notes: noteAt(first, "the other is declared here"),
    fix: "rename one of them",
  }),
  "no-declaration": (what: string, subject: string) => ({
    message: `${what} needs a whole declaration of this module, and ${subject} is not one`,
    fix: "use a wire, a register, a port or the result of an operator; WireDefault(value) makes one",
  }),
  "not-constant": (what: string, subject: string) => ({
    message: `${what} must be constant, and ${subject} is not`,
    fix: "use numbers or literals",
  }),
  "unreadable-file": (file: string, cause: string) => ({
    message: `cannot read ${file}: ${cause}`,
    fix: 'a path is relative to the working directory; for a file beside the source, pass new URL("./name", import.meta.url)',
  }),
  "printable-as-string": () => ({
    message: "a Printable cannot become a string, since its values exist only in the hardware",
    fix: "join messages with the p`…` tag, not with + or a plain template",
  }),
  "bad-format": (cause: string, fix?: string) => ({
    message: `the format ${cause}`,
    fix: fix ?? "give one value for each %d, %x, %b or %c, and write a percent sign as %%",
  }),

  // Warnings
  "constant-comparison": (value: Value, literal: bigint, result: boolean) => ({
    message: `comparing ${argumentText(value.signal)} with ${literal} in this way is always ${result}`,
    fix: "widen the signal, or correct the constant",
  }),
  "wrapping-comparison": (width: number | null) => ({
    message: `this compares a sum that wraps${width === null ? "" : ` at ${bits(width)}`}, so the carry is lost`,
    fix: "use addExpand to keep the carry, or addWrap to say that wrapping is meant",
  }),
  "unused-comparison": () => ({
    message: "this comparison drives nothing",
    fix: "JavaScript's if, ?:, &&, || and ! do not see a signal's value; use when, Mux, and(), or() and not()",
  }),
  "unsafe-enum-cast": (value: Value, name: string) => ({
    message: `${valueText(value)} may hold a value that is no member of ${name}`,
    fix: `use const [value, valid] = ${name}.safe(…)`,
  }),
} satisfies Record<string, (...details: never[]) => Text>;
