// The wires and outputs that a module computes. They are taken last first, so that by a temporary's turn it is known
// whether anything needs it by name, and whether only simulation does.

import type { Net } from "../syntax/expressions.js";
import type { Item } from "../syntax/modules.js";
import { combinationalCase } from "./decisions.js";
import type { Scope } from "./scope.js";
import { isDeclared, type Signal } from "./signals.js";
import { attributesOf } from "./user-text.js";
import { wholeOf } from "./values.js";

export interface Wires {
  readonly synthesised: readonly Item[];
  readonly simulated: readonly Item[];
  readonly outputs: readonly Item[];
  /** The outputs that an `always` block drives. */
  readonly procedural: ReadonlySet<Net>;
}

/** Lets an instance drive each output that only passes its result on. Gives those outputs. */
export function connectOutputs(scope: Scope): Set<Signal> {
  const { signals } = scope;
  const direct = new Set<Signal>();
  for (const output of signals.computed) {
    const value = output.role === "output" ? signals.resolve(output.value!) : undefined;
    if (value?.kind !== "field" || value.base.kind !== "reference") continue;
    const source = signals.find(value)!;
    if (source.role !== "result" || source.net || source.uses > 1) continue;
    source.net = scope.netOf(output);
    direct.add(output);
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
      const value = scope.labelled(wholeOf(scope, signal.value!), type);
      // Icarus drops the attributes of a declaration that has a value.
      if (attributes) items.push({ kind: "declare", storage: "wire", net, attributes });
      if (attributes || isOutput) items.push({ kind: "assign", target: net, value, location });
      else items.push({ kind: "declare", storage: "wire", net, value, location });
    });
  }
  const inOrder = (groups: Item[][]) => groups.reverse().flat();
  return { synthesised: inOrder(synthesised), simulated: inOrder(simulated), outputs: inOrder(outputs), procedural };
}
