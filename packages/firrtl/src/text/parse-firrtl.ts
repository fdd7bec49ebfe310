import type { Circuit } from "@hdl/ir";
import { applyTexts, type ParseOptions } from "./annotations/apply.js";
import { parseText } from "./parse/circuit.js";

/**
 * Reads FIRRTL of any version, with its inline annotations. The circuit is as written, and not yet checked.
 *
 * @throws HdlError with the faults of the text.
 */
export function parseFirrtl(text: string, options: ParseOptions = {}): Circuit {
  const { circuit, annotations } = parseText(text, options.file ?? "<firrtl>");
  return applyTexts(circuit, annotations, options);
}
