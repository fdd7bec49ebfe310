import { formatValue, isLevel, type Wave, type Waveform, type WaveStyle } from "./waveform.js";

const heading = "cycle";
const leastCell = 4;
const pageColumns = 110;

const printable = (text: string) => text.replace(/\p{Cc}/gu, " ");

/** Gives a cell's text from its position, its width, and whether it starts a page. */
type Row = (position: number, width: number, first: boolean) => string;

function levelRow({ values }: Wave): Row {
  return (position, width, first) => {
    const [before, value] = [values[position - 1], values[position]];
    if (value === undefined) return " ".repeat(width);
    const edge = first || before === undefined || before === value ? "" : value ? "/" : "\\";
    return edge.padEnd(width, value ? "‾" : "_");
  };
}

function valueRow(labels: readonly string[]): Row {
  return (position, width, first) => {
    const label = labels[position]!;
    return (label && (first || label !== labels[position - 1]) ? `|${label}` : "").padEnd(width);
  };
}

/**
 * Draws a waveform as text, a row for each signal and a column for each cycle. It has no trailing spaces and no
 * colour, so it suits snapshots. A long one is cut into blocks.
 */
export function waveformText({ firstCycle, waves }: Waveform, style: WaveStyle = {}): string {
  const length = waves[0]?.values.length ?? 0;
  const widths = Array.from({ length }, (_, i) => Math.max(leastCell, String(firstCycle + i).length + 2));
  const rows = waves.map((wave): Row => {
    if (isLevel(wave.type)) return levelRow(wave);
    const labels = wave.values.map((value) =>
      value === undefined ? "" : printable(formatValue(value, wave.type, style)),
    );
    for (const [i, label] of labels.entries()) widths[i] = Math.max(widths[i]!, label.length + 2);
    return valueRow(labels);
  });
  rows.unshift((position, width) => ` ${firstCycle + position}`.padEnd(width));
  const names = [heading, ...waves.map(({ name }) => printable(name))];
  const margin = names.reduce((longest, name) => Math.max(longest, name.length), 0) + 1;

  const pages: string[] = [];
  for (let start = 0, end = 0; start < length; start = end) {
    let columns = margin + widths[end++]!;
    while (end < length && columns + widths[end]! <= pageColumns) columns += widths[end++]!;
    const cells = (row: Row) => widths.slice(start, end).map((width, i) => row(start + i, width, i === 0));
    pages.push(rows.map((row, i) => (names[i]!.padEnd(margin) + cells(row).join("")).trimEnd()).join("\n"));
  }
  return pages.join("\n\n");
}
