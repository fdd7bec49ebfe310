// The nets of the module being legalised, and the items made so far.

import { knownWidth, type Location, type Reporter, type Type } from "@hdl/ir";
import { type Constant, choice, type Net, type Part, part, type Value } from "../syntax/expressions.js";
import { type Item, localparam } from "../syntax/modules.js";
import { isDeclared, type Signal, type Signals } from "./signals.js";

/** What a group of items is made for. Temporaries take its name and place. */
export interface Owner {
  readonly name: string;
  readonly location?: Location | undefined;
  /** Whether synthesis sees the items. */
  readonly synthesised: boolean;
}

export class Scope {
  readonly signals: Signals;
  readonly reporter: Reporter;
  readonly nets: Net[] = [];
  readonly #preamble: { order: string; item: Item }[] = [];
  /** Whether blocks of different clocks assign one register or memory. */
  hasSharedState = false;
  /** How deeply the expression now being translated is nested. */
  depth = 0;
  readonly #shared = new Map<string, Net>();
  #items: Item[] = [];
  #owner: Owner = { name: "", synthesised: true };

  constructor(signals: Signals, reporter: Reporter) {
    this.signals = signals;
    this.reporter = reporter;
  }

  /** Whether synthesis sees the items now being made. */
  get synthesised(): boolean {
    return this.#owner.synthesised;
  }

  newNet(wanted: string, width: number, declared = false): Net {
    const net = { id: this.nets.length, width, wanted, declared };
    this.nets.push(net);
    return net;
  }

  /** A signal's net. Asking for a temporary's is what makes it appear. */
  netOf(signal: Signal, bitsRead = knownWidth(signal.type)): Net {
    signal.bitsRead = Math.max(signal.bitsRead, bitsRead);
    signal.synthesised ||= this.synthesised;
    signal.net ??= this.newNet(signal.name, knownWidth(signal.type), isDeclared(signal));
    return signal.net;
  }

  /** Runs `build`, whose items go to `items`, each after the temporaries that it needs. */
  within<T>(owner: Owner, items: Item[], build: () => T): T {
    const outerOwner = this.#owner;
    const outerItems = this.#items;
    this.#owner = owner;
    this.#items = items;
    const result = build();
    this.#owner = outerOwner;
    this.#items = outerItems;
    return result;
  }

  add(item: Item): void {
    this.#items.push(item);
  }

  /** Declares a temporary: a wire with a value, or else a `reg`. */
  temporary(width: number, value?: Value, wanted?: string): Net {
    const { name, location } = this.#owner;
    const net = this.newNet(wanted ?? (name.startsWith("_") ? name : `_${name}`), width);
    this.add({ kind: "declare", storage: value ? "wire" : "reg", net, value, location });
    return net;
  }

  /** A value in a form that can be sliced and repeated, through a temporary if need be. */
  simple(value: Value, wanted?: string): Part | Constant {
    if (value.kind === "part" || value.kind === "constant") return value;
    return part(this.temporary(value.width, value, wanted));
  }

  /** The net of a localparam or function, which `define` adds to the preamble on first use. */
  shared(key: string, wanted: string, width: number, define: (net: Net) => Item): Net {
    let net = this.#shared.get(key);
    if (!net) {
      net = this.newNet(wanted, width);
      this.#shared.set(key, net);
      this.#preamble.push({ order: key, item: define(net) });
    }
    return net;
  }

  /** The localparams and functions, in the order of their keys. */
  preamble(): Item[] {
    return this.#preamble.toSorted((a, b) => (a.order < b.order ? -1 : 1)).map(({ item }) => item);
  }

  /** Names the constants that a value may take after the members of an enum type. */
  labelled<T extends Value>(value: T, type: Type): T;
  labelled(value: Value, type: Type): Value {
    if (type.kind !== "uint" || !type.enumeration || type.width !== value.width) return value;
    if (value.kind === "choice") {
      return choice(value.test, this.labelled(value.whenTrue, type), this.labelled(value.whenFalse, type));
    }
    if (value.kind !== "constant") return value;
    const member = findMember(type.enumeration.members, value.value);
    if (!member) return value;
    const wanted = `${type.enumeration.name}_${member.name}`;
    const key = `${type.enumeration.name} ${value.value.toString(2).padStart(value.width, "0")} ${member.name}`;
    const bare = { ...value, label: undefined };
    const label = this.shared(key, wanted, value.width, (net) => localparam(net, bare));
    return { ...value, label, size: wanted.length };
  }
}

function findMember<T extends { readonly value: bigint }>(rising: readonly T[], value: bigint): T | undefined {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle]!.value < value) low = middle + 1;
    else high = middle;
  }
  return rising[low]?.value === value ? rising[low] : undefined;
}
