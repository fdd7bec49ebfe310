// Messages as `$write` calls. Simulators differ on some field widths, so those are spelled out.

import type { MessagePart } from "@hdl/ir";
import { comparison, concatenation, constant, slice } from "../syntax/expressions.js";
import { branch, type Piece, type Step } from "../syntax/steps.js";
import type { Scope } from "./scope.js";
import { operandOf } from "./values.js";

type Stream = "output" | "error";
type ValuePart = Extract<MessagePart, { kind: "value" }>;

/** Lexers limit a string's length, and Verilator a call's arguments. */
const longestText = 1000;
const mostPieces = 32;

/** A NUL would end a Verilog string, so it is a piece of its own. */
const textPieces = new RegExp(`\\0|[^\\0]{1,${longestText}}`, "gu");

/** Packs pieces into as few calls as the tools allow. */
class Calls {
  readonly steps: Step[] = [];
  readonly stream: Stream;
  #open: Piece[] | undefined;
  #length = 0;

  constructor(stream: Stream) {
    this.stream = stream;
  }

  add(piece: Piece): void {
    const length = typeof piece === "string" ? piece.length : 0;
    if (!this.#open || this.#open.length >= mostPieces || this.#length + length > longestText) {
      this.#open = [];
      this.#length = 0;
      this.steps.push({ kind: "write", stream: this.stream, pieces: this.#open });
    }
    this.#open.push(piece);
    this.#length += length;
  }

  addText(text: string): void {
    for (const piece of text.match(textPieces) ?? []) {
      this.add(piece === "\0" ? { specifier: "%c", value: constant(0n, 8) } : piece);
    }
  }

  addSteps(steps: readonly Step[]): void {
    this.#open = undefined;
    this.steps.push(...steps);
  }
}

/** The steps that write a message. */
export function writeSteps(scope: Scope, stream: Stream, message: readonly MessagePart[]): Step[] {
  const calls = new Calls(stream);
  for (const part of message) {
    if (part.kind === "text") calls.addText(part.text);
    else if (part.kind === "value") addValue(scope, calls, part);
    else calls.add(part.kind === "time" ? { specifier: "%0t", value: "$time" } : { specifier: "%m" });
  }
  return calls.steps;
}

function addValue(scope: Scope, calls: Calls, part: ValuePart): void {
  if (part.format === "character") {
    calls.addText(" ".repeat(Math.max((part.width ?? 1) - 1, 0)));
    calls.add({ specifier: "%c", value: operandOf(scope, part.value, 0, 8) });
  } else if (part.format === "decimal") {
    let value = operandOf(scope, part.value);
    const signed = part.value.type.kind === "sint";
    const width = part.width ?? (signed ? String(-(1n << BigInt(value.width - 1))).length : "");
    if (signed) {
      // Verilator 5.48 prints a signed slice with the bits above it, unless a concatenation masks them.
      const bits = scope.simple(value);
      value = concatenation([slice(bits, bits.width - 1, 1), bits]);
    }
    calls.add({ specifier: `%${width}d`, value, signed });
  } else addDigits(scope, calls, part);
}

/** Hex or binary, padded with zeros. Only the full width and no width mean the same in every simulator. */
function addDigits(scope: Scope, calls: Calls, part: ValuePart): void {
  const [letter, digitBits] = part.format === "hex" ? ["x", 4] : ["b", 1];
  const value = operandOf(scope, part.value);
  const digits = Math.ceil(value.width / digitBits);
  const least = part.width ?? digits;
  if (least >= digits) {
    calls.addText("0".repeat(least - digits));
    calls.add({ specifier: `%${letter}`, value });
  } else if (least <= 1) calls.add({ specifier: `%0${letter}`, value });
  else {
    const whole = scope.simple(value);
    const high = slice(whole, least * digitBits, value.width - least * digitBits);
    const leading: Step = { kind: "write", stream: calls.stream, pieces: [{ specifier: `%0${letter}`, value: high }] };
    calls.addSteps(branch(comparison("!=", high, constant(0n, high.width)), [leading]));
    calls.add({ specifier: `%${letter}`, value: slice(whole, 0, least * digitBits) });
  }
}
