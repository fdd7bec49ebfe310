import type { Results } from "./results.js";
import { type Row, ratioOf, reaches, type Suite } from "./suite.js";
import { formatNumber, rowsByMeasure } from "./tables.js";

const width = 760;
const lineHeight = 20;
const plot = { left: 190, right: 700, top: 56 };
const ticks = [0.25, 0.5, 1, 2, 5, 10, 20, 50, 100];
const colours = { met: "#2a7ab9", missed: "#d9730d", grid: "#e3e3e3", text: "#222" };

/** Every ratio that has a target, as bars on a logarithmic scale that start where ours equals the peer. */
export function drawChart(suites: readonly { suite: Suite; results: Results }[]): string {
  const lines = suites.flatMap(({ suite, results }) =>
    [...rowsByMeasure(results)].flatMap(([measure, rows]) => {
      const bars = rows.filter(({ row }) => row.peer !== undefined && row.target !== undefined);
      const heading = (y: number) => text(12, y, `${measure}, against ${suite.peer}`, 'font-weight="bold"');
      return bars.length === 0
        ? []
        : [
            heading,
            ...bars.map(
              ({ name, row }) =>
                (y: number) =>
                  bar(name, row, y),
            ),
          ];
    }),
  );
  const bottom = plot.top + lines.length * lineHeight;
  const grid = ticks.flatMap((tick) => [
    `<path d="M${xOf(tick)} ${plot.top - 12}V${bottom}" stroke="${tick === 1 ? "#999" : colours.grid}"/>`,
    text(xOf(tick), plot.top - 18, `${tick}×`, 'text-anchor="middle"'),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${bottom + 8}" font-family="sans-serif" font-size="12" fill="${colours.text}">`,
    "<title>How many times better hdl is than each peer</title>",
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(12, 18, "How many times better hdl is. A black mark is the target; an orange bar misses it."),
    ...grid,
    ...lines.map((draw, i) => draw(plot.top + i * lineHeight + 10)),
    "</svg>\n",
  ].join("\n");
}

function xOf(ratio: number): number {
  const [least, most] = [ticks[0]!, ticks.at(-1)!];
  const fraction = Math.log(Math.min(Math.max(ratio, least), most) / least) / Math.log(most / least);
  return Math.round(plot.left + fraction * (plot.right - plot.left));
}

function bar(name: string, row: Row, y: number): string {
  const ratio = ratioOf(row)!;
  const colour = reaches(row, row.target!) ? colours.met : colours.missed;
  return [
    text(24, y, name),
    `<path d="M${xOf(1)} ${y - 4}H${xOf(ratio)}" stroke="${colour}" stroke-width="12"/>`,
    `<path d="M${xOf(row.target!)} ${y - 12}v16" stroke="#000" stroke-width="2"/>`,
    text(Math.max(xOf(1), xOf(ratio), xOf(row.target!)) + 6, y, `${formatNumber(ratio)}×`),
  ].join("");
}

function text(x: number, y: number, content: string, attributes = ""): string {
  return `<text x="${x}" y="${y}" ${attributes}>${content.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</text>`;
}
