import { join } from "node:path";
import type { Engine } from "@hdl/sim";
import { type VerilatorOptions, verilatorEngine } from "@hdl/sim/verilator";
import { cacheRoot } from "../tools/cache.js";
import { type VerilatorVersion, verilatorCommand } from "../tools/verilator.js";

/** Stands for the user's cache folder, so that all tests share one build of Verilator's runtime. */
export const cacheHome = join(cacheRoot, "engine");

/** The Verilator engine on one of the peers, with its builds kept beside theirs. */
export async function engineOn(version: VerilatorVersion, options: VerilatorOptions = {}): Promise<Engine> {
  const { command, env } = await verilatorCommand(version);
  return verilatorEngine({ command, env, cacheDirectory: join(cacheHome, "hdl", "verilator"), ...options });
}
