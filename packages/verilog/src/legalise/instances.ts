import type { Instance, Module } from "@hdl/ir";
import { part } from "../syntax/expressions.js";
import type { Item } from "../syntax/modules.js";
import type { Layout } from "./layout.js";
import type { Scope } from "./scope.js";
import { attributesOf } from "./user-text.js";
import { inputOf } from "./values.js";

/** Adds an instance, with a wire for each of its outputs that has no net yet. */
export function addInstance(scope: Scope, layout: Layout, instance: Instance, module: Module): void {
  const { name, location } = instance;
  const ports = scope.signals.named(name).fields!;
  const items: Item[] = [];
  const connections = module.ports.map((port) => {
    const signal = ports.get(port.name)!;
    if (signal.value) {
      return scope.within({ name: signal.name, location, synthesised: true }, items, () => inputOf(scope, signal));
    }
    return part(scope.netOf(signal));
  });
  const net = scope.newNet(name, 0, true);
  const attributes = attributesOf(instance, scope.reporter);
  items.push({ kind: "instantiate", net, module, connections, location, attributes });
  layout.logic.push(items);
}

/** Declares the wires that an instance drives. An output port that only passes one on is connected directly instead. */
export function declareResults(scope: Scope, layout: Layout, { name }: Instance): void {
  for (const signal of scope.signals.named(name).fields!.values()) {
    if (signal.role !== "result" || signal.net) continue;
    layout.declarations.push({ kind: "declare", storage: "wire", net: scope.netOf(signal) });
  }
}
