/**
 * Matchers, seed sweeps and cover collection for vitest. Import it in a test file, or list it in `setupFiles`.
 *
 * @packageDocumentation
 */

import { expect, TestRunner } from "vitest";
import { mergeCovers } from "../covers.js";
import { coverListeners } from "../simulate.js";
import { type HardwareMatchers, matchers } from "./matchers.js";
import type { CoverMeta } from "./shared.js";

export type { HardwareMatchers } from "./matchers.js";
export { type Seeds, sweep } from "./sweep.js";

declare module "vitest" {
  // biome-ignore lint/suspicious/noExplicitAny: a merged declaration must repeat vitest's own type parameter
  interface Matchers<T = any> extends HardwareMatchers<T> {}
}

expect.extend(matchers);

// A test's metadata reaches the reporters, and survives in the blobs of shards.
coverListeners.add((covers) => {
  const meta = TestRunner.getCurrentTest()?.meta as CoverMeta | undefined;
  if (meta && covers.length > 0) meta.hdlCovers = mergeCovers([...(meta.hdlCovers ?? []), ...covers]);
});
