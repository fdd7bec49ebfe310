// Rewrites the table of docs/conformance-stdlib.md: `npm run conformance:stdlib`.
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { repositoryRoot } from "../tools/files.js";
import { cellsOf, prove } from "./compare.js";
import { comparisons } from "./comparisons/index.js";
import { chiselReferences } from "./references.js";

const { verilog } = await chiselReferences(comparisons);
const rows: string[] = [];
const count = { proved: 0, smaller: 0, larger: 0 };
for (const comparison of comparisons) {
  const { component, parameters, version } = comparison;
  const proof = await prove(comparison, verilog.get(comparison)!);
  const { ours, chisel } = await cellsOf(comparison, verilog.get(comparison)!);
  if (proof.verdict === "equivalent") count.proved++;
  if (ours !== chisel) count[ours < chisel ? "smaller" : "larger"]++;
  const outcome = proof.verdict === "equivalent" ? proof.kind : `not proved: ${proof.reason}`;
  rows.push(`| ${component} | ${parameters}${version ? ` (${version})` : ""} | ${outcome} | ${ours} | ${chisel} |`);
  console.error(rows.at(-1));
}

const section = `<!-- comparisons -->

${count.proved} of ${rows.length} are proved. Ours has fewer cells in ${count.smaller}, and more in ${count.larger || "none"}.

| component | parameters | proof | our cells | Chisel's |
| --- | --- | --- | --: | --: |
${rows.join("\n")}

<!-- /comparisons -->`;
const page = join(repositoryRoot, "docs", "conformance-stdlib.md");
const text = await readFile(page, "utf8");
await writeFile(
  page,
  text.replace(/<!-- comparisons -->.*<!-- \/comparisons -->/s, () => section),
);
if (count.proved < rows.length || count.larger > 0) process.exitCode = 1;
