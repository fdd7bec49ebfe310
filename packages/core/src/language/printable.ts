import type { MessagePart } from "@hdl/ir";
import { meant } from "../diagnostics/arguments.js";
import { fail, report } from "../diagnostics/report.js";
import type { Signal } from "../signals/signal.js";
import { checkedWidth } from "../types/construct.js";
import { isGround, isType } from "../types/type.js";
import { partsOf, rawOf, read } from "../values/access.js";
import { isNegative, toValue } from "../values/coerce.js";
import { isSigned, packed } from "../values/operate.js";
import { type Value, valueIn } from "../values/value.js";

/** A message, or a piece of one, that holds signals. {@link p} makes one. */
export interface Printable {
  /** Exists only for the type checker. */
  readonly "~kind": "Printable";
}

/** What a message can hold. An array is its pieces, one after another. */
export type PrintArgument = Signal | Printable | string | number | bigint | boolean | readonly PrintArgument[];

type Format = "decimal" | "hex" | "binary" | "character";
type Piece = string | { readonly value: Value; readonly format: Format; readonly width: number | null };

const piecesKey = Symbol.for("@hdl/core.pieces");

function printable(pieces: readonly Piece[]): Printable {
  const message = {
    [piecesKey]: pieces,
    [Symbol.toPrimitive]: () => fail("printable-as-string"),
  };
  return message as never;
}

function piecesOf(argument: unknown): readonly Piece[] {
  if (Array.isArray(argument)) return argument.flatMap(piecesOf);
  if (valueIn(argument)) return piecesOf((argument as Signal).toPrintable());
  if (typeof argument !== "object" || argument === null) return [String(argument)];
  return (argument as { [piecesKey]?: Piece[] })[piecesKey] ?? fail("not-a-signal", argument, isType(argument));
}

/** Builds a message from a template. A signal in it is printed in decimal, a Bundle or a Vec part by part. */
export function p(strings: TemplateStringsArray, ...values: PrintArgument[]): Printable {
  if (!Array.isArray(strings)) fail("bad-argument", "the message of p", "a template, as in p`…`", strings);
  // A tagged template has no text where JavaScript cannot read an escape.
  if (strings.includes(undefined))
    fail("bad-argument", "each escape in a template", "a valid one", strings.raw.join("…"));
  return printable(strings.flatMap((text, i) => (i < values.length ? [text, ...piecesOf(values[i])] : [text])));
}

// A decimal number is as short as it can be; the other formats show every bit.
const defaultWidths = { decimal: 0, hex: null, binary: null, character: null };

function formatted(source: unknown, format: Format, width: number | null = defaultWidths[format]): Printable {
  return printable([{ value: rawOf(toValue(source, isNegative(source) ? "SInt" : "UInt")), format, width }]);
}

/** A signal in decimal, padded with spaces to a number of characters where one is given. */
export function Decimal(signal: Signal, width?: number): Printable {
  const least = arguments.length > 2 ? meant("Decimal", arguments, 2)[1] : width;
  return formatted(signal, "decimal", checkedWidth(least) ?? undefined);
}

/** A signal in hexadecimal, with a digit for every four bits. */
export function Hexadecimal(signal: Signal): Printable {
  if (arguments.length > 1) meant("Hexadecimal", arguments, 1, "for more digits, pad the signal");
  return formatted(signal, "hex");
}

/** A signal in binary, with a digit for every bit. */
export function Binary(signal: Signal): Printable {
  if (arguments.length > 1) meant("Binary", arguments, 1, "for more digits, pad the signal");
  return formatted(signal, "binary");
}

/** A signal's low eight bits as a character. */
export function Character(signal: Signal): Printable {
  if (arguments.length > 1) meant("Character", arguments, 1);
  return formatted(signal, "character");
}

export function defaultPrintable(value: Value): Printable {
  const { shape } = value.type;
  if (isGround(value.type)) return formatted(value.signal, "decimal");
  const parts = partsOf(value).map((part) => part.signal);
  if (shape.kind === "Opaque") return printable(piecesOf(parts));
  const labels = shape.kind === "Bundle" ? [...shape.fields.keys()].map((name) => `${name} -> `) : [];
  const listed = parts.map((part, i) => [i > 0 ? ", " : "", labels[i] ?? "", part]);
  return p`${("name" in shape && shape.name) || shape.kind}(${listed})`;
}

const formats: Record<string, Format> = { d: "decimal", x: "hex", h: "hex", b: "binary", c: "character" };

/** The width in a conversion such as `%5d`. Each format has one filling, and asking for another is reported. */
function paddedWidth(conversion: string, format: Format): number | null {
  const width = Number(conversion.slice(1, -1));
  const [asksZeros, letter] = [conversion[1] === "0", conversion.at(-1)];
  const hasZeros = format === "hex" || format === "binary";
  if (width > 1 && format === "character")
    report("bad-format", `has "${conversion}", and a character cannot be padded`, "write %c, with spaces before it");
  else if (width > 1 && asksZeros !== hasZeros) {
    const [filling, flag] = hasZeros ? ["zeros", "0"] : ["spaces", ""];
    const cause = `has "${conversion}", and %${letter} can be padded only with ${filling}`;
    report("bad-format", cause, `write %${flag}${width}${letter}`);
  }
  return checkedWidth(width);
}

function fromFormat(format: string, values: readonly unknown[]): readonly Piece[] {
  let used = 0;
  const pieces = format.split(/(%\d*.?)/s).flatMap((text, i): readonly Piece[] => {
    if (i % 2 === 0 || text === "%%") return [i % 2 === 0 ? text : "%"];
    const kind = formats[text.at(-1)!];
    if (!kind) report("bad-format", `has ${JSON.stringify(text)}, which is no conversion`);
    if (!kind || used++ >= values.length) return [];
    return piecesOf(formatted(values[used - 1], kind, text.length > 2 ? paddedWidth(text, kind) : undefined));
  });
  if (used !== values.length) report("bad-format", `takes ${used} values, and is given ${values.length}`);
  return pieces;
}

/** The IR for a C-style format, a template or a Printable, with the values that follow it. */
export function messageOf(message: unknown, values: readonly unknown[]): MessagePart[] {
  const isTemplate = Array.isArray(message) && "raw" in message;
  const whole = isTemplate ? p(message as never, ...(values as never[])) : message;
  if (!isTemplate && typeof message !== "string" && values.length > 0)
    meant("a message that is no format", [message, ...values], 1, "put each value in the template of p`…`");
  const parts: MessagePart[] = [];
  for (const piece of typeof whole === "string" ? fromFormat(whole, values) : piecesOf(whole ?? [])) {
    const last = parts.at(-1);
    if (typeof piece !== "string") {
      const { value, format, width } = piece;
      parts.push({ kind: "value", value: isSigned(value) ? read(value) : packed([value], "a message"), format, width });
    } else if (last?.kind === "text") parts[parts.length - 1] = { kind: "text", text: last.text + piece };
    else if (piece) parts.push({ kind: "text", text: piece });
  }
  return parts;
}
