import { defineModule, elaborate, HdlError, Input, IO, Output, typeOf } from "@hdl/core";
import { lower } from "@hdl/firrtl";
import { simulate } from "@hdl/test";

export const range = (count) => Array.from({ length: count }, (_, i) => i);

/** A module with a body, for `elaborate` or `simulate`. */
export const top = (body) => () => defineModule("Top", body)();

/** An output of the module being built, which shows a signal. */
export function output(signal) {
  const port = IO(Output(typeOf(signal)));
  port.assign(signal);
  return port;
}

/** Simulates a function of one input at each of some values. Gives its results, and the result's type. */
export function tabulate(type, compute, values) {
  const design = top(() => {
    const input = IO(Input(type));
    const result = output(compute(input));
    return { input, result };
  });
  return simulate(design, ({ input, result }, t) => ({
    type: String(typeOf(result)),
    results: values.map((value) => {
      t.poke(input, value);
      return t.peek(result);
    }),
  }));
}

/** The values of a signal in each of the next cycles. */
export const trace = (t, signal, cycles) =>
  range(cycles).map(() => {
    const value = t.peek(signal);
    t.step();
    return value;
  });

/** The errors and warnings of a module with a body, from elaboration and from the passes. */
export function diagnosticsOf(body) {
  const warnings = [];
  const options = { onWarning: (warning) => warnings.push(warning) };
  try {
    lower(elaborate(top(body), options), options);
    return warnings;
  } catch (error) {
    if (error instanceof HdlError) return error.diagnostics;
    throw error;
  }
}
