// Names every declaration of a module. No name depends on the order of the others, except among those that ask for the
// same one.

import type * as ir from "@hdl/ir";
import type { Declared, ModuleBuilder, Mutable } from "../builder/model.js";
import { reportAt } from "../diagnostics/report.js";
import type { Site } from "../source/site.js";
import { fallbackName } from "./fallback-names.js";
import { Namespace } from "./namespace.js";
import { noteVariableNames } from "./variable-names.js";

function setName(declared: Declared, name: string): void {
  declared.reference.name = name;
  declared.statement.name = name;
  if (declared.outside) declared.outside.name = name;
}

/**
 * Who gets a name that several want: a port, then a name given outright, then a variable that the module returns under
 * that name, then a variable of the user's.
 */
function rank({ kind, given, site, key, variable }: Declared): number {
  if (kind === "port") return given ? 0 : site.inLibrary ? 2 : 1;
  if (given) return 3;
  return key !== undefined && key === (variable ?? key) && isFromVariable(site, key) ? 4 : site.inLibrary ? 6 : 5;
}

/** Whether a name is that of a variable which had a hand in making something. */
function isFromVariable({ variable }: Site, name: string): boolean {
  if (!variable || (variable.isKey && variable.prefix.length === 0)) return false;
  const outermost = variable.prefix[0] ?? variable.own[0];
  return name === outermost || name.startsWith(`${outermost}_`);
}

function wantedName({ given, variable, key, kind, fallback }: Declared): string | undefined {
  return given ?? variable ?? (key === "" ? "result" : key) ?? (kind === "port" ? fallback : undefined);
}

/** Names a module's declarations, and returns the names that are taken. */
export function nameDeclarations(module: ModuleBuilder): Namespace {
  const { declarations } = module;
  const names = new Namespace();
  noteVariableNames(module);
  const wanting = declarations.filter((declared) => wantedName(declared) !== undefined);
  wanting.sort((a, b) => rank(a) - rank(b));
  const displaced: Declared[] = [];
  for (const declared of wanting) {
    const name = wantedName(declared)!;
    if (names.claim(name)) setName(declared, name);
    else displaced.push(declared);
  }
  for (const declared of displaced) {
    const name = wantedName(declared)!;
    if (declared.kind === "port" && declared.given) {
      const owner = wanting.find(({ reference }) => reference.name === name)!;
      reportAt(declared.site, "duplicate-port", name, owner.site.location);
    }
    setName(declared, names.fresh(name));
  }
  for (const declared of declarations) {
    if (!declared.reference.name) setName(declared, names.fresh(fallbackName(declared)));
    if (declared.memory) (declared.statement as Mutable<ir.MemoryPort>).memory = declared.memory.reference.name;
  }
  return names;
}
