import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import type { Row, Suite } from "./suite.js";

/** The latest run of one benchmark. */
export interface Result {
  readonly machine: string;
  /** How many cores other programs kept busy meanwhile. */
  readonly otherCores: number;
  readonly rows: readonly Row[];
}

/** A suite's results, by the names of its benchmarks. */
export type Results = Readonly<Record<string, Result>>;

export function describeMachine(): string {
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${availableParallelism()} cores of ${cpus()[0]?.model}, ${memory} GB, ${process.platform} ${process.arch}, Node ${process.versions.node}`;
}

function fileOf(suite: Suite): URL {
  return new URL(`../results/${suite.name}.json`, import.meta.url);
}

export function readResults(suite: Suite): Results {
  return existsSync(fileOf(suite)) ? JSON.parse(readFileSync(fileOf(suite), "utf8")) : {};
}

/** Stores new results, and keeps those of the suite's other benchmarks. */
export function saveResults(suite: Suite, latest: Results): void {
  const all = { ...readResults(suite), ...latest };
  const inOrder = Object.fromEntries(suite.benchmarks.map(({ name }) => [name, all[name]]));
  const rounded = (_: string, value: unknown) => (typeof value === "number" ? Number(value.toPrecision(4)) : value);
  writeFileSync(fileOf(suite), `${JSON.stringify(inOrder, rounded, 2)}\n`);
}
