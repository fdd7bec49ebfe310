// Joins attached analog signals into nets. Verilog-2005 has no way to make two ports one net that Verilator takes, so
// where a module attaches two of its own ports, each module that instantiates it joins them from outside.

import type { Instance } from "@hdl/ir";
import type { Layout } from "./layout.js";
import type { Scope } from "./scope.js";
import type { Signal, Signals } from "./signals.js";
import { attributesOf } from "./user-text.js";

/** For each analog signal of a module, the one that stands for its net: a port if it has one, or else a wire. */
export type AnalogNets = ReadonlyMap<Signal, Signal>;

export class Attachments {
  readonly #modules: ReadonlyMap<string, Signals>;
  readonly #nets = new Map<Signals, AnalogNets>();

  constructor(modules: ReadonlyMap<string, Signals>) {
    this.#modules = modules;
  }

  netsOf(signals: Signals): AnalogNets {
    if (!this.#nets.has(signals)) this.#nets.set(signals, this.#join(signals));
    return this.#nets.get(signals)!;
  }

  #join(signals: Signals): AnalogNets {
    const parents = new Map<Signal, Signal>();
    const root = (signal: Signal) => {
      while (parents.get(signal) !== signal) {
        parents.set(signal, parents.get(parents.get(signal)!)!);
        signal = parents.get(signal)!;
      }
      return signal;
    };
    const rank = (signal: Signal) => (isPort(signal) ? 2 : signal.declaration ? 1 : 0);
    const unite = (a: Signal, b: Signal) => {
      const [first, second] = [root(a), root(b)];
      if (rank(second) > rank(first)) parents.set(first, second);
      else parents.set(second, first);
    };
    const enter = (signal: Signal) => {
      if (signal.type.kind === "analog") parents.set(signal, signal);
    };
    const joinThrough = (instance: Instance) => {
      const ports = signals.named(instance.name).fields!;
      const before = parents.size;
      for (const port of ports.values()) enter(port);
      const child = parents.size > before && this.#modules.get(instance.module);
      for (const [port, net] of child ? this.netsOf(child) : []) {
        if (isPort(port)) unite(ports.get(net.name)!, ports.get(port.name)!);
      }
    };
    for (const port of signals.module.ports) enter(signals.named(port.name));
    for (const statement of signals.module.body) {
      if (statement.kind === "wire") enter(signals.named(statement.name));
      else if (statement.kind === "instance") joinThrough(statement);
      else if (statement.kind === "attach") {
        for (const target of statement.targets) unite(signals.find(statement.targets[0]!)!, signals.find(target)!);
      }
    }
    return new Map([...parents.keys()].map((signal) => [signal, root(signal)]));
  }
}

function isPort({ role }: Signal): boolean {
  return role === "input" || role === "output";
}

/** Gives each analog signal its net. An `exposed` module has no parent of ours to join its ports. */
export function addAnalogNets(scope: Scope, layout: Layout, nets: AnalogNets, exposed: boolean): void {
  for (const [signal, root] of nets) {
    const net = scope.netOf(root);
    if (isPort(signal)) {
      if (exposed && signal !== root) layout.declarations.push({ kind: "short", a: net, b: scope.netOf(signal) });
    } else if (signal === root) {
      const attributes = attributesOf(signal.declaration, scope.reporter);
      layout.declarations.push({ kind: "declare", storage: "wire", net, location: signal.location, attributes });
    } else signal.net = net;
  }
}
