import {
  type Connect,
  type DefinedModule,
  type Expression,
  elementOf,
  fieldOf,
  type Location,
  mapStatements,
  type Reference,
  reference,
  type Statement,
  type Type,
} from "@hdl/ir";
import { Namespace } from "../support/namespace.js";
import { findField } from "../support/type-facts.js";

/** Decides whether two aggregates can be connected as they are. */
export type KeepWhole = (target: Type, value: Type) => boolean;

/** Writes the statements that go before the one being rewritten, at its location. */
export class StatementWriter {
  location: Location | undefined;
  written: Statement[] = [];
  readonly #module: DefinedModule;
  #names: Namespace | undefined;

  constructor(module: DefinedModule) {
    this.#module = module;
  }

  write(statement: Statement): void {
    this.written.push(this.location ? { ...statement, location: this.location } : statement);
  }

  connect(target: Expression, value: Expression, mode: Connect["mode"] = "strict"): void {
    const { location } = this;
    this.written.push(
      location ? { kind: "connect", target, value, mode, location } : { kind: "connect", target, value, mode },
    );
  }

  /** A temporary wire. */
  wire(type: Type): Reference {
    const name = this.#fresh();
    this.write({ kind: "wire", name, type });
    return reference(name, type);
  }

  /** An expression that is cheap to repeat: a computed value gets a temporary name. */
  share(value: Expression): Expression {
    if (value.kind !== "primitive" && value.kind !== "mux" && value.kind !== "validIf") return value;
    const name = this.#fresh();
    this.write({ kind: "node", name, value });
    return reference(name, value.type);
  }

  /**
   * Takes a connection apart, no further than it must, and visits each pair of parts that both sides have. The
   * target's flips decide which of a pair is the sink.
   */
  split(
    target: Expression,
    value: Expression,
    keepWhole: KeepWhole,
    visit: (sink: Expression, source: Expression) => void,
  ) {
    const descend = (left: Expression, right: Expression, flipped: boolean): void => {
      const [a, b] = [left.type, right.type];
      const isAggregate = a.kind === "vector" || a.kind === "bundle";
      if (!isAggregate || (flipped ? keepWhole(b, a) : keepWhole(a, b))) {
        visit(flipped ? right : left, flipped ? left : right);
        return;
      }
      const whole = this.share(right);
      if (a.kind === "vector") {
        const length = Math.min(a.length, (b as typeof a).length);
        for (let i = 0; i < length; i++) descend(elementOf(left, i), elementOf(whole, i), flipped);
        return;
      }
      for (const { name, type, flipped: turns } of a.fields) {
        const other = findField(b as typeof a, name);
        if (other) descend(fieldOf(left, name, type), fieldOf(whole, name, other.type), flipped !== turns);
      }
    };
    descend(target, value, false);
  }

  #fresh(): string {
    this.#names ??= Namespace.of(this.#module);
    return this.#names.fresh("_value");
  }
}

/** Replaces each statement of a module by what `change` writes, followed by what it returns. */
export function rewriteStatements(
  module: DefinedModule,
  change: (statement: Statement, writer: StatementWriter) => Statement | undefined,
): DefinedModule {
  const writer = new StatementWriter(module);
  const body = mapStatements(module.body, (statement) => {
    writer.location = statement.location;
    const last = change(statement, writer);
    if (writer.written.length === 0) return last ?? [];
    const { written } = writer;
    writer.written = [];
    if (last) written.push(last);
    return written;
  });
  return body === module.body ? module : { ...module, body };
}
