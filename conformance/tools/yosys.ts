import { type Files, withFiles } from "./files.js";
import { attempt, type RunResult } from "./process.js";

/** Runs a Yosys script in a folder that holds `files`. The log is in `stdout`. Throws if it runs out of time. */
export function runYosys(files: Files, script: string, { timeoutSeconds = 100 } = {}): Promise<RunResult> {
  return withFiles({ ...files, "script.ys": script }, (cwd) =>
    attempt("yosys", ["-s", "script.ys"], { cwd, timeoutSeconds }),
  );
}
