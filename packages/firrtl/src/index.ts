/**
 * FIRRTL text, checks, lowering and optimisation for hdl.
 *
 * @packageDocumentation
 */

export { type LowerOptions, lower } from "./lower.js";
