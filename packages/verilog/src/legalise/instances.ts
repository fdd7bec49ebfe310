import type { Instance, Module } from "@hdl/ir";
import { part } from "../syntax/expressions.js";
import type { Item } from "../syntax/modules.js";
import type { Layout } from "./layout.js";
import type { Scope } from "./scope.js";
import type { Signal } from "./signals.js";
import { attributesOf } from "./user-text.js";
import { inputOf } from "./values.js";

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

/** Declares a wire for each result of an instance or a memory that has no net yet. */
export function declareResults(scope: Scope, layout: Layout, { fields }: Signal): void {
  for (const signal of fields!.values()) {
    if (signal.fields) declareResults(scope, layout, signal);
    else if (signal.role === "result" && !signal.net) {
      layout.declarations.push({ kind: "declare", storage: "wire", net: scope.netOf(signal) });
    }
  }
}
