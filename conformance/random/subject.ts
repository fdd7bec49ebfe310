import { lower } from "@hdl/firrtl";
import {
  type Circuit,
  type DefinedModule,
  type Expression,
  forEachStatement,
  knownWidth,
  mapExpressions,
  mapModules,
  mapOperands,
  mapStatements,
  type Statement,
  unknownType,
} from "@hdl/ir";
import { emitVerilog } from "@hdl/verilog";
import type { Subject } from "./engines/engine.js";
import { play } from "./play.js";
import { Interpreter } from "./reference/interpreter.js";
import { plainActions, type TestCase } from "./test-case.js";

export function subjectOf(testCase: TestCase): Subject {
  const { circuit, seed, session } = testCase;
  const plain = plainActions(testCase);
  const source = once(() => (seed % 2 === 0 ? circuit : asIfJustRead(circuit)));
  const lowered = once(() => lower(source(), { optimize: seed % 5 !== 0 }));
  const interpret = (actions: typeof session) => once(() => play((print) => new Interpreter(circuit, print), actions));
  const expected = { plain: interpret(plain), session: interpret(session) };
  return {
    testCase,
    plain,
    source,
    lowered,
    verilog: once(() => emitVerilog(lowered())),
    expected: (run) => expected[run](),
  };
}

function once<T>(compute: () => T): () => T {
  let result: T | undefined;
  return () => (result ??= compute());
}

/** The same circuit with no types on its expressions, and no widths on the wires whose connections imply them. */
function asIfJustRead(circuit: Circuit): Circuit {
  const untyped = (expression: Expression): Expression =>
    expression.kind === "literal"
      ? expression
      : ({ ...mapOperands(expression, untyped), type: unknownType } as Expression);
  return mapModules(circuit, (module) => {
    const implied = impliedWidths(module);
    const forget = (statement: Statement): Statement =>
      statement.kind === "wire" && "width" in statement.type && implied.get(statement.name) === statement.type.width
        ? ({ ...statement, type: { ...statement.type, width: null } } as Statement)
        : mapExpressions(statement, untyped);
    return { ...module, body: mapStatements(module.body, forget) };
  });
}

function impliedWidths(module: DefinedModule): Map<string, number> {
  const widths = new Map<string, number>();
  forEachStatement(module.body, (statement) => {
    if (statement.kind !== "connect" || statement.target.kind !== "reference" || !("width" in statement.value.type))
      return;
    const { name } = statement.target;
    widths.set(name, Math.max(widths.get(name) ?? 0, knownWidth(statement.value.type)));
  });
  return widths;
}
