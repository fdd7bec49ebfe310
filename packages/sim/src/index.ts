/**
 * A hardware simulator that compiles hdl circuits to WebAssembly.
 *
 * @packageDocumentation
 */

export type * from "./api/black-boxes.js";
export type * from "./api/engine.js";
export * from "./api/outcomes.js";
export type * from "./api/signals.js";
export type * from "./api/simulator.js";
export { createSimulator } from "./simulator/create-simulator.js";
