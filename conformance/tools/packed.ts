// Installs our packages as their users get them: from packed tarballs, in a project outside the workspace.
import { readFileSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { repositoryRoot, withFiles } from "./files.js";
import { hdlScript } from "./hdl.js";
import { run } from "./process.js";

type Ranges = Record<string, string>;

interface Manifest {
  dependencies?: Ranges;
  devDependencies?: Ranges;
  peerDependencies?: Ranges;
  peerDependenciesMeta?: Record<string, { optional?: boolean }>;
}

/** The path of each package's tarball, by the package's name. */
export type Tarballs = Readonly<Record<string, string>>;

const isOurs = (name: string) => name.startsWith("@hdl/");
const folderOf = (name: string) => join(repositoryRoot, "packages", name.slice("@hdl/".length));
const manifestIn = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

function requiredBy({ dependencies, peerDependencies, peerDependenciesMeta }: Manifest): string[] {
  const names = Object.keys({ ...dependencies, ...peerDependencies });
  return names.filter((name) => isOurs(name) && !peerDependenciesMeta?.[name]?.optional);
}

/** Some of our packages, and all of ours that they need. */
function withRequired(names: readonly string[]): string[] {
  const all = new Set(names);
  for (const name of all) for (const required of requiredBy(manifestIn(folderOf(name)))) all.add(required);
  return [...all];
}

/** Builds and packs some of our packages and those that they need, and calls `use` while the tarballs exist. */
export async function withTarballs<T>(names: readonly string[], use: (tarballs: Tarballs) => Promise<T>): Promise<T> {
  await hdlScript();
  return withFiles({}, async (directory) => {
    const packed = withRequired(names);
    const pack = ["pack", "--out", join(directory, "%s.tgz")];
    const filters = packed.flatMap((name) => ["--filter", name]);
    await run("npm", ["run", "-s", "pnpm", "--", ...filters, ...pack], { cwd: repositoryRoot });
    const pathOf = (name: string) => join(directory, `${name.replace("@hdl/", "hdl-")}.tgz`);
    return use(Object.fromEntries(packed.map((name) => [name, pathOf(name)])));
  });
}

/**
 * Runs `npm install` in a project. First its manifest is pointed at a tarball for each of our packages that it needs,
 * however indirectly, so that none comes from a registry. Gives their names.
 */
export async function installFromTarballs(project: string, tarballs: Tarballs): Promise<string[]> {
  const manifest = manifestIn(project);
  const needed = withRequired([...requiredBy(manifest), ...Object.keys(manifest.devDependencies ?? {}).filter(isOurs)]);
  for (const name of needed) {
    if (!tarballs[name]) throw new Error(`The project needs ${name}, which was not packed`);
    const section = manifest.dependencies?.[name] ? "dependencies" : "devDependencies";
    manifest[section] = { ...manifest[section], [name]: `file:${tarballs[name]}` };
  }
  await writeFile(join(project, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  await run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund"], { cwd: project });

  const lock = JSON.parse(await readFile(join(project, "package-lock.json"), "utf8"));
  for (const [path, { resolved }] of Object.entries<{ resolved?: string }>(lock.packages)) {
    if (/node_modules\/@hdl\/[^/]+$/.test(path) && !resolved?.startsWith("file:"))
      throw new Error(`${path} did not come from a tarball`);
  }
  return needed;
}
