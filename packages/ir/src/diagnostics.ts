/** A place in a source file. */
export interface Location {
  /** The file's path. */
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1. */
  readonly column: number;
  /** In a generated file, the place that the generator gave: the text inside FIRRTL's `@[…]`. */
  readonly info?: string;
  /** The file's text, where the front end had it at hand. It gives a diagnostic its code frame, and is never stored. */
  readonly source?: string;
}

/** An error or a warning. */
export interface Diagnostic {
  /** An error stops compilation; a warning does not. */
  readonly severity: "error" | "warning";
  /** A stable name in kebab case, listed in the manual. */
  readonly code: string;
  /** The cause, in one sentence. */
  readonly message: string;
  /** Where it is. */
  readonly location?: Location;
  /** What to do about it. */
  readonly fix?: string;
  /** Other places and facts that bear on it. */
  readonly notes?: readonly { readonly message: string; readonly location?: Location }[];
}

/** Gives the text of a source file, or `undefined` where it cannot be read. */
export type SourceReader = (file: string) => string | undefined;

const frameColumns = 160;

function prefix(location: Location | undefined): string {
  return location ? `${location.file}:${location.line}:${location.column}: ` : "";
}

function lineOf(text: string, line: number): string | undefined {
  let start = 0;
  for (let skipped = 1; skipped < line; skipped++) {
    start = text.indexOf("\n", start) + 1;
    if (start === 0) return undefined;
  }
  const end = text.indexOf("\n", start);
  return text.slice(start, end < 0 ? undefined : end).trimEnd();
}

function codeFrame(location: Location, readSource?: SourceReader): string[] {
  const { file, line, column } = location;
  const source = location.source ?? readSource?.(file);
  const text = source === undefined ? undefined : lineOf(source, line);
  if (!text) return [];
  const start = column > frameColumns ? column - frameColumns / 2 : 0;
  // Control characters would move the caret, or drive the terminal.
  const shown = text.slice(start, start + frameColumns).replace(/\p{Cc}/gu, " ");
  const gutter = " ".repeat(String(line).length);
  return [`  ${line} | ${shown}`, `  ${gutter} | ${" ".repeat(Math.max(0, column - 1 - start))}^`];
}

/** Writes a diagnostic as text that starts `file:line:column`, with a code frame where the source can be read. */
export function formatDiagnostic(diagnostic: Diagnostic, readSource?: SourceReader): string {
  const { severity, code, message, location, fix, notes = [] } = diagnostic;
  const lines = [`${prefix(location)}${severity}[${code}]: ${message}`];
  if (location) lines.push(...codeFrame(location, readSource));
  if (location?.info) lines.push(`  from: ${location.info}`);
  for (const note of notes) lines.push(`  note: ${prefix(note.location)}${note.message}`);
  if (fix) lines.push(`  fix: ${fix}`);
  return lines.join("\n");
}

const brand = Symbol.for("@hdl/ir.HdlError");

/** Thrown for a faulty design or input. It holds all of a run's diagnostics, and its message lists them. */
export class HdlError extends Error {
  /** At least one error, with any warnings found beside it. */
  readonly diagnostics: readonly Diagnostic[];

  /** Makes the error; `readSource` adds code frames to its message. */
  constructor(diagnostics: readonly Diagnostic[], readSource?: SourceReader) {
    super(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, readSource)).join("\n\n"));
    this.name = "HdlError";
    this.diagnostics = diagnostics;
    Object.defineProperty(this, brand, { value: true });
  }

  /** Makes `instanceof` hold across two copies of this package in one install. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method and needs the usual test
    if (this !== HdlError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && brand in value;
  }
}
