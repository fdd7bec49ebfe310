// Installs our packages as their users get them: from packed tarballs, in a project outside the workspace.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { repositoryRoot } from "./files.js";
import { run } from "./process.js";

const { packageManager } = JSON.parse(await readFile(join(repositoryRoot, "package.json"), "utf8"));

const managers = {
  npm: { command: "npm", args: ["install", "--no-audit"], lockfile: "package-lock.json" },
  pnpm: { command: "npx", args: ["-y", packageManager, "install"], lockfile: "pnpm-lock.yaml" },
};

/** Installs a project's dependencies, and throws if one of ours came from anywhere but a tarball. */
export async function install(manager: keyof typeof managers, project: string): Promise<void> {
  const { command, args, lockfile } = managers[manager];
  await run(command, [...args, "--prefer-offline"], { cwd: project });
  // The two ways in which a lockfile spells a package from a registry.
  const fetched = /https?:\S*@hdl\/\S*|@hdl\/\w+@\d\S*/.exec(await readFile(join(project, lockfile), "utf8"));
  if (fetched) throw new Error(`${fetched[0]} did not come from a tarball`);
}
