// Each step keeps every expression's type. It may leave a name undeclared or a signal undriven; the caller checks.
import {
  type Circuit,
  type DefinedModule,
  type Expression,
  isGround,
  literal,
  mapExpressions,
  mapOperands,
  reference,
  type Statement,
  wrapToType,
} from "@hdl/ir";
import { controlInputs } from "../generate/module.js";
import { type Action, type TestCase, topModule } from "../test-case.js";
import { prune } from "./prune.js";

/** Test cases that are each a little simpler than this one, the boldest first. */
export function* simplerTestCases(testCase: TestCase): Generator<TestCase> {
  for (const session of shorter(testCase.session)) yield { ...testCase, session };
  for (const changed of simplerCircuits(testCase.circuit)) {
    const circuit = prune(changed);
    const names = new Set(topModule(circuit).ports.map(({ name }) => name));
    const remains = (action: Action) =>
      !("path" in action) || !/^(in|out)\d/.test(action.path) || names.has(action.path);
    yield { ...testCase, circuit, session: testCase.session.filter(remains) };
    // A session may reach signals that nothing else needs.
    if (testCase.session.length > 0) yield { ...testCase, circuit: changed, session: testCase.session.filter(remains) };
  }
  for (const cycles of shorter(testCase.cycles)) if (cycles.length > 0) yield { ...testCase, cycles };
}

/** A list with a half of it left out, then a quarter, and so on down to each single item. */
function* shorter<T>(items: readonly T[]): Generator<readonly T[]> {
  for (let size = items.length; size >= 1; size >>= 1) {
    for (let end = items.length; end >= size; end -= size) yield items.toSpliced(end - size, size);
  }
}

function* simplerCircuits(circuit: Circuit): Generator<Circuit> {
  for (const [index, module] of [...(circuit.modules as DefinedModule[]).entries()].reverse()) {
    const isTop = module.name === circuit.top;
    const withModule = (changed: DefinedModule) => ({ ...circuit, modules: circuit.modules.with(index, changed) });
    if (isTop) for (const changed of fewerPorts(module)) yield withModule(changed);
    for (const body of simplerBlocks(module.body)) yield withModule({ ...module, body });
    if (isTop) for (const changed of earlierOutputs(module)) yield withModule(changed);
  }
}

function outputOf(statement: Statement): string | undefined {
  const isPlain = statement.kind === "connect" && statement.target.kind === "reference";
  return isPlain && /^out\d/.test(statement.target.name) ? statement.target.name : undefined;
}

function* fewerPorts(top: DefinedModule): Generator<DefinedModule> {
  const controls = top.ports.slice(0, controlInputs.length);
  for (const kept of shorter(top.ports.slice(controls.length))) {
    const names = new Set<string | undefined>([undefined, ...kept.map(({ name }) => name)]);
    yield {
      ...top,
      ports: [...controls, ...kept],
      body: top.body.filter((statement) => names.has(outputOf(statement))),
    };
  }
}

/** Makes an output show one of its operands, or what a node or register that it shows is made of. */
function* earlierOutputs(top: DefinedModule): Generator<DefinedModule> {
  for (const [index, statement] of top.body.entries()) {
    const name = outputOf(statement);
    if (!name || statement.kind !== "connect") continue;
    const shown = statement.value;
    const drivers = top.body.flatMap((other) => {
      if (shown.kind !== "reference") return [];
      if (other.kind === "node" && other.name === shown.name) return [other.value];
      return other.kind === "connect" && other.target.kind === "reference" && other.target.name === shown.name
        ? [other.value]
        : [];
    });
    for (const value of [...operandsOf(shown), ...drivers.filter(({ kind }) => kind !== "reference")].filter(
      isInteger,
    )) {
      const ports = top.ports.map((port) => (port.name === name ? { ...port, type: value.type } : port));
      yield { ...top, ports, body: top.body.with(index, { ...statement, target: reference(name, value.type), value }) };
    }
  }
}

function* simplerBlocks(block: readonly Statement[]): Generator<readonly Statement[]> {
  yield* shorter(block);
  for (const [index, statement] of block.entries()) {
    for (const replacement of simplerStatements(statement)) yield block.toSpliced(index, 1, ...replacement);
  }
}

function* simplerStatements(statement: Statement): Generator<readonly Statement[]> {
  if (statement.kind === "when") {
    const { arms, otherwise } = statement;
    yield otherwise;
    for (const [index, arm] of arms.entries()) {
      yield arm.body;
      if (arms.length > 1) yield [{ ...statement, arms: arms.toSpliced(index, 1) }];
      for (const body of simplerBlocks(arm.body)) yield [{ ...statement, arms: arms.with(index, { ...arm, body }) }];
    }
    for (const body of simplerBlocks(otherwise)) yield [{ ...statement, otherwise: body }];
  }
  for (const optional of ["reset", "powerOn", "contents"]) {
    const { [optional]: part, ...rest } = statement as unknown as Record<string, unknown>;
    if (part !== undefined) yield [rest as unknown as Statement];
  }
  const target = "target" in statement ? statement.target : undefined;
  const simpler = (expression: Expression) => (expression === target ? [] : simplerExpressions(expression));
  for (const changed of withOneChanged((change) => mapExpressions(statement, change), simpler)) yield [changed];
}

function* simplerExpressions(expression: Expression): Generator<Expression> {
  const { type } = expression;
  if (expression.kind === "literal" || (isGround(type) && !isInteger(expression))) return;
  if (type.kind === "uint" || type.kind === "sint") {
    yield* descendantsOf(expression).filter(
      (inner) => inner.type.kind === type.kind && inner.type.width === type.width,
    );
    for (const value of new Set([0n, 1n, -1n].map((value) => wrapToType(value, type)))) yield literal(value, type);
  } else if (expression.kind === "mux") yield* [expression.whenTrue, expression.whenFalse];
  yield* withOneChanged((change) => mapOperands(expression, change), simplerExpressions);
}

/** Each way to rebuild something with just one of its expressions replaced. */
function* withOneChanged<T>(
  rebuild: (change: (expression: Expression) => Expression) => T,
  replacements: (expression: Expression) => Iterable<Expression>,
): Generator<T> {
  for (const [position, expression] of visited(rebuild).entries()) {
    for (const replacement of replacements(expression)) {
      let seen = 0;
      yield rebuild((original) => (seen++ === position ? replacement : original));
    }
  }
}

function visited(traverse: (visit: (expression: Expression) => Expression) => unknown): Expression[] {
  const found: Expression[] = [];
  traverse((expression) => found[found.push(expression) - 1]!);
  return found;
}

const operandsOf = (expression: Expression) => visited((visit) => mapOperands(expression, visit));
const descendantsOf = (expression: Expression): Expression[] =>
  operandsOf(expression).flatMap((inner) => [inner, ...descendantsOf(inner)]);
const isInteger = ({ type }: Expression) => type.kind === "uint" || type.kind === "sint";
