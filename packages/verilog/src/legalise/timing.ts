// Clock and reset edges, and the start of a simulation.
//
// At time 0 a simulator moves each net from X (or, in Verilator, from 0) to its first value, and may take that for
// an edge. A flag, `started`, rises once those moves are over. It holds back blocks whose clock can move that way.
//
// A derived clock can rise before the logic that it samples has settled. Verilator orders that itself; Icarus is told
// to wait.

import type { Expression } from "@hdl/ir";
import { constant, type Net, not, part, same, type Value, wholeNet } from "../syntax/expressions.js";
import type { Always, Edge, Item } from "../syntax/modules.js";
import { branch, ifIcarus, ifSynthesis, type Step, set } from "../syntax/steps.js";
import { type ClockSources, passedBit } from "./clock-sources.js";
import type { Scope } from "./scope.js";
import { isTransparent, type Signal } from "./signals.js";
import { wholeOf } from "./values.js";

/** One object stands for each edge of each net in a module, so they compare with `===`. */
export interface Trigger extends Edge {
  /** Whether the net comes from logic or state, and not straight from outside the design. */
  readonly derived: boolean;
}

/** Whether an edge's net is at the level that the edge leads to. */
export function isActive({ net, rising }: Edge): Value {
  return rising ? part(net) : not(part(net));
}

export class Timing {
  readonly #scope: Scope;
  readonly #clocks: ClockSources;
  readonly #triggers = new Map<number, Trigger>();
  /** The wires made for clocks and resets that had no name. */
  readonly #wires: { value: Value; net: Net }[] = [];
  #started: Net | undefined;
  #startedInSynthesis = false;

  constructor(scope: Scope, clocks: ClockSources) {
    this.#scope = scope;
    this.#clocks = clocks;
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
      } else {
        const passed = passedBit(next);
        if (passed?.inverted) rising = !rising;
        next = passed?.operand;
      }
    }
    const net = this.#netOf(wholeOf(this.#scope, found.source));
    const key = net.id * 2 + Number(found.rising);
    let trigger = this.#triggers.get(key);
    if (!trigger) {
      trigger = { net, rising: found.rising, derived: !this.#clocks.isPlain(signals, found.source) };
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

  /** A block that takes steps at each true edge of a clock, unless an asynchronous reset is active. */
  clocked(clock: Trigger, steps: readonly Step[], reset?: { edge: Edge; steps: readonly Step[] }): Always {
    let body = steps;
    if ((clock.derived || !clock.rising) && steps.length > 0) {
      this.#startedInSynthesis ||= this.#scope.synthesised;
      body = branch(part(this.started()), body);
    }
    if (reset) body = branch(isActive(reset.edge), reset.steps, body);
    if (clock.derived) body = [ifIcarus([{ kind: "task", call: "#0" }]), ...body];
    return { kind: "always", trigger: reset ? [clock, reset.edge] : [clock], body };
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
