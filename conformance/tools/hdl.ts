import { join } from "node:path";
import { repositoryRoot } from "./files.js";
import { attempt, type RunOptions, type RunResult } from "./process.js";

/** The script of the `hdl` command, to run with Node once the packages are built. */
export const hdlScript = join(repositoryRoot, "packages/cli/bin/hdl.js");

/** Runs the built `hdl` command in a new process, on Node's default heap and stack. */
export function hdl(args: readonly string[], options?: RunOptions): Promise<RunResult> {
  return attempt(process.execPath, [hdlScript, ...args], options);
}
