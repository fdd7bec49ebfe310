// A design tells the engine of each effect by printing a record: its number, its values in hexadecimal, and its
// instance. So prints are formatted, and failures described, by the same code as in the WebAssembly engine.

import { type Expression, type MessagePart, type Print, primitive, type Stop, type Verification } from "@hdl/ir";

export type Effect = Print | Stop | Verification;

/** A rising edge at a black box's port, with the positions of the inputs whose values the record has. */
export interface ModelEdge {
  readonly kind: "edge";
  readonly clock: number;
  readonly inputs: readonly number[];
}

export type RecordKind = Effect | ModelEdge;

/** A piece of a run's output. A black box's own Verilog gives `text`, and `finish` or `stop`. */
export type Piece =
  | { readonly kind: "text"; readonly bytes: Uint8Array }
  | { readonly kind: "finish" | "stop"; readonly file: string; readonly line: number }
  | { readonly kind: "record"; readonly number: number; readonly values: bigint[]; readonly scope: string };

const [opening, closing] = ["\x01hdl ", "\x02"];

export function recordMessage(number: number, values: readonly Expression[]): MessagePart[] {
  const text = (text: string): MessagePart => ({ kind: "text", text });
  const fields = values.flatMap((value): MessagePart[] => [
    { kind: "value", value: primitive("asUInt", [value]), format: "hex", width: null },
    text(" "),
  ]);
  return [text(`${opening}${number} `), ...fields, { kind: "instancePath" }, text(closing)];
}

export function* readPieces(output: Buffer): Iterable<Piece> {
  for (let at = 0; at < output.length; ) {
    const start = output.indexOf(opening, at);
    const end = start < 0 ? -1 : output.indexOf(closing, start);
    if (end < 0 || start > at) yield { kind: "text", bytes: output.subarray(at, end < 0 ? undefined : start) };
    if (end < 0) return;
    const [first, ...fields] = output.toString("utf8", start + opening.length, end).split(" ");
    const last = fields.pop()!;
    if (first === "finish" || first === "stop") yield { kind: first, file: last, line: Number(fields[0]) };
    else
      yield { kind: "record", number: Number(first), values: fields.map((field) => BigInt(`0x${field}`)), scope: last };
    at = end + 1;
  }
}
