/**
 * What a vitest configuration needs to split seed sweeps and to report covers.
 *
 * @packageDocumentation
 */

import type { CoverCount } from "@hdl/sim";
import type { TestProjectInlineConfiguration } from "vitest/config";
import type { BaseSequencer, Reporter, TestSpecification, VitestPluginContext } from "vitest/node";
import { coverReport, mergeCovers } from "../covers.js";
import { checkCount } from "../errors.js";
import { type CoverMeta, sliceVariable } from "./shared.js";

/** Which files hold sweeps, and how finely to cut them. */
export interface SweepProjectOptions {
  /** Patterns of test files. Any test in them that is no sweep runs once in each slice. */
  readonly include: readonly string[];
  /** How many parts each file's sweeps are cut into. A multiple of the number of shards spreads them evenly. */
  readonly slices: number;
}

/**
 * Vitest shards by a hash of each file's path, and leaves one file's projects in the order in which it happened to find
 * them. Shards that disagree on that order would run one slice twice and another never.
 */
function shardInFixedOrder({ vitest }: VitestPluginContext): void {
  const { sequence } = vitest.config;
  sequence.sequencer = class extends (sequence.sequencer as typeof BaseSequencer) {
    override shard(files: TestSpecification[]) {
      return super.shard(files.toSorted((a, b) => a.project.name.localeCompare(b.project.name, "en")));
    }
  };
}

/**
 * Vitest shares out files, and not tests, among workers and shards. These projects each run the same files with
 * their own part of the seeds, so that one long sweep is shared out too. Spread them into `test.projects`.
 */
export function sweepProjects({ include, slices }: SweepProjectOptions): TestProjectInlineConfiguration[] {
  return Array.from({ length: checkCount("`slices`", slices, 1) }, (_, i) => ({
    extends: true,
    plugins: [{ name: "hdl:shard-order", configureVitest: shardInFixedOrder }],
    test: { name: `sweep-${i + 1}`, include: [...include], env: { [sliceVariable]: `${i + 1}/${slices}` } },
  }));
}

/** What to do with a run's covers besides printing them. */
export interface CoverReporterOptions {
  /** Takes the merged counts, to store them or to fail a run that missed some. */
  readonly onCovers?: (covers: readonly CoverCount[]) => void;
}

/** A reporter that prints the cover counts of all tests, merged; under `--merge-reports`, those of all shards. */
export function coverReporter({ onCovers }: CoverReporterOptions = {}): Reporter {
  let log = console.log;
  return {
    onInit({ logger }) {
      log = (text) => logger.log(text);
    },
    onTestRunEnd(modules) {
      const tests = modules.flatMap((module) => [...module.children.allTests()]);
      const covers = mergeCovers(tests.flatMap((test) => (test.meta() as CoverMeta).hdlCovers ?? []));
      if (covers.length > 0) log(coverReport(covers));
      onCovers?.(covers);
    },
  };
}
