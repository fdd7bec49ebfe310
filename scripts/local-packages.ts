import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/** The packages' names, without `@hdl/`. */
export const packageNames = readdirSync(join(root, "packages"));

/** Packs each built package into a folder, as it would be published, and gives the tarballs by full name. */
export function packAll(folder: string): Record<string, string> {
  const args = ["run", "-s", "pnpm", "--", "--filter", "@hdl/*", "pack", "--pack-destination", folder];
  execFileSync("npm", args, { cwd: root, stdio: ["ignore", "ignore", "inherit"] });
  const entries = packageNames.map((name) => {
    const { version } = JSON.parse(readFileSync(join(root, "packages", name, "package.json"), "utf8"));
    return [`@hdl/${name}`, join(folder, `hdl-${name}-${version}.tgz`)];
  });
  return Object.fromEntries(entries);
}

/**
 * Makes a project, new or not, depend on some of the tarballs. Overrides send npm and pnpm to the others, so that
 * neither looks for an `@hdl` package in a registry. The paths are absolute because npm misreads relative overrides.
 */
export function dependOn(project: string, tarballs: Record<string, string>, names: readonly string[]): void {
  const file = join(project, "package.json");
  const manifest = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : { private: true, type: "module" };
  const overrides = Object.fromEntries(Object.entries(tarballs).map(([name, path]) => [name, `file:${path}`]));
  manifest.dependencies ??= {};
  for (const [name, specifier] of Object.entries(overrides)) {
    // npm refuses an override that differs from a direct dependency, so those that exist are pointed here too.
    const listed = [manifest.dependencies, manifest.devDependencies].find((section) => section?.[name]);
    if (listed) listed[name] = specifier;
    else if (names.includes(name.replace("@hdl/", ""))) manifest.dependencies[name] = specifier;
  }
  manifest.overrides = { ...manifest.overrides, ...overrides };
  manifest.pnpm = { ...manifest.pnpm, overrides: { ...manifest.pnpm?.overrides, ...overrides } };
  mkdirSync(project, { recursive: true });
  writeFileSync(file, `${JSON.stringify(manifest, null, 2)}\n`);
}
