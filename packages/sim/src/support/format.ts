// Writes a message as Verilog's `$write` would.

import { knownWidth, type MessagePart } from "@hdl/ir";

/** What a message can show besides its values. */
export interface MessageContext {
  readonly time: number;
  /** The top module's name, then the instances below it. */
  readonly instancePath: string;
}

const encoder = new TextEncoder();

function formatNumber(part: MessagePart & { kind: "value" }, bits: bigint): string {
  const width = Math.max(knownWidth(part.value.type), 1);
  if (part.format === "hex") return bits.toString(16).padStart(part.width ?? Math.ceil(width / 4), "0");
  if (part.format === "binary") return bits.toString(2).padStart(part.width ?? width, "0");
  const signed = part.value.type.kind === "sint";
  const longest = signed ? -(1n << BigInt(width - 1)) : (1n << BigInt(width)) - 1n;
  return String(signed ? BigInt.asIntN(width, bits) : bits).padStart(part.width ?? String(longest).length);
}

/** Adds the bytes of a message to `output`. `values` are the unsigned bits of its values, in order. */
export function formatMessage(
  message: readonly MessagePart[],
  values: readonly bigint[],
  context: MessageContext,
  output: number[],
): void {
  const add = (text: string) => {
    for (const byte of encoder.encode(text)) output.push(byte);
  };
  let next = 0;
  for (const part of message) {
    if (part.kind === "text") add(part.text);
    else if (part.kind !== "value") add(String(context[part.kind]));
    else if (part.format !== "character") add(formatNumber(part, values[next++]!));
    else {
      if (part.width) add(" ".repeat(part.width - 1));
      output.push(Number(values[next++]! & 0xffn));
    }
  }
}

/** The plain text of a message, without its values. */
export function plainText(message: readonly MessagePart[]): string {
  return message.map((part) => (part.kind === "text" ? part.text : "")).join("");
}
