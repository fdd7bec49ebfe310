import type { Diagnostic } from "@hdl/ir";

/** Keeps one warning for each code and place, with a note of how many more a loop gave there. */
export function withWarningsMerged(diagnostics: Iterable<Diagnostic>): Diagnostic[] {
  const groups = new Map<unknown, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    const { severity, code, location } = diagnostic;
    const key = severity === "warning" && location ? JSON.stringify([code, location]) : diagnostic;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(diagnostic);
  }
  return Array.from(groups.values(), ([first, ...others]) => {
    if (others.length === 0) return first!;
    const note = { message: `this line gives ${others.length} more like it` };
    return { ...first!, notes: [...(first!.notes ?? []), note] };
  });
}
