// Assumes the high form or any after it, and keeps it.
// Merges private modules that differ only in their names and source locations. The shortest name survives, and of two
// as short the first in code-unit order, so `Foo` and its copies `Foo_1` and `Foo_2` become `Foo`. A module with
// FIRRTL's `NoDedupAnnotation` stays apart.
import { hasAnnotation, type Module, mapModules, mapStatements, type Pass } from "@hdl/ir";
import { hasPresets } from "../low/apply-presets.js";
import { childrenFirst, hasFixedInterface } from "../support/hierarchy.js";
import { classNames } from "../text/annotations/classes.js";
import { Structures } from "./module-structure.js";

/** Modules of one structure. */
interface Family {
  readonly first: Module;
  survivor: string;
}

/** Most modules have a size that few others share, and comparing with those few costs less than a hash. */
const mostCompared = 4;

class Families {
  readonly #structures: Structures;
  readonly #byKey = new Map<string, Family[]>();

  constructor(structures: Structures) {
    this.#structures = structures;
  }

  /** The family that a module belongs to, which is new if it is the first of its structure. */
  of(module: Module): Family {
    const size = `${module.ports.length} ${module.kind === "module" ? module.body.length : module.verilogName}`;
    return (
      this.#among(size, module, mostCompared) ?? this.#among(`${this.#structures.hash(module)}`, module, Infinity)!
    );
  }

  #among(key: string, module: Module, room: number): Family | undefined {
    const families = this.#byKey.get(key) ?? [];
    const found = families.find(({ first }) => this.#structures.same(first, module));
    if (found || families.length >= room) return found;
    families.push({ first: module, survivor: module.name });
    this.#byKey.set(key, families);
    return families.at(-1);
  }
}

const isBetterName = (a: string, b: string) => (a.length === b.length ? a < b : a.length < b.length);

export const mergeDuplicateModules: Pass = {
  name: "merge-duplicate-modules",
  run(circuit) {
    const families = new Map<string, Family>();
    const structures = new Structures((name) => families.get(name)?.first.name ?? name);
    const known = new Families(structures);
    for (const module of childrenFirst(circuit)) {
      if (module.kind === "module" && hasFixedInterface(module, circuit)) continue;
      if (hasAnnotation(module, classNames.noMerging)) continue;
      const family = known.of(module);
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

/** The same, before presets are applied. Two modules that look alike may then yet differ, if only one gets a preset. */
export const mergeBeforePresets: Pass = {
  ...mergeDuplicateModules,
  run: (circuit, reporter) => (hasPresets(circuit) ? circuit : mergeDuplicateModules.run(circuit, reporter)),
};
