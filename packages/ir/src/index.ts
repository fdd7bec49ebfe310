/**
 * Circuit data, primitive operations and diagnostics shared by every hdl package.
 *
 * @packageDocumentation
 */

export * from "./annotations.js";
export * from "./build.js";
export * from "./circuit.js";
export * from "./diagnostics.js";
export * from "./expressions.js";
export * from "./extension.js";
export * from "./limits.js";
export * from "./operations.js";
export * from "./statements.js";
export * from "./traverse.js";
export * from "./types.js";
