// Assumes ground types, and that the value of an asynchronous reset is a literal.
// Guarantees that no register is reset by a signal annotated as a preset, or by a copy of one. Such a register has its
// reset value as its power-on value instead.
import {
  type Circuit,
  type DeclarationBase,
  type DefinedModule,
  type Expression,
  forEachStatement,
  hasAnnotation,
  isDeclaration,
  knownWidth,
  type Location,
  mapModules,
  mapStatements,
  type Pass,
} from "@hdl/ir";
import { mayUse } from "../check/features.js";
import { groupBy } from "../support/group-by.js";
import { instancesOf } from "../support/hierarchy.js";
import { classNames } from "../text/annotations/classes.js";
import { textDiagnostic } from "../text/errors.js";

interface Copy {
  readonly from: string | undefined;
  readonly to: string;
  readonly location: Location | undefined;
}

const keyOf = (module: string, name: string) => JSON.stringify([module, name]);

/** Names a module's signals across the circuit. An instance's port is the port of its module. */
function keysIn(module: DefinedModule): (signal: Expression) => string | undefined {
  const modules = new Map(instancesOf(module).map((instance) => [instance.name, instance.module]));
  return (signal) => {
    if (signal.kind === "reference") return keyOf(module.name, signal.name);
    if (signal.kind !== "field" || signal.base.kind !== "reference") return undefined;
    return keyOf(modules.get(signal.base.name)!, signal.name);
  };
}

function annotatedSignals(circuit: Circuit): string[] {
  const keys: string[] = [];
  for (const module of circuit.modules) {
    const note = (holder: DeclarationBase) => {
      if (hasAnnotation(holder, classNames.preset)) keys.push(keyOf(module.name, holder.name));
    };
    module.ports.forEach(note);
    if (module.kind === "module" && mayUse(module, "annotation"))
      forEachStatement(module.body, (statement) => isDeclaration(statement) && note(statement));
  }
  return keys;
}

/** Whether any signal of a circuit, in any form, is annotated as a preset. */
export function hasPresets(circuit: Circuit): boolean {
  return annotatedSignals(circuit).length > 0;
}

function resetCopies(module: DefinedModule): Copy[] {
  const key = keysIn(module);
  return module.body.flatMap((statement) => {
    if ((statement.kind !== "connect" && statement.kind !== "node") || statement.value.type.kind !== "asyncReset")
      return [];
    const to = statement.kind === "node" ? keyOf(module.name, statement.name) : key(statement.target)!;
    return { from: key(statement.value), to, location: statement.location };
  });
}

export const applyPresets: Pass = {
  name: "apply-presets",
  run(circuit, reporter) {
    const annotated = new Set(annotatedSignals(circuit));
    if (annotated.size === 0) return circuit;
    const copies = circuit.modules.flatMap((module) => (module.kind === "module" ? resetCopies(module) : []));
    const copiesOf = groupBy(copies, ({ from }) => from);
    const presets = new Set<string | undefined>(annotated);
    for (const signal of presets) for (const copy of copiesOf.get(signal) ?? []) presets.add(copy.to);

    for (const { from, to, location } of copies) {
      if (!presets.has(to) || presets.has(from) || annotated.has(to)) continue;
      const message = "a port that gets a preset in one instance and a true reset in another is not supported";
      reporter.report(textDiagnostic("error", "firrtl-unsupported", message, location));
    }
    return mapModules(circuit, (module) => {
      const key = keysIn(module);
      const body = mapStatements(module.body, (statement) => {
        if (statement.kind !== "register") return statement;
        const { reset, ...register } = statement;
        if (reset?.value.kind !== "literal" || reset.signal.type.kind !== "asyncReset") return statement;
        const powerOn = BigInt.asUintN(knownWidth(register.type), reset.value.value);
        return presets.has(key(reset.signal)) ? { ...register, powerOn } : statement;
      });
      return { ...module, body };
    });
  },
};
