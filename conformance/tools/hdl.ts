import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fingerprint, withLock } from "./cache.js";
import { repositoryRoot } from "./files.js";
import { attempt, type RunOptions, type RunResult, run } from "./process.js";

let built: Promise<unknown> | undefined;

/** Builds the packages if they have changed, and gives the script of the `hdl` command, to run with Node. */
export async function hdlScript(): Promise<string> {
  const build = () => run("npm", ["run", "-s", "pnpm", "--", "run", "build"], { cwd: repositoryRoot });
  built ??= withLock(`build-${fingerprint(repositoryRoot)}`, build);
  await built;
  const cli = join(repositoryRoot, "packages", "cli");
  return join(cli, JSON.parse(readFileSync(join(cli, "package.json"), "utf8")).bin.hdl);
}

/** Runs the built `hdl` command in a new process, on Node's default heap and stack. */
export async function hdl(args: readonly string[], options?: RunOptions): Promise<RunResult> {
  return attempt(process.execPath, [await hdlScript(), ...args], options);
}
