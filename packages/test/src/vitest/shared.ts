// What the configuration, the workers and the reporter tell one another.

import type { CoverCount } from "@hdl/sim";

/** The environment variable that gives a project its part of every sweep, as `2/6`. */
export const sliceVariable = "HDL_SLICE";

/** What a test's metadata holds. */
export interface CoverMeta {
  hdlCovers?: readonly CoverCount[];
}
