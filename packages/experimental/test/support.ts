import { defineModule, elaborate, HdlError, Input, IO, Output, typeOf } from "@hdl/core";
import { lower } from "@hdl/firrtl";
import { simulate } from "@hdl/test";
import { emitVerilog } from "@hdl/verilog";

/** A module with a body, for `elaborate` or `simulate`. */
export const top = (body) => () => defineModule("Top", body)();

export const run = (body, test, options = {}) => simulate(top(body), options, test);

export function input(type) {
  return IO(Input(type));
}

/** An output of the module being built, which shows a signal. */
export function output(signal, type = typeOf(signal)) {
  const port = IO(Output(type));
  port.assign(signal);
  return port;
}

/** A module's Verilog, without the comments that give source lines. */
export const verilogOf = (body, options = {}) =>
  emitVerilog(elaborate(top(body)), options).replace(/[ \t]*\/\/.*$/gm, "");

/** The errors of a module with a body, from elaboration and from the passes. */
export function errorsOf(body) {
  try {
    lower(elaborate(top(body)));
    return [];
  } catch (error) {
    if (error instanceof HdlError) return error.diagnostics;
    throw error;
  }
}

export const codesOf = (body) => errorsOf(body).map(({ code }) => code);
