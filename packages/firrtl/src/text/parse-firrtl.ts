import type { Circuit } from "@hdl/ir";
import { parseText } from "./parse/circuit.js";

/** What {@link parseFirrtl} needs beside the text. */
export interface ParseOptions {
  /** The file's name, for locations. */
  readonly file?: string;
}

/** Reads FIRRTL of any version. The circuit is as written and not yet checked. Throws an `HdlError` for faulty text. */
export function parseFirrtl(text: string, options: ParseOptions = {}): Circuit {
  return parseText(text, options.file ?? "<firrtl>").circuit;
}
