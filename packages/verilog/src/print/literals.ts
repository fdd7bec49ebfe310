// Numbers and strings.

import type { Parameter } from "@hdl/ir";

/** Lexers limit a number's length. */
const widestNumber = 4096;

export function printNumber(value: bigint, width: number): string {
  if (width === 1) return value ? "1'b1" : "1'b0";
  if (width <= widestNumber) return `${width}'h${value.toString(16)}`;
  const digits = value.toString(16).padStart(Math.ceil(width / 4), "0");
  const pieces: string[] = [];
  for (let low = 0; low < width; low += widestNumber) {
    const end = digits.length - low / 4;
    const piece = digits.slice(Math.max(end - widestNumber / 4, 0), end).replace(/^0+(?=.)/, "");
    pieces.push(`${Math.min(width - low, widestNumber)}'h${piece}`);
  }
  return `{${pieces.reverse().join(", ")}}`;
}

const escapes: Readonly<Record<string, string>> = { "\n": "\\n", "\t": "\\t", '"': '\\"', "\\": "\\\\" };
const encoder = new TextEncoder();

/** The inside of a string. What is not plain ASCII is written as the octal codes of its UTF-8. */
export function escapeText(text: string): string {
  return text.replace(/[^ -~]|["\\`]/gu, (character) => {
    const octal = (byte: number) => `\\${byte.toString(8).padStart(3, "0")}`;
    return escapes[character] ?? Array.from(encoder.encode(character), octal).join("");
  });
}

export function printParameter(parameter: Parameter): string {
  if (parameter.kind === "string") return `"${escapeText(parameter.value)}"`;
  if (parameter.kind === "real") return /[.eE]/.test(parameter.value) ? parameter.value : `${parameter.value}.0`;
  if (parameter.kind !== "integer") return parameter.value;
  const { value } = parameter;
  const magnitude = value < 0n ? -value : value;
  // A number with no width is only sure of 32 bits, sign included.
  if (magnitude < 1n << 31n) return String(value);
  const bits = magnitude.toString(2).length;
  return value < 0n ? `-${bits + 1}'sd${magnitude}` : `${bits}'d${value}`;
}
