import type { Suite } from "../harness/suite.js";
import { compile } from "./compile.js";
import { generate } from "./generate.js";
import { scale } from "./scale.js";
import { simulate } from "./simulate.js";
import { test } from "./test.js";

/** In the order of docs/performance.md. */
export const suites: readonly Suite[] = [simulate, compile, generate, scale, test];
