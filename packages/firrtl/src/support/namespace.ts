import { forEachStatement, isDeclaration, type Module } from "@hdl/ir";

/** The names in use in one scope, and a source of new ones. */
export class Namespace {
  readonly #taken: Set<string>;
  readonly #nextSuffix = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  /** The names of a module's ports and of its declarations at any depth. */
  static of(module: Module): Namespace {
    const names = new Namespace(module.ports.map((port) => port.name));
    if (module.kind !== "module") return names;
    forEachStatement(module.body, (statement) => {
      if (isDeclaration(statement)) names.#taken.add(statement.name);
    });
    return names;
  }

  /** Takes the name itself where it is free, or else the first free one of `name_0`, `name_1` and so on. */
  fresh(name: string): string {
    if (this.take(name)) return name;
    for (let suffix = this.#nextSuffix.get(name) ?? 0; ; suffix++) {
      const candidate = `${name}_${suffix}`;
      if (!this.take(candidate)) continue;
      this.#nextSuffix.set(name, suffix + 1);
      return candidate;
    }
  }

  /** Takes a name, and says whether it was free. */
  take(name: string): boolean {
    const before = this.#taken.size;
    return this.#taken.add(name).size > before;
  }
}
