/**
 * FIRRTL text, checks, lowering and optimisation for hdl.
 *
 * @packageDocumentation
 */

export { type LowerOptions, lower } from "./lower.js";
export { type ParseOptions, parseFirrtl } from "./text/parse-firrtl.js";
export { printFirrtl } from "./text/print-firrtl.js";
