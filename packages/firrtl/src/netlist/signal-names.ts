import { isTemporary } from "@hdl/ir";
import type { NamedPlace } from "../errors/lowering.js";
import { sourceName } from "../support/spelling.js";
import { type PortGroup, portBehind, type Signal } from "./netlist.js";

/** A module, or an instance at any depth below it. */
export interface InstancePath {
  readonly parent: InstancePath | undefined;
  readonly instance: PortGroup | undefined;
}

function localName(signal: Signal): string {
  const { holder, group, field } = signal;
  if (!group) return sourceName(holder);
  if (group.child) return `${sourceName(holder)}.${sourceName(portBehind(signal).holder)}`;
  return `${holder.origin?.[0] ?? holder.name}.${group.name}.${field}`;
}

/** Puts the names of the instances that lead to something before its own. */
export function qualify(name: string, within: InstancePath | undefined): string {
  const names = [name];
  for (let step = within; step?.instance; step = step.parent) names.push(sourceName(step.instance.holder));
  return names.reverse().join(".");
}

/** A signal's name in source spelling, and where it is declared. */
export function declarationOf(signal: Signal, within?: InstancePath): NamedPlace {
  return { name: qualify(localName(signal), within), location: signal.holder.location };
}

/** Whether a signal is a wire or a node that a tool made up. */
export function isAnonymous({ role, holder }: Signal): boolean {
  return (role === "node" || role === "wire") && isTemporary(holder.name);
}
