import { forEachStatement, mapExpressions, mapOperands, operations } from "@hdl/ir";
import { expect, test } from "vitest";
import { awkwardWidths } from "./style.js";
import { randomTestCase } from "./test-case.js";

const testCases = Array.from({ length: 1500 }, (_, seed) => randomTestCase(seed));
const seen = new Set();

function note(expression) {
  seen.add(expression.kind);
  if (expression.kind === "primitive") {
    for (const { kind, type } of expression.operands) {
      for (const trait of [type.kind, kind === "literal" ? kind : "variable", type.width])
        seen.add(`${expression.operation} of ${trait}`);
    }
  }
  return mapOperands(expression, note);
}

for (const { circuit, session } of testCases) {
  for (const { kind } of session) seen.add(kind);
  for (const { body } of circuit.modules) {
    forEachStatement(body, (statement) => {
      seen.add(statement.kind);
      if (statement.reset) seen.add(`reset by ${statement.reset.signal.type.kind}`);
      if (statement.kind === "memory") seen.add(`latency ${statement.readLatency}, ${statement.readUnderWrite}`);
      mapExpressions(statement, note);
    });
  }
}

const missing = (wanted) => wanted.filter((feature) => !seen.has(feature));

test("every operation gets both signs, constants and variables, and every awkward width", () => {
  const wanted = Object.entries(operations).flatMap(([name, { result }]) => {
    const traits = ["same", "uint", "sint"].includes(result)
      ? ["uint", "sint", "literal", "variable", ...awkwardWidths]
      : [1];
    return traits.map((trait) => `${name} of ${trait}`);
  });
  // A word of no bits has none to pick.
  expect(missing(wanted)).toEqual(["bits of 0"]);
});

test("every construct and action comes up", () => {
  const statements = [
    "wire",
    "node",
    "register",
    "instance",
    "memory",
    "inferredMemory",
    "when",
    "invalidate",
    "print",
  ];
  const expressions = ["field", "index", "dynamicIndex", "mux", "validIf"];
  const state = ["reset by uint", "reset by asyncReset", "latency 0, new", "latency 1, old", "latency 2, new"];
  const actions = ["poke", "peek", "force", "release", "pokeWord", "peekWord", "save", "restore"];
  expect(missing([...statements, ...expressions, ...state, ...actions])).toEqual([]);
});

test("a seed always gives the same test case", () => {
  expect(randomTestCase(7)).toEqual(testCases[7]);
});
