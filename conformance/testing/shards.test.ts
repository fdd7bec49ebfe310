// examples/regression, run whole and as three shards, on the built packages.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { repositoryRoot, withFiles } from "../tools/files.js";
import { attempt } from "../tools/process.js";

async function vitest(args, env = {}) {
  const command = [join(repositoryRoot, "node_modules/vitest/vitest.mjs"), "run", "--maxWorkers=1", ...args];
  return attempt(process.execPath, command, {
    cwd: join(repositoryRoot, "examples/regression"),
    env: { NO_COLOR: "1", ...env },
  });
}

const coverTable = ({ stdout }) => /^\d+ of \d+ covers hit(\n +\S+ +Slot.*)+/m.exec(stdout)[0];

test("three shards each run a third of the seeds, and merge into the results and covers of one run", () =>
  withFiles({}, async (folder) => {
    const seeds = [];
    for (const shard of [1, 2, 3]) {
      const [blob, json] = [join(folder, "blobs", `${shard}.json`), join(folder, `${shard}.json`)];
      const reporters = [
        "--reporter=blob",
        `--outputFile.blob=${blob}`,
        "--reporter=json",
        `--outputFile.json=${json}`,
      ];
      expect(await vitest([`--shard=${shard}/3`, ...reporters])).toMatchObject({ status: 0 });
      const { testResults } = JSON.parse(readFileSync(json, "utf8"));
      seeds.push(testResults.flatMap(({ assertionResults }) => assertionResults.map(({ title }) => title)));
    }
    expect([seeds.map(({ length }) => length), new Set(seeds.flat()).size]).toEqual([[10, 10, 10], 30]);
    const [merged, whole] = [await vitest([`--merge-reports=${join(folder, "blobs")}`]), await vitest([])];
    expect(merged.stdout).toContain("30 passed (30)");
    expect(coverTable(merged)).toMatch(/^2 of 2 covers hit/);
    expect(coverTable(merged)).toBe(coverTable(whole));
  }));

test("a shard has the same slice in whatever order the projects are found", async () => {
  const script = `import { createVitest } from "vitest/node";
    const runner = await createVitest("test", { root: "examples/regression", shard: "1/3", watch: false });
    const found = await runner.globTestSpecifications();
    const sequencer = new runner.config.sequence.sequencer(runner);
    for (const order of [found, found.toReversed()])
      for (const { project } of await sequencer.shard(order)) console.log(project.name);
    await runner.close();`;
  expect(await attempt(process.execPath, ["--input-type=module", "-e", script], { cwd: repositoryRoot })).toMatchObject(
    {
      status: 0,
      stdout: "sweep-1\nsweep-1\n",
    },
  );
});

test("HDL_SEED runs that seed alone", async () => {
  const { status, stdout } = await vitest(["--reporter=verbose"], { HDL_SEED: "1234" });
  expect([status, stdout.match(/seed \d+/g)]).toEqual([0, ["seed 1234"]]);
});

test("the same testbenches run under node:test", async () => {
  const args = ["--import=tsx", "--test-reporter=tap", "bench/testbenches/under-node.ts"];
  expect(await attempt(process.execPath, args, { cwd: repositoryRoot })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("# pass 50"),
  });
});
