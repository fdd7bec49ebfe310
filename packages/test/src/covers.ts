import type { CoverCount } from "@hdl/sim";

const placeOf = ({ location }: CoverCount) => (location ? `${location.file}:${location.line}:${location.column}` : "");

/** Adds up the counts of each cover statement of each instance, over any number of runs. */
export function mergeCovers(covers: Iterable<CoverCount>): CoverCount[] {
  const merged = new Map<string, CoverCount>();
  for (const cover of covers) {
    const key = JSON.stringify([cover.instance, cover.label, cover.message, placeOf(cover)]);
    merged.set(key, { ...cover, count: cover.count + (merged.get(key)?.count ?? 0) });
  }
  return [...merged].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, cover]) => cover);
}

/** Merges cover counts and writes them as a table, under a line that says how many were hit. */
export function coverReport(covers: Iterable<CoverCount>): string {
  const merged = mergeCovers(covers);
  const rows = merged.map((cover) => {
    const name = [cover.label, cover.message.trim()].filter(Boolean).join(": ");
    return [String(cover.count || "never"), cover.instance, name.replace(/\p{Cc}/gu, " "), placeOf(cover)];
  });
  const widths = [0, 1, 2, 3].map((column) => rows.reduce((most, row) => Math.max(most, row[column]!.length), 0));
  const lines = rows.map((row) =>
    row.map((cell, i) => (i === 0 ? cell.padStart(widths[i]! + 2) : cell.padEnd(widths[i]!))),
  );
  const heading = `${merged.filter(({ count }) => count > 0).length} of ${merged.length} covers hit`;
  return [heading, ...lines.map((cells) => cells.join("  ").trimEnd())].join("\n");
}
