/**
 * FIRRTL text, checks, lowering and optimisation for hdl.
 *
 * @packageDocumentation
 */

export { type LowerOptions, lower } from "./lower.js";
export { applyAnnotations, type ParseOptions } from "./text/annotations/apply.js";
export { emitFirrtl, firrtlBackend } from "./text/emit-firrtl.js";
export { parseFirrtl } from "./text/parse-firrtl.js";
export { printFirrtl } from "./text/print-firrtl.js";
