// `npm run bench`: measures hdl beside its peers. docs/performance.md describes the options.
import { parseArgs } from "node:util";
import buildPackages from "../conformance/tools/build.js";
import { repositoryRoot, writeFiles } from "../conformance/tools/files.js";
import { watchProcessors } from "./harness/measure.js";
import { performanceFiles } from "./harness/page.js";
import { describeMachine, type Result, saveResults } from "./harness/results.js";
import type { Suite } from "./harness/suite.js";
import { formatTables } from "./harness/tables.js";
import { suites } from "./suites/index.js";

function readCommandLine() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      only: { type: "string" },
      "reuse-builds": { type: "boolean", default: false },
      "no-save": { type: "boolean", default: false },
      page: { type: "boolean", default: false },
    },
  });
  const named = select(suites, positionals);
  const benchmarks = select(
    named.flatMap((suite) => suite.benchmarks),
    values.only?.split(",") ?? [],
  );
  return { ...values, benchmarks: new Set(values.page ? [] : benchmarks) };
}

/** The items with some names, or all of them for none. */
function select<T extends { name: string }>(items: readonly T[], names: readonly string[]): readonly T[] {
  const known = new Set(items.map(({ name }) => name));
  const unknown = names.find((name) => !known.has(name));
  if (unknown !== undefined) throw new Error(`There is no "${unknown}". Choose from: ${[...known].join(", ")}`);
  return names.length === 0 ? items : items.filter(({ name }) => names.includes(name));
}

async function runSuite(suite: Suite, options: ReturnType<typeof readCommandLine>): Promise<void> {
  const results: Record<string, Result> = {};
  for (const benchmark of suite.benchmarks.filter((benchmark) => options.benchmarks.has(benchmark))) {
    await buildPackages();
    const [start, use] = [performance.now(), watchProcessors()];
    const rows = await benchmark.run({ reuseBuilds: options["reuse-builds"] });
    results[benchmark.name] = { machine: describeMachine(), otherCores: use().otherCores, rows };
    console.error(`${suite.name}, ${benchmark.name}: took ${Math.round((performance.now() - start) / 1000)} s`);
    if (!options["no-save"]) saveResults(suite, results);
  }
  if (Object.keys(results).length > 0) console.log(`\n${suite.title}\n\n${formatTables(suite, results)}\n`);
}

let isCallValid = false;
try {
  const options = readCommandLine();
  isCallValid = true;
  try {
    for (const suite of suites) await runSuite(suite, options);
  } finally {
    if (!options["no-save"]) await writeFiles(repositoryRoot, performanceFiles(suites));
  }
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = isCallValid ? 1 : 2;
}
