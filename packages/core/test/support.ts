import { defineModule, elaborate, Input, IO, Output, typeOf } from "@hdl/core";
import { lower } from "@hdl/firrtl";
import { forEachStatement, HdlError, isDeclaration } from "@hdl/ir";
import { createSimulator } from "@hdl/sim";

export const quiet = { onWarning() {} };

/** The circuit of a module with a body. */
export const circuitOf = (body, options = quiet, moduleOptions = {}) =>
  elaborate(() => defineModule("Top", body, moduleOptions)(), options);

/** A simulator of a module with a body, after one cycle of reset. What it prints gathers in `printed`. */
export function simulate(body, moduleOptions = {}) {
  const printed = [];
  const simulator = createSimulator(circuitOf(body, quiet, moduleOptions), { onPrint: (text) => printed.push(text) });
  simulator.poke("reset", 1);
  simulator.step();
  simulator.poke("reset", 0);
  const poke = (values) => {
    for (const [path, value] of Object.entries(values)) simulator.poke(path, value);
  };
  const peek = (...paths) => paths.map((path) => Number(simulator.peek(path)));
  /** Pokes, steps, and gives the values after the edge. */
  const cycle = (values, ...paths) => {
    poke(values);
    simulator.step();
    return peek(...paths);
  };
  return { simulator, printed, poke, peek, cycle };
}

/** Builds a function of some inputs. Gives a function from their values to its value, with the result's type as `type`. */
export function hardwareFunction(types, compute) {
  let type = "";
  const { simulator } = simulate(() => {
    const result = compute(...types.map((input, i) => IO(Input(input)).named(`in${i}`)));
    type = String(typeOf(result));
    IO(Output(typeOf(result)))
      .named("out")
      .assign(result);
  });
  const evaluate = (...values) => {
    for (const [i, value] of values.entries()) simulator.poke(`in${i}`, value);
    return Number(simulator.peek("out"));
  };
  return Object.assign(evaluate, { type });
}

/** The errors that an action throws. */
export function errorsOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof HdlError) return error.diagnostics;
    throw error;
  }
  return [];
}

/** The errors and warnings of a module with a body, from elaboration and from the passes. */
export function diagnosticsOf(body) {
  const warnings = [];
  const options = { onWarning: (warning) => warnings.push(warning) };
  return [...errorsOf(() => lower(circuitOf(body, options), options)), ...warnings];
}

export const codesOf = (body) => diagnosticsOf(body).map(({ code }) => code);

/** The names that a module declares, bar its clock and reset. */
export function namesIn(module) {
  const names = module.ports.map(({ name }) => name).filter((name) => name !== "clock" && name !== "reset");
  forEachStatement(module.body, (statement) => isDeclaration(statement) && names.push(statement.name));
  return names;
}
