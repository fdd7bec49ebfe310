import type { Halt, Simulator } from "@hdl/sim";

type Module = Simulator["circuit"]["modules"][number];
type Statement = Extract<Module, { kind: "module" }>["body"][number];
type Expression = Extract<Statement, { kind: "node" }>["value"];

function bodyOf({ circuit }: Simulator, instance: string): readonly Statement[] {
  const bodyNamed = (name: string | undefined) => {
    const module = circuit.modules.find((module) => module.name === name);
    return module?.kind === "module" ? module.body : [];
  };
  let body = bodyNamed(circuit.top);
  for (const name of instance ? instance.split(".") : []) {
    body = bodyNamed(body.filter((found) => found.kind === "instance").find((found) => found.name === name)?.module);
  }
  return body;
}

/** The paths of the named signals that a failed assertion reads, through any temporaries. */
export function assertedSignals(simulator: Simulator, { instance, kind, location }: Halt): string[] {
  const body = bodyOf(simulator, instance);
  const isHere = (found: Statement) =>
    found.location?.line === location?.line && found.location?.column === location?.column;
  const statement = body.find((found) => found.kind === kind && isHere(found));
  if (!statement || !("predicate" in statement)) return [];
  const own = simulator.signals().filter(({ scope }) => scope.join(".") === instance);
  const named = new Map(own.map(({ loweredName, path }) => [loweredName, path]));
  const nodes = new Map(body.flatMap((found) => (found.kind === "node" ? [[found.name, found.value] as const] : [])));
  const paths = new Set<string>();
  const reached = new Set<Expression>([statement.predicate]);
  for (const expression of reached) {
    if (expression.kind === "primitive") for (const operand of expression.operands) reached.add(operand);
    if (expression.kind === "mux") reached.add(expression.condition).add(expression.whenTrue).add(expression.whenFalse);
    if (expression.kind !== "reference") continue;
    if (named.has(expression.name)) paths.add(named.get(expression.name)!);
    else if (nodes.has(expression.name)) reached.add(nodes.get(expression.name)!);
  }
  return [...paths];
}
