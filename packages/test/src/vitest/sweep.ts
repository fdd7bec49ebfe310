import { describe, test } from "vitest";
import { environment, environmentSeed, withSeed } from "../defaults.js";
import { fail, show } from "../errors.js";
import { sliceVariable } from "./shared.js";

/** A number of seeds, counted from 1, or the seeds themselves. */
export type Seeds = number | Iterable<number>;

function listOf(seeds: Seeds): number[] {
  const list =
    typeof seeds !== "number"
      ? [...seeds]
      : Number.isInteger(seeds)
        ? Array.from({ length: seeds }, (_, i) => i + 1)
        : [];
  if (list.length > 0 && list.every(Number.isSafeInteger)) return list;
  return fail("bad-test-argument", ["the seeds of a sweep", "a count of at least 1, or some integers", show(seeds)]);
}

function ownPart(seeds: readonly number[]): readonly number[] {
  const text = environment(sliceVariable) ?? "1/1";
  const [slice = 0, slices = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (slice < 1 || slice > slices)
    fail("bad-test-argument", [sliceVariable, "a part and a count, such as 2/6", show(text)]);
  return seeds.filter((_, position) => position % slices === slice - 1);
}

/**
 * Declares a test for each seed. A `simulate` inside `body` has that seed unless it is given another. With `HDL_SEED`
 * set, that seed alone runs. Under `sweepProjects`, each project runs its own part of the seeds.
 *
 * @param timeout - The milliseconds that vitest allows each seed.
 */
export function sweep(name: string, seeds: Seeds, body: (seed: number) => unknown, timeout?: number): void {
  const all = listOf(seeds);
  const only = environmentSeed();
  const own = ownPart(only === undefined ? all : [only]);
  // A suite with no tests is an error unless it is skipped.
  (own.length > 0 ? describe : describe.skip)(name, () => {
    for (const seed of own)
      test(`seed ${seed}`, { timeout, concurrent: false }, () => withSeed(seed, () => body(seed)));
  });
}
