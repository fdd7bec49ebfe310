/**
 * The Verilog back end of hdl.
 *
 * @packageDocumentation
 */

export {};
