// Runs `changeset version` on a copy of the manifests.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { packageNames } from "../scripts/local-packages.js";

const root = fileURLToPath(new URL("..", import.meta.url));

// Every package depends on ir, and the libraries have core as a peer.
test.for(["ir", "core"])("a new minor version of @hdl/%s changes no other package", (bumped) => {
  const copy = mkdtempSync(join(tmpdir(), "hdl-versions-"));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  const manifests = packageNames.map((name) => `packages/${name}/package.json`);
  for (const file of ["package.json", "pnpm-workspace.yaml", ".changeset/config.json", ...manifests]) {
    cpSync(join(root, file), join(copy, file));
  }
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"), "junction");
  writeFileSync(join(copy, ".changeset/change.md"), `---\n"@hdl/${bumped}": minor\n---\n\nA change.\n`);
  execFileSync(process.execPath, [join(root, "node_modules/@changesets/cli/bin.js"), "version"], { cwd: copy });

  const changed = manifests.filter((file) => !readFileSync(join(copy, file)).equals(readFileSync(join(root, file))));
  expect(changed).toEqual([`packages/${bumped}/package.json`]);
});
