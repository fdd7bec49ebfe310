// Assumes ground types of matching widths, and no combinational loop within a module.
// Guarantees that no register has a reset that does nothing: one that is never active, or whose value is invalid or the
// register itself. The value of an asynchronous reset is a literal; one that is not constant is reported.
import {
  type DefinedModule,
  type Expression,
  mapModules,
  mux,
  type Pass,
  primitive,
  type Register,
  type Reporter,
  type Statement,
} from "@hdl/ir";
import { loweringDiagnostics } from "../errors/lowering.js";
import { evaluatePrimitive } from "../netlist/evaluate.js";
import { visitInOrder } from "../netlist/graph.js";
import { isCombinational, type Netlist, netlistsOf, type Signal } from "../netlist/netlist.js";
import { declarationOf } from "../netlist/signal-names.js";
import { constant, isAtom } from "../support/values.js";

/** What a value comes to: a constant, a copy of something invalid, or a signal that makes it vary. */
type Outcome = bigint | "invalid" | Signal;

/** Works out the reset values of one module, each signal behind them once. */
class ResetValues {
  readonly #netlist: Netlist;
  readonly #outcomes = new Map<Signal, Outcome>();
  readonly #visited = new Set<Signal>();

  constructor(netlist: Netlist) {
    this.#netlist = netlist;
  }

  of(value: Expression): Outcome {
    const visit = (signal: Signal) => {
      this.#outcomes.set(
        signal,
        !isCombinational(signal) ? signal : signal.value ? this.#evaluate(signal.value) : "invalid",
      );
    };
    visitInOrder(
      this.#netlist.readsOf(value),
      (signal) => (isCombinational(signal) ? signal.reads : []),
      visit,
      this.#visited,
    );
    return this.#evaluate(value);
  }

  #evaluate(value: Expression): Outcome {
    if (value.kind === "literal") return value.value;
    if (value.kind === "mux") {
      const condition = this.#operand(value.condition);
      if (typeof condition !== "bigint") return condition;
      return this.#operand(condition === 1n ? value.whenTrue : value.whenFalse);
    }
    if (value.kind !== "primitive") return this.#outcomes.get(this.#netlist.signalOf(value))!;
    // Matching widths has put a `pad` around a narrow value, which is no less invalid for it.
    if (value.operation === "pad") return this.#evaluate(value.operands[0]!);
    const operands = value.operands.map((operand) => this.#operand(operand));
    return operands.find((operand) => typeof operand !== "bigint") ?? evaluatePrimitive(value, operands as bigint[]);
  }

  #operand(value: Expression): bigint | Signal {
    const outcome = this.#evaluate(value);
    return outcome === "invalid" ? 0n : outcome;
  }
}

function resolveModule(module: DefinedModule, netlist: Netlist, reporter: Reporter): DefinedModule {
  const values = new ResetValues(netlist);
  const replaced = new Map<Statement, Statement>();
  const resolve = (self: Signal, register: Register, { signal, value }: NonNullable<Register["reset"]>) => {
    const withReset = (reset: Register["reset"]) => replaced.set(register, { ...register, reset });
    const isAsync = signal.type.kind === "asyncReset";
    if (signal.kind === "literal" && signal.value === 0n) return withReset(undefined);
    if (value.kind === "literal") return;
    if (isAtom(value) && netlist.signalOf(value) === self) {
      const { statement } = self;
      if (statement?.kind === "connect") {
        const active = isAsync ? primitive("asUInt", [signal]) : signal;
        replaced.set(statement, { ...statement, value: mux(active, value, statement.value) });
      }
      return withReset(undefined);
    }
    const outcome = values.of(value);
    if (outcome === "invalid") return withReset(undefined);
    if (!isAsync) return;
    if (typeof outcome === "bigint") return withReset({ signal, value: constant(outcome, register.type) });
    reporter.report(loweringDiagnostics.variableAsyncReset(declarationOf(self), declarationOf(outcome)));
  };
  for (const signal of netlist.signals) {
    const register = signal.holder as Register;
    if (signal.role === "register" && register.reset) resolve(signal, register, register.reset);
  }
  if (replaced.size === 0) return module;
  return { ...module, body: module.body.map((statement) => replaced.get(statement) ?? statement) };
}

export const resolveResets: Pass = {
  name: "resolve-resets",
  run(circuit, reporter) {
    const netlists = netlistsOf(circuit);
    return mapModules(circuit, (module) => resolveModule(module, netlists.get(module.name)!, reporter));
  },
};
