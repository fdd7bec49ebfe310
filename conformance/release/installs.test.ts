// Installs the packages as a user would, outside the checkout.
import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { afterAll, beforeAll, expect, test } from "vitest";
import { dependOn, packAll, packageNames } from "../../scripts/local-packages.js";
import { repositoryRoot, withFiles, writeFiles } from "../tools/files.js";
import { hdl } from "../tools/hdl.js";
import { install } from "../tools/packed.js";
import { attempt, run } from "../tools/process.js";
import { isFullRun } from "../tools/scope.js";

const design = (annotation) => `
import { defineModule, elaborate, IO, Output, RegInit, UInt } from "@hdl/core";
import { emitVerilog } from "@hdl/verilog";
const Counter = defineModule("Counter", (width${annotation}) => {
  const value = IO(Output(UInt(width)));
  const count = RegInit(UInt(width), 0);
  count.assign(count.add(1));
  value.assign(count);
});
console.log(emitVerilog(elaborate(() => Counter(8))));
`;
const sources = { "plain.js": design(""), "typed.ts": design(": number") };
const tool = (name) => join(repositoryRoot, "node_modules/.bin", name);

async function expectVerilog(cwd) {
  const settings = ["--strict", "--module", "nodenext", "--target", "es2023", "--sourceMap"];
  await run(tool("tsc"), ["typed.ts", ...settings], { cwd });
  for (const script of ["plain.js", "typed.js"]) {
    expect((await run(process.execPath, [script], { cwd })).stdout).toContain("count <= count + 8'h1;");
  }
}

let packed = "";
let tarballs = {};
beforeAll(async () => {
  packed = await mkdtemp(join(tmpdir(), "hdl-packed-"));
  tarballs = packAll(packed);
});
afterAll(() => rm(packed, { recursive: true }));

test.for(["npm", "pnpm"])("with %s, core and verilog alone emit Verilog", (manager) =>
  withFiles(sources, async (project) => {
    dependOn(project, tarballs, ["core", "verilog"]);
    await install(manager, project);
    await expectVerilog(project);
  }),
);

test("the commands of docs/install.md work from a git URL, on what is committed", () =>
  withFiles({}, async (parent) => {
    await run("git", ["clone", "-q", "--depth=1", pathToFileURL(repositoryRoot).href, "hdl"], { cwd: parent });
    // The build is the same, so the clone may take it from this checkout's cache.
    const env = { TURBO_CACHE_DIR: join(repositoryRoot, ".turbo/cache") };
    await run("npm", ["--prefix", "hdl", "run", "add-to", "--", "design", "core", "verilog"], { cwd: parent, env });
    const project = join(parent, "design");
    await writeFiles(project, sources);
    await install("npm", project);
    expect(readdirSync(join(project, "node_modules/@hdl"))).toEqual(["core", "firrtl", "ir", "verilog"]);
    await expectVerilog(project);
  }));

test.for(isFullRun ? ["npm", "pnpm"] : ["npm"])("with %s, the starter project tests, emits and lints", (manager) =>
  withFiles({}, async (cwd) => {
    expect((await hdl(["init", cwd])).status).toBe(0);
    await install(manager, cwd);
    expect((await run("npm", ["test"], { cwd, env: { NO_COLOR: "1" } })).stdout).toContain("1 passed");
    await run("npm", ["run", "verilog"], { cwd });
    expect(readFileSync(join(cwd, "build/Blinker.v"), "utf8")).toContain("module Blinker");
    appendFileSync(join(cwd, "src/blinker.ts"), "export const wrong = (signal: Bool) => !signal;\n");
    const { status, stdout } = await attempt("npm", ["run", "lint"], { cwd });
    expect(status).toBe(1);
    expect(stdout).toMatch(/hdl\/no-signal-as-boolean\s+✖ 1 problem/);
  }),
);

test.for(packageNames)("@hdl/%s passes publint and are-the-types-wrong", async (name) => {
  const file = tarballs[`@hdl/${name}`];
  const tarball = new Uint8Array(readFileSync(file)).buffer;
  expect((await publint({ pack: { tarball }, level: "warning" })).messages).toEqual([]);
  expect((await run("tar", ["-tf", file])).stdout.split("\n")).toEqual(
    expect.arrayContaining(["package/README.md", "package/LICENSE"]),
  );
  await run(tool("attw"), [file, "--profile", "esm-only", "--no-definitely-typed"]);
});
