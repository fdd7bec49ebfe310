/**
 * Typed hardware testbenches for any test runner.
 *
 * @packageDocumentation
 */

export type * from "./api/options.js";
export type * from "./api/testbench.js";
export type * from "./api/threads.js";
export type * from "./api/values.js";
export { coverReport, mergeCovers } from "./covers.js";
export { setDefaults } from "./defaults.js";
export { simulate } from "./simulate.js";
