import type { Results } from "./results.js";
import { type Row, ratioOf, reaches, type Suite, type Unit } from "./suite.js";

/** Above this much work by other programs, in cores, a figure is marked as disturbed. */
export const quietCores = 0.15;

export function formatNumber(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

/** A suite's rows with the names of their benchmarks, by what they measure. */
export function rowsByMeasure(results: Results): Map<string, { name: string; row: Row }[]> {
  const groups = new Map<string, { name: string; row: Row }[]>();
  for (const [name, { rows }] of Object.entries(results)) {
    for (const row of rows) groups.set(row.measure, [...(groups.get(row.measure) ?? []), { name, row }]);
  }
  return groups;
}

/** A Markdown table for each measure, aligned so that it also reads well in a terminal, and then the notes. */
export function formatTables(suite: Suite, results: Results): string {
  const tables = [...rowsByMeasure(results)].map(([measure, rows]) => {
    const cells = rows.map(({ name, row }) => [name, ...cellsOf(row)]);
    const notes = rows.flatMap(({ name, row }) => (row.note ? [`- ${name}: ${row.note}`] : []));
    return [table([measure, "hdl", suite.peer, "times better", "target", "aim"], cells), notes.join("\n")];
  });
  const disturbed = Object.entries(results)
    .filter(([, { otherCores }]) => otherCores > quietCores)
    .map(([name, { otherCores }]) => `${name} (${otherCores.toFixed(1)})`);
  const warning = disturbed.length > 0 ? `Measured while other programs kept cores busy: ${disturbed.join(", ")}.` : "";
  return [...tables.flat(), warning].filter(Boolean).join("\n\n");
}

function quantity(value: number | undefined, unit: Unit): string {
  return value === undefined ? "" : `${formatNumber(value)}${unit === "growth" ? "×" : ` ${unit}`}`;
}

function cellsOf(row: Row): string[] {
  const ratio = ratioOf(row);
  const verdict = (goal: number | undefined, missed: string) => {
    if (goal === undefined) return "";
    return `${ratio === undefined ? `≤ ${quantity(goal, row.unit)}` : goal}: ${reaches(row, goal) ? "met" : missed}`;
  };
  const shownRatio = ratio === undefined ? "" : formatNumber(ratio);
  return [
    quantity(row.ours, row.unit),
    quantity(row.peer, row.unit),
    shownRatio,
    verdict(row.target, "**missed**"),
    verdict(row.aim, "missed"),
  ];
}

function table(headings: string[], rows: string[][]): string {
  const columns = headings
    .map((heading, i) => [heading, ...rows.map((cells) => cells[i]!)])
    .filter((column) => column.slice(1).some(Boolean))
    .map((column) => {
      const width = Math.max(...column.map((cell) => cell.length));
      return column.map((cell) => cell.padEnd(width)).toSpliced(1, 0, "-".repeat(width));
    });
  return columns[0]!.map((_, line) => `| ${columns.map((column) => column[line]).join(" | ")} |`).join("\n");
}
