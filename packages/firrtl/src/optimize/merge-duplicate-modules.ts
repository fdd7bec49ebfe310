/**
 * Assumes the high form or any after it, and keeps it.
 * Merges private modules that differ only in their names and source locations. The shortest name survives, and of two
 * as short the first in code-unit order, so `Foo` and its copies `Foo_1` and `Foo_2` become `Foo`.
 */

import { type Module, mapModules, mapStatements, type Pass } from "@hdl/ir";
import { childrenFirst, hasFixedInterface } from "../support/hierarchy.js";
import { Structures } from "./module-structure.js";

/** Modules of one structure. */
interface Family {
  readonly first: Module;
  survivor: string;
}

const isBetterName = (a: string, b: string) => (a.length === b.length ? a < b : a.length < b.length);

export const mergeDuplicateModules: Pass = {
  name: "merge-duplicate-modules",
  run(circuit) {
    const families = new Map<string, Family>();
    const structures = new Structures((name) => families.get(name)?.first.name ?? name);
    const byHash = new Map<number, Family[]>();
    for (const module of childrenFirst(circuit)) {
      if (module.kind === "module" && hasFixedInterface(module, circuit)) continue;
      const hash = structures.hash(module);
      const rivals = byHash.get(hash) ?? [];
      const family = rivals.find(({ first }) => structures.same(first, module)) ?? {
        first: module,
        survivor: module.name,
      };
      if (family.first === module) byHash.set(hash, [...rivals, family]);
      if (isBetterName(module.name, family.survivor)) family.survivor = module.name;
      families.set(module.name, family);
    }
    const survivorOf = (name: string) => families.get(name)?.survivor ?? name;
    const modules = circuit.modules.filter(({ name }) => survivorOf(name) === name);
    if (modules.length === circuit.modules.length) return circuit;
    return mapModules({ ...circuit, modules }, (module) => {
      const body = mapStatements(module.body, (statement) =>
        statement.kind === "instance" && survivorOf(statement.module) !== statement.module
          ? { ...statement, module: survivorOf(statement.module) }
          : statement,
      );
      return body === module.body ? module : { ...module, body };
    });
  },
};
