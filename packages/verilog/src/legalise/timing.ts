// Clock and reset edges, and the start of a simulation.
//
// At time 0 a simulator moves each net from X (or, in Verilator, from 0) to its first value, and may take that for
// an edge. A flag, `started`, rises once those moves are over. It holds back blocks whose clock can move that way.

import { type Expression, knownWidth } from "@hdl/ir";
import { constant, type Net, not, part, same, type Value, wholeNet } from "../syntax/expressions.js";
import type { Edge, Item } from "../syntax/modules.js";
import { branch, ifSynthesis, type Step, set } from "../syntax/steps.js";
import type { ClockLevels } from "./clock-levels.js";
import type { Scope } from "./scope.js";
import { isTransparent, type Signal } from "./signals.js";
import { wholeOf } from "./values.js";

/** Operations that leave a single bit as it is. */
const identities = new Set(["asUInt", "asSInt", "asClock", "asAsyncReset", "asReset", "bits", "head", "tail", "pad"]);

/** One object stands for each edge of each net in a module, so they compare with `===`. */
export interface Trigger extends Edge {
  /** Whether a simulator may see this edge at time 0. */
  readonly falseStart: boolean;
}

/** Whether an edge's net is at the level that the edge leads to. */
export function isActive({ net, rising }: Edge): Value {
  return rising ? part(net) : not(part(net));
}

export class Timing {
  readonly #scope: Scope;
  readonly #levels: ClockLevels;
  readonly #triggers = new Map<number, Trigger>();
  /** The wires made for clocks and resets that had no name. */
  readonly #wires: { value: Value; net: Net }[] = [];
  #started: Net | undefined;
  #startedInSynthesis = false;

  constructor(scope: Scope, levels: ClockLevels) {
    this.#scope = scope;
    this.#levels = levels;
  }

  /** The edge at which a clock or a reset becomes 1. It is that of the furthest net back, through aliases and inverters. */
  trigger(expression: Expression): Trigger {
    const { signals } = this.#scope;
    let found = { source: expression, rising: true };
    let rising = true;
    for (let next: Expression | undefined = expression; next; ) {
      const signal: Signal | undefined = signals.find(next);
      if (signal) {
        if (!signal.inlined) found = { source: next, rising };
        next = isTransparent(signal) ? signal.value : undefined;
      } else if (next.kind === "primitive" && next.operands.length === 1 && knownWidth(next.operands[0]!.type) === 1) {
        if (next.operation === "not") rising = !rising;
        next = next.operation === "not" || identities.has(next.operation) ? next.operands[0] : undefined;
      } else next = undefined;
    }
    const net = this.#netOf(wholeOf(this.#scope, found.source));
    const key = net.id * 2 + Number(found.rising);
    let trigger = this.#triggers.get(key);
    if (!trigger) {
      trigger = {
        net,
        rising: found.rising,
        falseStart: !found.rising || !this.#levels.startsLow(signals, found.source),
      };
      this.#triggers.set(key, trigger);
    }
    return trigger;
  }

  #netOf(value: Value): Net {
    const known = wholeNet(value) ?? this.#wires.find((wire) => same(wire.value, value))?.net;
    if (known) return known;
    const net = this.#scope.temporary(1, value);
    this.#wires.push({ value, net });
    return net;
  }

  /** The steps to take at each true edge of a clock. */
  atEdges(clock: Trigger, steps: readonly Step[]): readonly Step[] {
    if (!clock.falseStart || steps.length === 0) return steps;
    this.#startedInSynthesis ||= this.#scope.synthesised;
    return branch(part(this.started()), steps);
  }

  started(): Net {
    this.#started ??= this.#scope.newNet("started", 1);
    return this.#started;
  }

  /** The items that define `started`, where something used it. */
  startedItems(): { synthesised: Item[]; simulated: Item[] } {
    const net = this.#started;
    if (!net) return { synthesised: [], simulated: [] };
    const [low, high] = [constant(0n, 1), constant(1n, 1)];
    const rise = [set(part(net), "<=", high)];
    // Verilator runs a non-blocking assignment in an `initial` block at once, but wakes `always @(net)` at time 0.
    const inVerilator: Item[] = [
      { kind: "initial", body: [set(part(net), "=", low)] },
      { kind: "always", trigger: net, body: rise },
    ];
    const comment: Item = { kind: "comment", text: "Rises once every net has its first value, which is no edge." };
    const flag: Item[] = [
      comment,
      { kind: "declare", storage: "reg", net },
      {
        kind: "conditional",
        branches: [{ macro: "VERILATOR", body: inVerilator }],
        otherwise: [{ kind: "initial", body: rise }],
      },
    ];
    if (!this.#startedInSynthesis) return { synthesised: [], simulated: flag };
    const tied: Item = { kind: "declare", storage: "wire", net, value: high };
    return { synthesised: [ifSynthesis([tied], flag)], simulated: [] };
  }
}
