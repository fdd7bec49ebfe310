// What the two build scripts share.

import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** Makes the folder for a script's output, and gives its path. */
export function buildFolder(): string {
  const folder = fileURLToPath(new URL("build", import.meta.url));
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Runs a program in a folder, and ends the script if it fails. `options` is split at spaces; `rest` is not. */
export function runTool(cwd: string, program: string, options: string, ...rest: string[]): void {
  const { error, status } = spawnSync(program, [...options.split(" "), ...rest], { cwd, stdio: "inherit" });
  if (status === 0) return;
  console.error(error ? `Cannot run ${program}. Is it installed?` : `${program} failed.`);
  process.exit(1);
}
