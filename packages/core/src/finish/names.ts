// Names every declaration of a module. No name depends on the order of the others, except among those that ask for the
// same one.

import type * as ir from "@hdl/ir";
import type { Declared, ModuleBuilder, Mutable } from "../builder/model.js";
import { reportAt } from "../diagnostics/report.js";
import { fallbackName } from "./fallback-names.js";
import { Namespace } from "./namespace.js";
import { variableNames } from "./variable-names.js";

function setName(declared: Declared, name: string): void {
  declared.reference.name = name;
  declared.statement.name = name;
  if (declared.outside) declared.outside.name = name;
}

/** Who gets a name that several want: a port, then a name given outright, then a variable of the module's own body. */
function rank({ kind, given, site }: Declared): number {
  return (kind === "port" ? 0 : 3) + (given ? 0 : site.inLibrary ? 2 : 1);
}

/** Names a module's declarations, and returns the names that are taken. */
export function nameDeclarations({ declarations }: ModuleBuilder): Namespace {
  const names = new Namespace();
  const variables = variableNames(declarations);
  const wanted = declarations.flatMap((declared) => {
    const { given, key, kind, fallback } = declared;
    const returned = key === "" ? "result" : key;
    const name = given ?? variables.get(declared) ?? returned ?? (kind === "port" ? fallback : undefined);
    return name === undefined ? [] : { declared, name };
  });
  wanted.sort((a, b) => rank(a.declared) - rank(b.declared));
  const owners = new Map<string, Declared>();
  for (const { declared, name } of wanted) {
    if (names.claim(name)) {
      setName(declared, name);
      owners.set(name, declared);
    } else if (declared.kind === "port" && declared.given)
      reportAt(declared.site, "duplicate-port", name, owners.get(name)!.site.location);
  }
  for (const { declared, name } of wanted) if (!declared.reference.name) setName(declared, names.fresh(name));
  for (const declared of declarations) {
    if (!declared.reference.name) setName(declared, names.fresh(fallbackName(declared)));
    if (declared.memory) (declared.statement as Mutable<ir.MemoryPort>).memory = declared.memory.reference.name;
  }
  return names;
}
