import { type Netlist, type PortGroup, portBehind, type Signal } from "./netlist.js";
import type { InstancePath } from "./signal-names.js";

/** The top module, or one instance at any depth below it. */
export interface Scope extends InstancePath {
  readonly parent: Scope | undefined;
  readonly netlist: Netlist;
  /** Added to a signal's id, it numbers the signal within the whole design. */
  readonly base: number;
  readonly children: Map<PortGroup, Scope>;
}

/** A signal of one instance. */
export interface Placed {
  readonly scope: Scope;
  readonly signal: Signal;
}

/** What a scope costs to keep, counted in signals. */
const scopeWeight = 64;

/** The number of signals in a module and in every instance below it, given netlists that come children first. */
export function flatSize(top: Netlist, netlists: Iterable<Netlist>): number {
  const sizes = new Map<Netlist, number>();
  for (const netlist of netlists) {
    let size = Math.max(netlist.signals.length, scopeWeight);
    for (const { child } of netlist.instances.values()) size += sizes.get(child!)!;
    sizes.set(netlist, size);
  }
  return sizes.get(top)!;
}

/** A scope for a module and for every instance below it, parents first. */
export function flatten(top: Netlist): Scope[] {
  const scopes: Scope[] = [{ netlist: top, parent: undefined, instance: undefined, base: 0, children: new Map() }];
  let base = top.signals.length;
  for (const parent of scopes) {
    for (const instance of parent.netlist.instances.values()) {
      const scope = { netlist: instance.child!, parent, instance, base, children: new Map() };
      parent.children.set(instance, scope);
      scopes.push(scope);
      base += scope.netlist.signals.length;
    }
  }
  return scopes;
}

/** Where a signal gets its value from across a module boundary, if it does. */
export function acrossBoundary({ scope, signal }: Placed): Placed | undefined {
  if (signal.role === "instanceOutput")
    return { scope: scope.children.get(signal.group!)!, signal: portBehind(signal) };
  if (signal.role !== "input" || !scope.parent) return undefined;
  return { scope: scope.parent, signal: scope.instance!.signals[signal.id]! };
}
