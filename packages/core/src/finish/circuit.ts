// Turns what an elaboration has built into a circuit.

import * as ir from "@hdl/ir";
import type { Elaboration, ModuleBuilder, Mutable } from "../builder/model.js";
import { nameDeclarations } from "./names.js";
import { Namespace } from "./namespace.js";
import { lowerSubwords } from "./subwords.js";
import { warnOfUnusedComparisons } from "./unused-comparisons.js";

/**
 * Each instance has a module of its own until the compiler merges the equal ones. The first keeps the name that they
 * ask for; the others add their instance's name, which an edit elsewhere does not change as it would a number.
 */
function moduleNames(modules: readonly ModuleBuilder[]): string[] {
  const names = new Namespace();
  // The top's name is its own, and then a black box's, which Verilog from elsewhere fixes.
  const first = [modules[0]!, ...modules.filter(({ external }) => external), ...modules];
  const owners = new Set(first.filter(({ name }) => names.claim(name)));
  return modules.map((module) =>
    owners.has(module) ? module.name : names.fresh(`${module.name}_${module.instance!.reference.name}`),
  );
}

function bodyOf(module: ModuleBuilder, names: Namespace): readonly ir.Statement[] {
  const isPlaceKept = (statement: ir.Statement): statement is ir.When =>
    statement.kind === "when" && statement.arms.length === 0;
  let body: readonly ir.Statement[] = module.body.statements;
  if (module.hasDeferred)
    body = ir.mapStatements(body, (statement) => (isPlaceKept(statement) ? statement.otherwise : statement));
  return module.hasSubwords ? lowerSubwords(module, body, names) : body;
}

export function finishCircuit({ modules: builders, diagnostics }: Elaboration): ir.Circuit {
  // Children first, since a temporary may be named after a port of one.
  const namespaces = builders.toReversed().map(nameDeclarations).reverse();
  const names = moduleNames(builders);
  const isSound = [...diagnostics.values()].every(({ severity }) => severity !== "error");
  if (isSound) builders.forEach(warnOfUnusedComparisons);
  const modules = builders.map((builder, i): ir.Module => {
    const { instance, external, annotations, definedAt: location } = builder;
    const ports = builder.ports.map(({ root }) => root!.statement as ir.Port);
    const base = { name: names[i]!, ports, ...(annotations.length > 0 && { annotations }), location };
    const module: ir.Module = external
      ? { kind: "externalModule", ...base, verilogName: builder.name, ...external }
      : { kind: "module", ...base, body: isSound ? bodyOf(builder, namespaces[i]!) : [] };
    if (instance) {
      (instance.statement as Mutable<ir.Instance>).module = module.name;
      instance.reference.type = ir.instanceType(module);
    }
    return module;
  });
  return { kind: "circuit", top: names[0]!, modules, location: builders[0]!.definedAt };
}
