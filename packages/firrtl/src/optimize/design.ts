import { annotationNames, type Circuit, hasAnnotation } from "@hdl/ir";
import { type Netlist, netlistsOf, type PortGroup, type Signal } from "../netlist/netlist.js";
import { hasFixedInterface } from "../support/hierarchy.js";

/** A module within a circuit, with what an analysis of the whole circuit keeps for it. */
export interface Unit<State> {
  readonly netlist: Netlist;
  /** Whether its ports must stay, and may be driven with anything. */
  readonly fixed: boolean;
  /** Where it is instantiated. */
  readonly uses: { readonly parent: Unit<State>; readonly instance: PortGroup }[];
  readonly state: State;
}

/** A unit for each of a circuit's modules, children first. */
export function unitsOf<State>(circuit: Circuit, newState: (netlist: Netlist) => State): Map<Netlist, Unit<State>> {
  const units = new Map<Netlist, Unit<State>>();
  for (const netlist of netlistsOf(circuit).values()) {
    const fixed =
      hasFixedInterface(netlist.module, circuit) || hasAnnotation(netlist.module, annotationNames.dontTouch);
    const parent = { netlist, fixed, uses: [], state: newState(netlist) };
    units.set(netlist, parent);
    for (const instance of netlist.instances.values()) units.get(instance.child!)!.uses.push({ parent, instance });
  }
  return units;
}

/** Whether `dontTouch` covers a signal. On an instance it covers the port in its path, or else all of them. */
export function isUntouchable({ holder, field }: Signal): boolean {
  return (
    holder.annotations?.some(
      ({ name, path }) => name === annotationNames.dontTouch && (path?.[0] ?? field) === field,
    ) ?? false
  );
}
