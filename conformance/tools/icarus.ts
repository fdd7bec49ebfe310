import { type Files, withFiles } from "./files.js";
import { attempt, type RunResult, run } from "./process.js";

export interface IcarusOptions {
  /** The language standard; `2005` unless given. firtool's output needs `2012`. */
  readonly generation?: "2005" | "2012";
  /** More options for `iverilog`. */
  readonly options?: readonly string[];
  /** How long the simulation may take; 100 s unless given. */
  readonly timeoutSeconds?: number;
}

/**
 * Compiles the `.v` and `.sv` files among `files`, in order, and simulates them in a folder that holds all of `files`.
 * Throws if they do not compile.
 */
export function runIcarus(files: Files, settings: IcarusOptions = {}): Promise<RunResult> {
  const { generation = "2005", options = [], timeoutSeconds = 100 } = settings;
  const sources = Object.keys(files).filter((name) => /\.s?v$/.test(name));
  return withFiles(files, async (cwd) => {
    await run("iverilog", [`-g${generation}`, ...options, "-o", "simulation.vvp", ...sources], { cwd });
    // With -N, `$stop` exits with 1 instead of opening a prompt.
    return attempt("vvp", ["-N", "simulation.vvp"], { cwd, timeoutSeconds });
  });
}
