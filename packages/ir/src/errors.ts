import { HdlError, type Location } from "./diagnostics.js";

/** The codes of the faults found while JSON and memory files are read. */
export const fileCodes = ["json-syntax", "json-version", "json-invalid", "json-limit", "memory-file"] as const;

export function fail(code: (typeof fileCodes)[number], message: string, location: Location, fix?: string): never {
  throw new HdlError([{ severity: "error", code, message, location, ...(fix && { fix }) }]);
}

/** Writes a string as JSON does, for a message, cut to a readable length. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** Sets off a piece of the input in a message. */
export function excerpt(text: string): string {
  return `\`${quote(text).slice(1, -1).replaceAll('\\"', '"')}\``;
}
