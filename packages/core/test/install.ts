import { mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { afterAll } from "vitest";
import { bundleOf } from "../../../rolldown.config.ts";

export const packagePath = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Makes a project with a built copy of this package installed, which lasts as long as the test file. */
export async function install() {
  const project = realpathSync(mkdtempSync(join(tmpdir(), "hdl-core-")));
  afterAll(() => rmSync(project, { recursive: true }));
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  for (const name of ["core", "ir"]) {
    const [from, to] = [packagePath(`../${name}`), join(project, "node_modules/@hdl", name)];
    const bundle = bundleOf(from);
    await build({ ...bundle, output: { ...bundle.output, dir: join(to, "dist") } });
    const withoutSource = (key, value) => (key === "hdl-source" ? undefined : value);
    writeFileSync(
      join(to, "package.json"),
      JSON.stringify(JSON.parse(readFileSync(join(from, "package.json"), "utf8"), withoutSource)),
    );
  }
  symlinkSync(realpathSync(packagePath("node_modules/js-tokens")), join(project, "node_modules/js-tokens"), "junction");
  return project;
}
