// Rewrites the tables of docs/conformance-verilog.md: `npm run conformance:verilog [proofs|cells]`.
// HDL_PROOF_SECONDS limits each run of a tool in a proof, and HDL_CELL_SECONDS each synthesis.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { repositoryRoot } from "../tools/files.js";
import { goalsOf, type Outcome, proveAll } from "./proofs.js";
import { compilingCircuits } from "./references.js";
import { cellsOf, processors } from "./sizes.js";

const page = join(repositoryRoot, "docs", "conformance-verilog.md");
const proofSeconds = Number(process.env.HDL_PROOF_SECONDS ?? 45);
const cellSeconds = Number(process.env.HDL_CELL_SECONDS ?? 1800);

function table(heading: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  return [heading, heading.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

function grouped(outcomes: readonly Outcome[], describe: (outcome: Outcome) => string): (string | number)[][] {
  const groups = new Map<string, string[]>();
  for (const outcome of outcomes) {
    const key = describe(outcome);
    groups.set(key, [...(groups.get(key) ?? []), `\`${outcome.name}\``]);
  }
  return [...groups].sort().map(([key, names]) => [key, names.length, names.join(", ")]);
}

async function proofs(): Promise<string> {
  const log = ({ name, reference, proof }: Outcome) => console.error(`${name}, ${reference}: ${JSON.stringify(proof)}`);
  const outcomes = await proveAll(compilingCircuits().flatMap(goalsOf), proofSeconds, log);
  if (outcomes.some(({ proof }) => proof.verdict === "different")) process.exitCode = 1;
  const proved = outcomes.filter(({ proof }) => proof.verdict === "equivalent");
  const open = outcomes.filter(({ proof }) => proof.verdict !== "equivalent");
  const detail = ({ proof, reference }: Outcome) => ("kind" in proof ? `${proof.kind}, ${reference}` : proof.reason);
  return [
    `${proved.length} of ${outcomes.length} are proved.`,
    table(["proof and reference", "count", "circuits"], grouped(proved, detail)),
    table(["not proved, because", "count", "circuits"], grouped(open, detail)),
  ].join("\n\n");
}

async function cells(): Promise<string> {
  const rows = [];
  for (const name of processors) {
    const figures = await cellsOf(name, cellSeconds).then(
      ({ ours, firtool }) => [ours, firtool, (ours / firtool).toFixed(3)],
      (error: Error) => {
        if (!error.message.includes("did not finish")) throw error;
        return ["", "", `not measured: ${error.message}`];
      },
    );
    rows.push([`\`${name}\``, ...figures]);
    console.error(rows.at(-1)!.join(" "));
  }
  return table(["circuit", "ours", "firtool 1.62.1", "ratio"], rows);
}

const wanted = process.argv.slice(2);
for (const [name, make] of Object.entries({ proofs, cells })) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  const text = await make();
  const section = new RegExp(`(?<=<!-- ${name} -->\n).*(?=<!-- /${name} -->)`, "s");
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(section, () => `\n${text}\n\n`),
  );
}
