// The wires and outputs that a module computes. They are taken last first, so that by a temporary's turn it is known
// which of its bits anything needs by name, and whether only simulation does.

import type { Net } from "../syntax/expressions.js";
import type { Item } from "../syntax/modules.js";
import { combinationalCase } from "./decisions.js";
import type { Layout } from "./layout.js";
import type { Scope } from "./scope.js";
import { isDeclared, type Signal } from "./signals.js";
import { attributesOf } from "./user-text.js";
import { bitsOf } from "./values.js";

export interface Wires {
  readonly synthesised: readonly Item[];
  readonly simulated: readonly Item[];
  readonly outputs: readonly Item[];
  /** The outputs that an `always` block drives. */
  readonly procedural: ReadonlySet<Net>;
}

/** Lets an instance or a memory drive each named signal that only passes its result on. Gives those signals. */
export function connectDirectly(scope: Scope, layout: Layout): Set<Signal> {
  const { signals } = scope;
  const direct = new Set<Signal>();
  for (const signal of signals.computed) {
    const source = isDeclared(signal) ? signals.find(signals.resolve(signal.value!)) : undefined;
    if (source?.role !== "result" || source.net || source.uses > 1) continue;
    const net = scope.netOf(signal);
    source.net = net;
    direct.add(signal);
    if (signal.role === "output") continue;
    const attributes = attributesOf(signal.declaration, scope.reporter);
    layout.declarations.push({ kind: "declare", storage: "wire", net, location: signal.location, attributes });
  }
  return direct;
}

export function computeWires(scope: Scope, direct: ReadonlySet<Signal>): Wires {
  const synthesised: Item[][] = [];
  const simulated: Item[][] = [];
  const outputs: Item[][] = [];
  const procedural = new Set<Net>();
  for (const signal of scope.signals.computed.toReversed()) {
    if (isDeclared(signal)) scope.netOf(signal);
    const { net, type, location } = signal;
    if (!net || direct.has(signal)) continue;
    net.width = signal.bitsRead;
    const isOutput = signal.role === "output";
    const items: Item[] = [];
    (isOutput ? outputs : signal.synthesised ? synthesised : simulated).push(items);
    scope.within(signal, items, () => {
      const attributes = isOutput ? undefined : attributesOf(signal.declaration, scope.reporter);
      const table = combinationalCase(scope, signal.value!, { net, type, low: 0 });
      if (table) {
        if (isOutput) procedural.add(net);
        else items.push({ kind: "declare", storage: "reg", net, attributes });
        items.push({ kind: "always", trigger: "*", body: [table], location });
        return;
      }
      const value = scope.labelled(bitsOf(scope, signal.value!, 0, net.width), type);
      // Icarus drops the attributes of a declaration that has a value.
      if (attributes) items.push({ kind: "declare", storage: "wire", net, attributes });
      if (attributes || isOutput) items.push({ kind: "assign", target: net, value, location });
      else items.push({ kind: "declare", storage: "wire", net, value, location });
    });
  }
  const inOrder = (groups: Item[][]) => groups.reverse().flat();
  return { synthesised: inOrder(synthesised), simulated: inOrder(simulated), outputs: inOrder(outputs), procedural };
}
