import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { create } from "tar";

type Ranges = Record<string, string>;

interface Manifest {
  readonly version: string;
  readonly files: readonly string[];
  dependencies?: Ranges;
  peerDependencies?: Ranges;
  devDependencies?: Ranges;
  scripts?: Ranges;
}

const require = createRequire(import.meta.url);

function installed(name: string): { folder: string; manifest: Manifest } {
  const file = require.resolve(`${name}/package.json`);
  return { folder: dirname(file), manifest: JSON.parse(readFileSync(file, "utf8")) };
}

/** In a checkout the ranges are `workspace:^`, which mean nothing outside it. */
function publishable(manifest: Manifest): Manifest {
  const { devDependencies: _dev, scripts: _scripts, ...kept } = manifest;
  for (const ranges of [kept.dependencies ?? {}, kept.peerDependencies ?? {}]) {
    for (const [name, range] of Object.entries(ranges)) {
      if (range.startsWith("workspace:")) ranges[name] = `^${installed(name).manifest.version}`;
    }
  }
  return kept;
}

function pack(name: string, file: string): void {
  const { folder, manifest } = installed(name);
  const staging = mkdtempSync(join(tmpdir(), "hdl-pack-"));
  try {
    for (const entry of [...manifest.files, "README.md", "LICENSE"]) {
      const source = join(folder, entry);
      if (existsSync(source)) cpSync(source, join(staging, "package", entry), { recursive: true });
    }
    writeFileSync(join(staging, "package/package.json"), JSON.stringify(publishable(manifest), null, 2));
    create({ sync: true, file, cwd: staging, gzip: true, portable: true, noMtime: true }, ["package"]);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/**
 * Packs this command and the packages installed with it into a project's `vendor` folder, and gives the specifier of
 * each. The project then needs no registry for them, and no path outside itself.
 */
export function vendorPackages(project: string): Ranges {
  const command = "@hdl/cli";
  const names = [command, ...Object.keys(installed(command).manifest.dependencies ?? {})];
  const specifiers: Ranges = {};
  mkdirSync(join(project, "vendor"));
  for (const name of names.filter((name) => name.startsWith("@hdl/"))) {
    const file = `vendor/${name.replace("@hdl/", "hdl-")}.tgz`;
    pack(name, join(project, file));
    specifiers[name] = `file:${file}`;
  }
  return specifiers;
}
