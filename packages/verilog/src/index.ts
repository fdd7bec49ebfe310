/**
 * The Verilog back end of hdl.
 *
 * @packageDocumentation
 */

export { emitVerilog, emitVerilogFiles, type VerilogOptions, verilogBackend, verilogNames } from "./emit.js";
export type { ModuleNames } from "./name/identifiers.js";
