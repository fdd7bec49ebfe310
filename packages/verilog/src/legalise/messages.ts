// Messages as `$write` calls. Simulators differ on some field widths, so those are spelled out.

import type { MessagePart } from "@hdl/ir";
import { comparison, constant, slice } from "../syntax/expressions.js";
import { branch, type Piece, type Step } from "../syntax/steps.js";
import type { Scope } from "./scope.js";
import { operandOf } from "./values.js";

/** Lexers limit a string's length, and Verilator a call's arguments. */
const longestText = 1000;
const mostPieces = 32;

const radices = { hex: { letter: "x", bits: 4 }, binary: { letter: "b", bits: 1 } } as const;

/** The steps that write a message. */
export function writeSteps(scope: Scope, stream: "output" | "error", message: readonly MessagePart[]): Step[] {
  const steps: Step[] = [];
  let pieces: Piece[] = [];
  let length = 0;
  const flush = () => {
    if (pieces.length > 0) steps.push({ kind: "write", stream, pieces });
    pieces = [];
    length = 0;
  };
  const add = (piece: Piece) => {
    const added = typeof piece === "string" ? piece.length : 0;
    if (pieces.length >= mostPieces || length + added > longestText) flush();
    pieces.push(piece);
    length += added;
  };
  const addText = (text: string) => {
    for (const piece of text.match(textPieces) ?? []) {
      add(piece === "\0" ? { specifier: "%c", value: constant(0n, 8) } : piece);
    }
  };
  for (const part of message) {
    if (part.kind === "text") addText(part.text);
    else if (part.kind !== "value")
      add(part.kind === "time" ? { specifier: "%0t", value: "$time" } : { specifier: "%m" });
    else if (part.format === "character") {
      addText(" ".repeat(Math.max((part.width ?? 1) - 1, 0)));
      add({ specifier: "%c", value: operandOf(scope, part.value, 0, 8) });
    } else if (part.format === "decimal") {
      const value = operandOf(scope, part.value);
      const signed = part.value.type.kind === "sint";
      const width = part.width ?? (signed ? String(-(1n << BigInt(value.width - 1))).length : "");
      add({ specifier: `%${width}d`, value, signed });
    } else {
      const { letter, bits } = radices[part.format];
      const value = operandOf(scope, part.value);
      const digits = Math.ceil(value.width / bits);
      const least = part.width ?? digits;
      if (least >= digits) {
        addText("0".repeat(least - digits));
        add({ specifier: `%${letter}`, value });
      } else if (least <= 1) add({ specifier: `%0${letter}`, value });
      else {
        const whole = scope.simple(value);
        const high = slice(whole, least * bits, value.width - least * bits);
        const leading: Step = { kind: "write", stream, pieces: [{ specifier: `%0${letter}`, value: high }] };
        flush();
        steps.push(...branch(comparison("!=", high, constant(0n, high.width)), [leading]));
        add({ specifier: `%${letter}`, value: slice(whole, 0, least * bits) });
      }
    }
  }
  flush();
  return steps;
}

/** A NUL would end a Verilog string, so it is a piece of its own. */
const textPieces = new RegExp(`\\0|[^\\0]{1,${longestText}}`, "gu");
