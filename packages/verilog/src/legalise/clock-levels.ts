// Finds the clocks that are sure to be low when a simulation starts. Any other can look to a simulator as if it rose
// at time 0. A clock that enters the design, by a port or from a black box, is taken to start low.

import type { Expression, Instance, Register } from "@hdl/ir";
import type { Signal, Signals } from "./signals.js";

/** A clock that passes through more steps than this is not followed. */
const longestTrail = 500;

const lowWhereAllAre = new Set(["asUInt", "asSInt", "asClock", "bits", "head", "tail", "pad", "cat", "or", "xor"]);

export class ClockLevels {
  readonly #modules: ReadonlyMap<string, Signals>;
  /** For each module's name, its instances. */
  readonly #sites = new Map<string, { parent: Signals; instance: Signal }[]>();
  readonly #high = new Set<Signal>();
  /** Signals taken to be low. One on the trail counts, as two instances of a module in series lead back to its port. */
  readonly #low = new Set<Signal>();
  readonly #lowInOrder: Signal[] = [];

  constructor(modules: ReadonlyMap<string, Signals>) {
    this.#modules = modules;
    for (const name of modules.keys()) this.#sites.set(name, []);
    for (const parent of modules.values()) {
      for (const statement of parent.module.body) {
        if (statement.kind !== "instance") continue;
        this.#sites.get(statement.module)?.push({ parent, instance: parent.named(statement.name) });
      }
    }
  }

  /** Whether all of an expression's bits are sure to start at 0. */
  startsLow(signals: Signals, expression: Expression, trail = 0): boolean {
    if (trail > longestTrail) return false;
    const low = (operand: Expression) => this.startsLow(signals, operand, trail + 1);
    switch (expression.kind) {
      case "literal":
        return expression.value === 0n;
      case "mux":
        return low(expression.whenTrue) && low(expression.whenFalse);
      case "primitive":
        if (expression.operation === "and") return expression.operands.some(low);
        return lowWhereAllAre.has(expression.operation) && expression.operands.every(low);
      default: {
        const signal = signals.find(expression)!;
        if (signal.role !== "result") return this.#signalStartsLow(signals, signal, trail);
        if (expression.kind !== "field" || expression.base.kind !== "reference") return false;
        const child = this.#modules.get((signals.named(expression.base.name).declaration as Instance).module);
        return child ? this.#signalStartsLow(child, child.named(expression.name), trail) : signal.type.kind === "clock";
      }
    }
  }

  #signalStartsLow(signals: Signals, signal: Signal, trail: number): boolean {
    if (this.#high.has(signal) || this.#low.has(signal)) return this.#low.has(signal);
    const position = this.#lowInOrder.push(signal) - 1;
    this.#low.add(signal);
    if (this.#sourcesStartLow(signals, signal, trail + 1)) return true;
    // Whatever was found since may rest on this signal.
    for (const doubted of this.#lowInOrder.splice(position)) this.#low.delete(doubted);
    this.#high.add(signal);
    return false;
  }

  #sourcesStartLow(signals: Signals, signal: Signal, trail: number): boolean {
    if (signal.role === "register") {
      const { powerOn, reset } = signal.declaration as Register;
      return !powerOn && (reset?.signal.type.kind !== "asyncReset" || this.startsLow(signals, reset.value, trail));
    }
    if (signal.role !== "input") return this.startsLow(signals, signal.value!, trail);
    const sites = this.#sites.get(signals.module.name)!;
    if ((sites.length === 0 || signals.module.public) && signal.type.kind !== "clock") return false;
    return sites.every(({ parent, instance }) => {
      return this.#signalStartsLow(parent, instance.fields!.get(signal.name)!, trail);
    });
  }
}
