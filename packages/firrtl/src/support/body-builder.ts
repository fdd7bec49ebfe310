import { type DefinedModule, type Expression, type Location, mapBlocks, reference, type Statement } from "@hdl/ir";
import { pathOf } from "./leaves.js";
import { Namespace } from "./namespace.js";
import { isAtom } from "./values.js";

/** Collects the statements of a module's new body, and makes the temporaries that they need. */
export class BodyBuilder {
  /** The place given to the statements that the builder makes. */
  location: Location | undefined;
  /** What has been added, and not yet placed by {@link rewrite}. */
  readonly statements: Statement[] = [];
  readonly #module: DefinedModule;
  readonly #named = new Map<Expression, Expression>();
  #names: Namespace | undefined;

  constructor(module: DefinedModule) {
    this.#module = module;
  }

  add(statement: Statement): void {
    this.statements.push(statement);
  }

  connect(target: Expression, value: Expression): void {
    this.add({ kind: "connect", target, value, mode: "strict", location: this.location });
  }

  /** A free name for a temporary. It is made from the signal that it serves, so that an edit elsewhere leaves it alone. */
  temporary(about: string | Expression): string {
    const stem = typeof about === "string" ? about : pathOf(about).join("_") || "value";
    this.#names ??= Namespace.of(this.#module);
    return this.#names.fresh(stem.startsWith("_") ? stem : `_${stem}`);
  }

  /**
   * Makes a value cheap to repeat, by declaring a node for it unless it is cheap already. The node is reused wherever
   * the same object comes again, even outside its `when`; expanding whens then brings it into scope.
   */
  share(value: Expression, about: string | Expression): Expression {
    if (isAtom(value)) return value;
    let named = this.#named.get(value);
    if (named) return named;
    named = reference(this.temporary(about), value.type);
    this.add({ kind: "node", name: named.name, value, location: this.location });
    this.#named.set(value, named);
    return named;
  }

  /**
   * Rewrites each statement at any depth, a holder before its blocks. What `change` adds comes before what it returns,
   * and it returns nothing to drop the statement.
   */
  rewrite(change: (statement: Statement) => Statement | undefined): DefinedModule {
    const rewriteBlock = (block: readonly Statement[]): readonly Statement[] => {
      const added = this.statements;
      const start = added.length;
      // A block is copied only from its first change on.
      let built: Statement[] | undefined;
      for (let i = 0; i < block.length; i++) {
        const statement = block[i]!;
        this.location = statement.location;
        const kept = change(statement);
        const changed = kept && mapBlocks(kept, rewriteBlock);
        if (!built && changed === statement && added.length === start) continue;
        built ??= block.slice(0, i);
        for (let next = start; next < added.length; next++) built.push(added[next]!);
        if (added.length > start) added.length = start;
        if (changed) built.push(changed);
      }
      return built ?? block;
    };
    const body = rewriteBlock(this.#module.body);
    return body === this.#module.body ? this.#module : { ...this.#module, body };
  }
}
