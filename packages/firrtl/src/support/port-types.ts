import {
  type BundleType,
  type Expression,
  type FieldAccess,
  instanceType,
  type Module,
  reference,
  type Statement,
} from "@hdl/ir";
import { findField } from "./type-facts.js";

/** The types of the instances of those modules whose ports differ between two lists of the same modules. */
export function changedInstanceTypes(before: readonly Module[], after: readonly Module[]): Map<string, BundleType> {
  const changed = after.filter((module, i) => module.ports !== before[i]!.ports);
  return new Map(changed.map((module) => [module.name, instanceType(module)]));
}

/** Keeps the types inside `instance.port` and `memory.port.field` exact, in one module, for a pass that removes ports. */
export class PortRetyper {
  readonly #instanceTypes: ReadonlyMap<string, BundleType>;
  readonly #holders = new Map<string, Expression>();

  constructor(instanceTypes: ReadonlyMap<string, BundleType>) {
    this.#instanceTypes = instanceTypes;
  }

  /** Whether no access has needed a new type so far. */
  get idle(): boolean {
    return this.#holders.size === 0;
  }

  /** Takes note of an instance of a changed module, and gives it without the annotations on the ports that it has lost. */
  meet(statement: Statement): Statement {
    const type = statement.kind === "instance" && this.#instanceTypes.get(statement.module);
    if (!type) return statement;
    this.declare(statement.name, type);
    const annotations = statement.annotations?.filter(({ path }) => !path?.length || findField(type, String(path[0])));
    return annotations?.length === statement.annotations?.length ? statement : { ...statement, annotations };
  }

  declare(name: string, type: BundleType): void {
    this.#holders.set(name, reference(name, type));
  }

  retype(access: FieldAccess): FieldAccess {
    const { base: old, name, type } = access;
    const base = old.kind === "reference" ? (this.#holders.get(old.name) ?? old) : this.retype(old as FieldAccess);
    return base === old ? access : { kind: "field", base, name, type };
  }
}
