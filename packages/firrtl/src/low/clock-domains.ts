import { type Expression, knownWidth } from "@hdl/ir";
import { acrossBoundary, type Placed, type Scope } from "../netlist/flat-design.js";
import { visitInOrder } from "../netlist/graph.js";
import { isCombinational, type Netlist, type Signal } from "../netlist/netlist.js";

/** What a bit ticks with: a signal, nothing (it is constant), or several signals at once. */
type Pace = Signal | "constant" | "mixed";

/** Finds the domain of a clock: the signal that it copies, inverts or gates, through any number of modules. */
export class ClockDomains {
  readonly #paces = new Map<Signal, Pace>();
  readonly #visited = new Set<Signal>();
  readonly #roots = new Map<number, Placed | undefined>();

  /** The signal at the root of a clock, the same object for a whole domain. A clock that never ticks has none. */
  rootOf(scope: Scope, clock: Expression): Placed | undefined {
    const pace = this.#trace(scope.netlist, clock);
    if (pace === "constant") return undefined;
    // A clock that is computed in place has no signal of its own, so the last that it mentions stands for it.
    return this.#follow({ scope, signal: pace === "mixed" ? scope.netlist.readsOf(clock).at(-1)! : pace });
  }

  #follow(start: Placed): Placed | undefined {
    const passed = new Set<number>();
    let at: Placed | undefined = start;
    while (at) {
      const key: number = at.scope.base + at.signal.id;
      if (this.#roots.has(key)) at = this.#roots.get(key);
      if (!at || this.#roots.has(key) || passed.has(key)) break;
      passed.add(key);
      const next = acrossBoundary(at);
      if (!next) break;
      const pace = this.#traceSignals(next.scope.netlist, [next.signal]).get(next.signal)!;
      at = pace === "constant" ? undefined : { scope: next.scope, signal: pace as Signal };
    }
    for (const key of passed) this.#roots.set(key, at);
    return at;
  }

  #trace(netlist: Netlist, value: Expression): Pace {
    if (value.kind === "reference" && this.#paces.has(netlist.named(value.name))) return this.#pace(netlist, value);
    this.#traceSignals(netlist, netlist.readsOf(value));
    return this.#pace(netlist, value);
  }

  #traceSignals(netlist: Netlist, signals: readonly Signal[]): ReadonlyMap<Signal, Pace> {
    const mayCopy = (signal: Signal) => isCombinational(signal) && knownWidth(signal.type) === 1;
    const visit = (signal: Signal) => {
      const isExternal = netlist.module.kind === "externalModule";
      const pace =
        !mayCopy(signal) || isExternal ? signal : signal.value ? this.#pace(netlist, signal.value) : "constant";
      this.#paces.set(signal, pace === "mixed" ? signal : pace);
    };
    visitInOrder(signals, (signal) => (mayCopy(signal) ? signal.reads : []), visit, this.#visited);
    return this.#paces;
  }

  #pace(netlist: Netlist, value: Expression): Pace {
    if (value.kind === "literal") return "constant";
    if (value.kind !== "primitive" && value.kind !== "mux") return this.#paces.get(netlist.signalOf(value))!;
    const operands = value.kind === "mux" ? [value.condition, value.whenTrue, value.whenFalse] : value.operands;
    const paces = operands.map((operand) => this.#pace(netlist, operand));
    const ticking = paces.filter((pace) => pace !== "constant");
    const [only = "constant"] = ticking;
    // Different bits of one word are different clocks.
    if (ticking.length <= 1) return typeof only === "string" || knownWidth(only.type) === 1 ? only : "mixed";
    const clocks = ticking.filter((pace) => pace !== "mixed" && pace.type.kind === "clock");
    const isGate = value.kind === "mux" || value.operation === "and" || value.operation === "or";
    return isGate && clocks.length === 1 ? clocks[0]! : "mixed";
  }
}
