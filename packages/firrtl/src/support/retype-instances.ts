import { type BundleType, type Expression, type FieldAccess, type Instance, instanceType, type Module, reference } from "@hdl/ir";

/** Keeps the types inside `instance.port` exact for a pass that removes ports. */
export class InstanceRetyper {
  readonly #types: ReadonlyMap<string, BundleType>;
  #references = new Map<string, Expression>();

  /** Takes the modules whose ports have changed, as they are now. */
  constructor(changed: readonly Module[]) {
    this.#types = new Map(changed.map((module) => [module.name, instanceType(module)]));
  }

  /** Starts on another module's body. */
  reset(): void {
    this.#references = new Map();
  }

  declare(instance: Instance): void {
    const type = this.#types.get(instance.module);
    if (type) this.#references.set(instance.name, reference(instance.name, type));
  }

  retype(access: FieldAccess): FieldAccess {
    const base = access.base.kind === "reference" && this.#references.get(access.base.name);
    return base ? { kind: "field", base, name: access.name, type: access.type } : access;
  }
}
