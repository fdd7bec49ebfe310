// Tells plain clocks from derived ones, across the hierarchy. A plain clock enters the design by a port or from a black
// box, and is then only passed on. It is taken to start low, and to rise while all else is still.

import { type Expression, type Instance, knownWidth } from "@hdl/ir";
import type { Signal, Signals } from "./signals.js";

const identities = new Set(["asUInt", "asSInt", "asClock", "asAsyncReset", "asReset", "bits", "head", "tail", "pad"]);

/** The single bit that an operation passes on, as it is or inverted. */
export function passedBit(expression: Expression): { operand: Expression; inverted: boolean } | undefined {
  if (expression.kind !== "primitive") return undefined;
  const { operation, operands } = expression;
  const passes = (operation === "not" || identities.has(operation)) && knownWidth(operands[0]!.type) === 1;
  return passes ? { operand: operands[0]!, inverted: operation === "not" } : undefined;
}

/** An expression, with the module that it is in. */
type Place = readonly [Signals, Expression];

export class ClockSources {
  readonly #modules: ReadonlyMap<string, Signals>;
  /** For each module's name, its instances. */
  readonly #sites = new Map<string, { parent: Signals; instance: Signal }[]>();
  readonly #known = new Map<Signal, boolean>();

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

  /** Whether a clock is plain in every instance of its module. */
  isPlain(signals: Signals, clock: Expression): boolean {
    const visited = new Set<Signal>();
    const pending: Place[] = [[signals, clock]];
    while (pending.length > 0) {
      if (this.#follow(pending.pop()!, visited, pending)) continue;
      const [first] = visited;
      if (first) this.#known.set(first, false);
      return false;
    }
    for (const signal of visited) this.#known.set(signal, true);
    return true;
  }

  /** Adds what drives a place to `pending`. Gives `false` where the place itself makes the clock derived. */
  #follow([signals, expression]: Place, visited: Set<Signal>, pending: Place[]): boolean {
    const signal = signals.find(expression);
    if (!signal) {
      const passed = passedBit(expression);
      if (passed) pending.push([signals, passed.operand]);
      return passed ? !passed.inverted : expression.kind === "literal" && expression.value === 0n;
    }
    if (this.#known.has(signal) || visited.has(signal)) return this.#known.get(signal) ?? true;
    visited.add(signal);
    // An Analog has no one driver to follow.
    if (signal.type.kind === "analog") return false;
    const isClock = signal.type.kind === "clock";
    switch (signal.role) {
      case "register":
        return false;
      case "input": {
        const sites = this.#sites.get(signals.module.name)!;
        for (const { parent, instance } of sites) pending.push([parent, instance.fields!.get(signal.name)!.value!]);
        return isClock || (sites.length > 0 && !signals.module.public);
      }
      case "result": {
        if (expression.kind !== "field" || expression.base.kind !== "reference") return false;
        const child = this.#modules.get((signals.named(expression.base.name).declaration as Instance).module);
        if (child) pending.push([child, child.named(expression.name).value!]);
        return isClock || child !== undefined;
      }
      default:
        pending.push([signals, signal.value!]);
        return true;
    }
  }
}
