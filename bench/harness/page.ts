import type { Files } from "../../conformance/tools/files.js";
import { drawChart } from "./chart.js";
import { readResults } from "./results.js";
import type { Suite } from "./suite.js";
import { formatTables } from "./tables.js";

/** The page of measured figures and its chart, by their paths in the repository, from the stored results. */
export function performanceFiles(suites: readonly Suite[]): Files {
  const measured = suites.map((suite) => ({ suite, results: readResults(suite) }));
  const machines = new Set(measured.flatMap(({ results }) => Object.values(results).map(({ machine }) => machine)));
  const sections = measured.map(({ suite, results }) => {
    const tables = formatTables(suite, results) || "Not measured yet.";
    return `## ${suite.title}\n\n\`npm run bench -- ${suite.name}\`. ${suite.method}\n\n${tables}\n`;
  });
  const page = `<!-- Written by \`npm run bench\` from bench/results. The text is in bench/suites and bench/harness/page.ts. -->

# Performance

Each figure is measured beside its peer, in one run, on ${[...machines].join("; or ")}.

![How many times better hdl is than each peer](performance.svg)

${sections.join("\n")}
## Running the benchmarks

They need Linux, GNU time, and the tools and corpus of the [conformance checks](conformance.md). The peers are installed
on first use. A run prints its tables, stores them in \`bench/results\`, and writes this page again.

| command | does |
| --- | --- |
| \`npm run bench\` | Every suite. |
| \`npm run bench -- compile simulate\` | The suites named. |
| \`npm run bench -- --only rocket-small,FPU\` | The benchmarks named. The others keep their stored results. |
| \`npm run bench -- --reuse-builds\` | Runs Verilator's simulations afresh, but takes their builds and build times from an earlier run. |
| \`npm run bench -- --no-save\` | Only prints. |
| \`npm run bench -- --page\` | Only writes this page, from the stored results. |
`;
  return { "docs/performance.md": page, "docs/performance.svg": drawChart(measured) };
}
