import {
  type Circuit,
  type DefinedModule,
  type Expression,
  forEachStatement,
  isDeclaration,
  mapExpressions,
  mapModules,
  mapOperands,
  mapStatements,
  type Statement,
} from "@hdl/ir";
import { rootOf } from "../shapes.js";

/** A circuit without the declarations, connections and modules that no port or print depends on. */
export function prune(circuit: Circuit): Circuit {
  const pruned = mapModules(circuit, pruneModule);
  const used = new Set([circuit.top]);
  // A generated module comes after those that it instantiates.
  for (const { name, body } of (pruned.modules as DefinedModule[]).toReversed()) {
    if (used.has(name))
      forEachStatement(body, (statement) => statement.kind === "instance" && used.add(statement.module));
  }
  return { ...pruned, modules: pruned.modules.filter(({ name }) => used.has(name)) };
}

function pruneModule(module: DefinedModule): DefinedModule {
  const live = new Set(module.ports.map(({ name }) => name));
  const mark = (expression: Expression): Expression => {
    if (expression.kind === "reference") live.add(expression.name);
    return mapOperands(expression, mark);
  };
  const keep = (statement: Statement) => {
    if (!matters(statement, live)) return [];
    if (statement.kind === "memoryPort") live.add(statement.name).add(statement.memory);
    return mapExpressions(statement, mark);
  };
  for (;;) {
    const before = live.size;
    const body = mapStatements(module.body, keep);
    if (live.size === before) return { ...module, body };
  }
}

function matters(statement: Statement, live: ReadonlySet<string>): boolean {
  if (statement.kind === "memoryPort" && live.has(statement.memory)) return true;
  if (isDeclaration(statement)) return live.has(statement.name);
  if (statement.kind === "when")
    return statement.otherwise.length > 0 || statement.arms.some(({ body }) => body.length > 0);
  return !("target" in statement) || live.has(rootOf(statement.target)!);
}
