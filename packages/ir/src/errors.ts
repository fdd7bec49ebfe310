import { HdlError, type Location } from "./diagnostics.js";

/** The codes of the faults found while JSON and memory files are read. */
export const fileCodes = ["json-syntax", "json-version", "json-invalid", "json-limit", "memory-file"] as const;

export function fail(code: (typeof fileCodes)[number], message: string, location: Location, fix?: string): never {
  throw new HdlError([{ severity: "error", code, message, location, ...(fix && { fix }) }]);
}

/** Quotes a piece of the input for a message, cut to a readable length. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
