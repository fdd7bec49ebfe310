import { Net, type Netlist } from "./netlist.js";

/** The nodes through which a signal is forced. */
export interface Force {
  /** A one-bit input that turns the force on. */
  readonly active: number;
  /** The input with the forced value. */
  readonly value: number;
  /** What the signal's readers now see. */
  readonly result: number;
}

/** Puts a mux between a node and everything that reads it. */
export function insertForce(netlist: Netlist, node: number): Force {
  const [width, signed] = [netlist.width(node), netlist.isSigned(node)];
  const readings = netlist.poolSize;
  const active = netlist.value(Net.Input, 1, false, []);
  const value = netlist.value(Net.Input, width, signed, []);
  const result = netlist.value(Net.Mux, width, signed, [active, value, node]);
  for (let at = 0; at < readings; at++) if (netlist.pool[at] === node) netlist.pool[at] = result;
  return { active, value, result };
}
