// A pass of one's own. Try it: hdl sim digits.ts --pass ./check-bounds.ts --cycles 200

import {
  literal,
  mapModules,
  mapStatements,
  type Pass,
  primitive,
  type Register,
  reference,
  type Statement,
  uintType,
} from "@hdl/ir";

/** The annotation that says how large a register may get. Its data is the bound. */
export const atMost = "example.atMost";

function assertion(register: Register, bound: number): Statement {
  const value = reference(register.name, register.type);
  return {
    kind: "assert",
    clock: register.clock,
    enable: literal(1n, uintType(1)),
    predicate: primitive("leq", [value, literal(BigInt(bound), uintType(bound.toString(2).length))]),
    message: [
      { kind: "text", text: `${register.name} is ` },
      { kind: "value", value, format: "decimal", width: 0 },
      { kind: "text", text: `, above its bound of ${bound}` },
    ],
    location: register.location,
  };
}

/** Asserts the bound of each annotated register. In the low form Bundles are split, and annotations have followed. */
const checkBounds: Pass = {
  name: "check-bounds",
  form: "low",
  run: (circuit, reporter) =>
    mapModules(circuit, (module) => ({
      ...module,
      body: mapStatements(module.body, (statement) => {
        const annotation = "name" in statement && statement.annotations?.find(({ name }) => name === atMost);
        if (!annotation) return statement;
        const { data: bound, location } = annotation;
        const isBound = typeof bound === "number" && Number.isSafeInteger(bound) && bound >= 0;
        if (isBound && statement.kind === "register" && statement.type.kind === "uint")
          return [statement, assertion(statement, bound)];
        const message = `${atMost} takes an unsigned register and a whole number`;
        reporter.report({ severity: "error", code: "bad-bound", message, location });
        return statement;
      }),
    })),
};

export default checkBounds;
