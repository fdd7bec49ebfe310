import { type Diagnostic, HdlError, type Location } from "@hdl/ir";

/** The codes of the faults found while FIRRTL text and annotations are read or written. */
export const textCodes = [
  "firrtl-syntax",
  "firrtl-indentation",
  "firrtl-version",
  "firrtl-unsupported",
  "firrtl-literal",
  "firrtl-format",
  "firrtl-limit",
  "annotation-invalid",
  "annotation-target",
  "annotation-file",
  "firrtl-not-portable",
] as const;

export type TextCode = (typeof textCodes)[number];

export function textDiagnostic(
  severity: Diagnostic["severity"],
  code: TextCode,
  message: string,
  location: Location | undefined,
  fix?: string,
): Diagnostic {
  return { severity, code, message, ...(location && { location }), ...(fix && { fix }) };
}

export function fail(code: TextCode, message: string, location: Location | undefined, fix?: string): never {
  throw new HdlError([textDiagnostic("error", code, message, location, fix)]);
}

/** Refuses a construct that is valid FIRRTL but has no meaning here. */
export function refuse(construct: string, location: Location): never {
  return fail("firrtl-unsupported", `${construct} is not supported`, location);
}

/** Quotes a piece of the input for a message, cut to a readable length. */
export function excerpt(text: string): string {
  const short = text.length > 60 ? `${text.slice(0, 60)}…` : text;
  return `\`${short.replace(/[\p{Cc}\xa0]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`)}\``;
}
