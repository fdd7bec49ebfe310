import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { cpus } from "node:os";
import { join } from "node:path";
import { withFiles } from "../../conformance/tools/files.js";
import { hdlScript } from "../../conformance/tools/hdl.js";
import { type RunOptions, type RunResult, run } from "../../conformance/tools/process.js";

export interface Measurement extends RunResult {
  /** The most resident memory that any one of its processes held. */
  readonly peakMegabytes: number;
}

/** Runs a program under GNU time. Throws unless it exits with 0. */
export function measure(command: string, args: readonly string[], options?: RunOptions): Promise<Measurement> {
  return withFiles({}, async (directory) => {
    const report = join(directory, "kilobytes");
    const result = await run("time", ["--format=%M", `--output=${report}`, command, ...args], options);
    return { ...result, peakMegabytes: (Number(await readFile(report, "utf8")) * 1024) / 1e6 };
  });
}

/** The run of median length. */
export function median<T extends { seconds: number }>(runs: readonly T[]): T {
  return runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1]!;
}

/** The run of median length among `count`. */
export async function medianOf<T extends { seconds: number }>(count: number, once: () => Promise<T>): Promise<T> {
  const runs: T[] = [];
  while (runs.length < count) runs.push(await once());
  return median(runs);
}

/** Processor time since a call of {@link watchProcessors}. */
export interface ProcessorUse {
  /** What this process and its children used. */
  readonly ownSeconds: number;
  /** How many cores everything else kept busy, on average. Figures are only trustworthy where this is near 0. */
  readonly otherCores: number;
}

export function watchProcessors(): () => ProcessorUse {
  const start = { wall: performance.now() / 1000, own: ownSeconds(), all: machineSeconds() };
  return () => {
    const own = ownSeconds() - start.own;
    const others = Math.max(0, machineSeconds() - start.all - own);
    return { ownSeconds: own, otherCores: others / (performance.now() / 1000 - start.wall) };
  };
}

function machineSeconds(): number {
  return cpus().reduce((sum, { times }) => sum + times.user + times.nice + times.sys, 0) / 1000;
}

function ownSeconds(): number {
  // After the command's name come the state, ten other fields, then user and system ticks: own, and of children.
  const fields = readFileSync("/proc/self/stat", "utf8").split(") ").at(-1)!.split(" ");
  return fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks), 0) / 100;
}

/** Runs the built `hdl` command in a new process, on Node's default heap and stack. */
export async function measureHdl(args: readonly string[], options?: RunOptions): Promise<Measurement> {
  return measure(process.execPath, [hdlScript, ...args], options);
}

/** Fails a benchmark whose output is not the one expected. */
export function checkOutput(who: string, actual: string, expected: string): void {
  if (actual !== expected) throw new Error(`${who} gave\n${actual}\ninstead of\n${expected}`);
}
