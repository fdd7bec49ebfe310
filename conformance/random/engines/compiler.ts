import { lower } from "@hdl/firrtl";
import { type Circuit, literal, mapModules, type Statement, type UIntType } from "@hdl/ir";
import { play } from "../play.js";
import { Interpreter } from "../reference/interpreter.js";
import { dataPorts, observation, type Trace, topModule } from "../test-case.js";
import { caught, type Engine, type Subject } from "./engine.js";

/** The reference interpreter again, on the lowered circuit. It tells a fault of the passes from one of a back end. */
export const passes: Engine = {
  name: "passes",
  follows: "plain",
  run: async (subjects) =>
    subjects.map(({ lowered, plain }) => caught(() => play((print) => new Interpreter(lowered(), print), plain))),
};

/** Ties the inputs to their first values, and sees the outputs that the optimiser then reduces to constants. */
export const folder: Engine = {
  name: "folder",
  follows: "plain",
  isPartial: true,
  run: async (subjects) => subjects.map((subject) => caught(() => constantOutputs(lower(withConstantInputs(subject))))),
};

function withConstantInputs({ source, testCase }: Subject): Circuit {
  const inputs = dataPorts(source(), "input").filter(({ type }) => type.kind !== "asyncReset");
  const constants = inputs.map(
    ({ name, type }): Statement => ({
      kind: "node",
      name,
      value: literal(testCase.cycles[0]?.[name] ?? 0n, type as UIntType),
    }),
  );
  return mapModules(source(), (module) =>
    module === topModule(source())
      ? {
          ...module,
          ports: module.ports.filter((port) => !inputs.includes(port)),
          body: [...constants, ...module.body],
        }
      : module,
  );
}

function constantOutputs(circuit: Circuit): Trace {
  const outputs = new Set(dataPorts(circuit, "output").map(({ name }) => name));
  const trace: Trace = new Map();
  for (const statement of topModule(circuit).body) {
    if (statement.kind !== "connect" || statement.target.kind !== "reference" || statement.value.kind !== "literal")
      continue;
    if (outputs.has(statement.target.name)) trace.set(observation(statement.target.name, 0), statement.value.value);
  }
  return trace;
}
