import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { afterAll } from "vitest";

export const packagePath = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Makes a project with a compiled copy of this package installed, which lasts as long as the test file. */
export function install() {
  const project = realpathSync(mkdtempSync(join(tmpdir(), "hdl-core-")));
  afterAll(() => rmSync(project, { recursive: true }));
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  for (const name of ["core", "ir"]) {
    const [from, to] = [packagePath(`../${name}`), join(project, "node_modules/@hdl", name)];
    const sources = readdirSync(join(from, "src"), { recursive: true }).filter((file) => file.endsWith(".ts"));
    buildSync({
      entryPoints: sources.map((file) => join(from, "src", file)),
      outdir: join(to, "dist"),
      target: "node20",
    });
    const withoutSource = (key, value) => (key === "hdl-source" ? undefined : value);
    writeFileSync(
      join(to, "package.json"),
      JSON.stringify(JSON.parse(readFileSync(join(from, "package.json"), "utf8"), withoutSource)),
    );
  }
  symlinkSync(realpathSync(packagePath("node_modules/js-tokens")), join(project, "node_modules/js-tokens"), "junction");
  return project;
}
