import { type DefinedModule, type Expression, type IntegerOperation, mapExpressions, type Statement } from "@hdl/ir";
import { isCombinational, type Netlist, type Signal } from "../netlist/netlist.js";
import { isAnonymous } from "../netlist/signal-names.js";
import type { Knowledge } from "./find-constants.js";
import { Rewriter } from "./rewriter.js";
import { rules } from "./rules/index.js";
import type { Term } from "./terms.js";
import { type KeptStatement, type Simplified, writeBody } from "./write-body.js";

function isZero({ meaning }: Term): boolean {
  return (meaning.operation === "asAsyncReset" ? meaning.operands[0]! : meaning).value === 0n;
}

/** Turns a module's signals into terms, each after those that it reads. */
class TermBuilder implements Simplified {
  readonly #make = new Rewriter(rules);
  readonly terms = this.#make.terms.all;
  readonly kept: Term[] = [];
  readonly connects: { signal: Signal; term: Term }[] = [];
  readonly statements: KeptStatement[] = [];
  readonly #netlist: Netlist;
  readonly #known: readonly Knowledge[];
  /** What a mention of each signal stands for. */
  readonly #mentions: (Term | undefined)[];
  /** The signals that the expression in hand mentions, in order, which saves looking each up by name. */
  #reads: readonly Signal[] = [];
  #nextRead = 0;
  /** Those of the statement in hand. */
  readonly #operands: Term[] = [];

  constructor(module: DefinedModule, netlist: Netlist, known: readonly Knowledge[]) {
    this.#netlist = netlist;
    this.#known = known;
    this.#mentions = new Array(netlist.signals.length);
    netlist.ordering.order.forEach(this.#define, this);
    netlist.signals.forEach(this.#driveRegister, this);
    module.body.forEach(this.#keep, this);
  }

  #driveRegister(signal: Signal): void {
    if (signal.role === "register") this.connects.push({ signal, term: this.#driverOf(signal) });
  }

  #define(signal: Signal): void {
    if (!isCombinational(signal)) return;
    const value = this.#driverOf(signal);
    this.#mentions[signal.id] = value;
    if (signal.group) {
      this.connects.push({ signal, term: value });
      return;
    }
    // The rules do not look behind an annotated signal, so that they do not bypass it.
    const isAnnotated = !!signal.holder.annotations?.length;
    const isKept = isAnnotated || signal.role === "output";
    const isConstant = isAnnotated ? typeof this.#known[signal.id] === "bigint" : value.value !== undefined;
    if (!isKept && (isConstant || isAnonymous(signal))) return;
    const named = isAnnotated ? this.#make.terms.opaque(signal, value) : this.#make.terms.alias(signal, value);
    if (isKept) this.kept.push(named);
    if (!isConstant) this.#mentions[signal.id] = named;
  }

  /** Keeps a statement that is not rebuilt from the terms. */
  #keep(original: Statement): void {
    const { kind } = original;
    if (kind === "node" || kind === "connect" || kind === "invalidate") return;
    if (kind === "wire" && original.type.kind !== "analog") return;
    const register = original.kind === "register" ? this.#netlist.named(original.name) : undefined;
    this.#make.terms.serving = register;
    if (this.#neverActs(original)) return;
    const neverResets = original.kind === "register" && original.reset && isZero(this.#termOf(original.reset.signal));
    const statement = neverResets ? { ...original, reset: undefined } : original;
    mapExpressions(statement, this.#addOperand);
    this.statements.push({ statement, operands: this.#operands.splice(0), register });
  }

  readonly #addOperand = (expression: Expression): Expression => {
    this.#operands.push(this.#termOf(expression));
    return expression;
  };

  #neverActs(statement: Statement): boolean {
    // A cover that is never hit is still reported.
    if (!("enable" in statement) || statement.kind === "cover") return false;
    const enable = this.#termOf(statement.enable);
    const predicate = "predicate" in statement ? this.#termOf(statement.predicate) : undefined;
    return enable.value === 0n || predicate?.value === 1n || predicate?.meaning === enable.meaning;
  }

  #driverOf(signal: Signal): Term {
    const known = this.#known[signal.id];
    this.#make.terms.serving = signal;
    if (typeof known === "bigint") return this.#make.constant(known, signal.type);
    return signal.value ? this.#termOf(signal.value, signal.reads) : this.#make.constant(0n, signal.type);
  }

  #termOf(expression: Expression, reads?: readonly Signal[]): Term {
    if (!reads && expression.kind === "reference") return this.#mention(this.#netlist.named(expression.name));
    if (expression.kind !== "literal") this.#reads = reads ?? this.#netlist.readsOf(expression);
    this.#nextRead = 0;
    return this.#build(expression);
  }

  readonly #build = (expression: Expression): Term => {
    switch (expression.kind) {
      case "primitive": {
        const { operation, operands, parameters, type } = expression;
        return this.#make.apply(
          operation as IntegerOperation,
          operands.map(this.#build),
          parameters as readonly number[],
          type,
        );
      }
      case "mux":
        return this.#make.mux(
          this.#build(expression.condition),
          this.#build(expression.whenTrue),
          this.#build(expression.whenFalse),
        );
      case "literal":
        return this.#make.constant(expression.value, expression.type);
      default:
        return this.#mention(this.#reads[this.#nextRead++]!);
    }
  };

  #mention(signal: Signal): Term {
    const known = this.#known[signal.id];
    this.#mentions[signal.id] ??=
      typeof known === "bigint" ? this.#make.constant(known, signal.type) : this.#make.terms.opaque(signal);
    return this.#mentions[signal.id]!;
  }
}

/**
 * Applies the rewrite rules to a module, computes each distinct value once, and replaces each signal that is known to
 * be constant. Temporaries are made anew. A wire or node that the user named keeps its name while anything uses it.
 */
export function simplifyModule(module: DefinedModule, netlist: Netlist, known: readonly Knowledge[]): DefinedModule {
  return { ...module, body: writeBody(netlist, new TermBuilder(module, netlist, known)) };
}
