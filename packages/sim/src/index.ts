/**
 * A hardware simulator that compiles hdl circuits to WebAssembly.
 *
 * @packageDocumentation
 */

export {};
