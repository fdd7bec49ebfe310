import type { CoverCount } from "@hdl/sim";

const placeOf = ({ location }: CoverCount) => (location ? `${location.file}:${location.line}:${location.column}` : "");

/** Covers that a loop or a helper makes can be alike in all else, so each after the first has its number. */
type Numbered = CoverCount & { readonly copy?: number };

const keyOf = (cover: Numbered) =>
  JSON.stringify([cover.instance, cover.label, cover.message, placeOf(cover), String(cover.copy ?? 1).padStart(9)]);

/** The covers of one run, told apart so that merging cannot hide one that was missed behind one that was hit. */
export function numbered(covers: readonly CoverCount[]): Numbered[] {
  const copies = new Map<string, number>();
  return covers.map((cover) => {
    const key = keyOf(cover);
    const copy = (copies.get(key) ?? 0) + 1;
    copies.set(key, copy);
    return copy > 1 ? { ...cover, copy } : cover;
  });
}

/** Adds up the counts of each cover statement of each instance, over any number of runs. */
export function mergeCovers(covers: Iterable<CoverCount>): CoverCount[] {
  const merged = new Map<string, CoverCount>();
  for (const cover of covers) {
    const key = keyOf(cover);
    merged.set(key, { ...cover, count: cover.count + (merged.get(key)?.count ?? 0) });
  }
  return [...merged].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, cover]) => cover);
}

/** Merges cover counts and writes them as a table, under a line that says how many were hit. */
export function coverReport(covers: Iterable<CoverCount>): string {
  const merged = mergeCovers(covers);
  const rows = merged.map((cover: Numbered) => {
    const text = [cover.label, cover.message.trim()].filter(Boolean).join(": ");
    const name = cover.copy ? `${text} #${cover.copy}` : text;
    return [String(cover.count || "never"), cover.instance, name.replace(/\p{Cc}/gu, " "), placeOf(cover)];
  });
  const widths = [0, 1, 2, 3].map((column) => rows.reduce((most, row) => Math.max(most, row[column]!.length), 0));
  const lines = rows.map((row) =>
    row.map((cell, i) => (i === 0 ? cell.padStart(widths[i]! + 2) : cell.padEnd(widths[i]!))),
  );
  const heading = `${merged.filter(({ count }) => count > 0).length} of ${merged.length} covers hit`;
  return [heading, ...lines.map((cells) => cells.join("  ").trimEnd())].join("\n");
}
