import { parseFirrtl, printFirrtl } from "@hdl/firrtl";

export { documentedCodes, errorOf } from "../../../ir/test/fixtures/errors.js";
export { everyKind } from "../../../ir/test/fixtures/every-kind.js";

/** A circuit whose one module has these lines, starting at line 4 and column 5. */
export function moduleWith(lines: string, version?: string): string {
  const heading = version ? `FIRRTL version ${version}` : "; no version";
  return `${heading}\ncircuit T :\n  module T :\n${lines.replace(/^/gm, "    ")}\n`;
}

/** The same lines, after parsing and printing. */
export function reprinted(lines: string, version?: string): string {
  const printed = printFirrtl(parseFirrtl(moduleWith(lines, version)));
  return printed.split("module T :\n")[1]!.replace(/^ {4}/gm, "").trim();
}

/** A copy without locations, which differ from one text to another. */
export function withoutLocations(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutLocations);
  if (typeof value !== "object" || value === null) return value;
  const entries = Object.entries(value).filter(([key]) => key !== "location");
  return Object.fromEntries(entries.map(([key, part]) => [key, withoutLocations(part)]));
}
