import type { Circuit } from "@hdl/ir";
import { instancesOf } from "../support/hierarchy.js";
import { type Ordering, orderGraph } from "./graph.js";
import { combinationalReads, type Netlist, netlistsOf, portBehind, type Signal } from "./netlist.js";

/** For each port of a module, the positions of the inputs that it follows. */
type PortPaths = readonly (readonly number[])[];

type Edges = (signal: Signal) => readonly Signal[];

function findPortPaths({ module, signals }: Netlist, { order, tangles }: Ordering<Signal>, edgesOf: Edges): PortPaths {
  // The words of a tangle follow the same inputs, so the first stands for them all.
  const leader = Int32Array.from(signals.keys());
  for (const tangle of tangles) for (const { id } of tangle) leader[id] = tangle[0]!.id;
  const ports = signals.slice(0, module.ports.length);
  const inputs = ports.filter((port) => port.role === "input");
  const reached = new Int32Array(signals.length);
  for (const { id } of inputs) reached[id] = 1;
  const links: number[] = [];
  for (const signal of order) {
    for (const { id } of edgesOf(signal)) {
      if (!reached[leader[id]!]) continue;
      reached[leader[signal.id]!] = 1;
      links.push(leader[id]!, leader[signal.id]!);
    }
  }
  const outputs = ports.filter((port) => port.role === "output" && reached[leader[port.id]!]);
  const paths = ports.map((): number[] => []);
  // Each round follows 32 inputs at once, a bit for each.
  for (let first = 0; first < inputs.length && outputs.length > 0; first += 32) {
    reached.fill(0);
    for (const [bit, { id }] of inputs.slice(first, first + 32).entries()) reached[id] = 1 << bit;
    for (let i = 0; i < links.length; i += 2) reached[links[i + 1]!]! |= reached[links[i]!]!;
    for (const { id } of outputs) {
      for (let rest = reached[leader[id]!]!; rest !== 0; rest &= rest - 1) {
        paths[id]!.push(inputs[first + 31 - Math.clz32(rest & -rest)]!.id);
      }
    }
  }
  return paths;
}

/** Words of one module that all follow one another, perhaps through its instances. */
export interface WordLoop {
  readonly netlist: Netlist;
  readonly tangle: readonly Signal[];
}

const found = new WeakMap<Circuit, readonly WordLoop[]>();

/** Every loop of words in a circuit, children first. An external module is taken to have no combinational path. */
export function wordLoopsOf(circuit: Circuit): readonly WordLoop[] {
  if (found.has(circuit)) return found.get(circuit)!;
  const loops: WordLoop[] = [];
  const instantiated = new Set(circuit.modules.flatMap(instancesOf).map((instance) => instance.module));
  const portPaths = new Map<Netlist, PortPaths>();
  const edgesOf: Edges = (signal) => {
    if (signal.role !== "instanceOutput") return combinationalReads(signal);
    const { child, signals } = signal.group!;
    return portPaths.get(child!)![portBehind(signal).id]!.map((input) => signals[input]!);
  };
  for (const netlist of netlistsOf(circuit).values()) {
    const ordering = netlist.instances.size > 0 ? orderGraph(netlist.signals, edgesOf) : netlist.ordering;
    for (const tangle of ordering.tangles) loops.push({ netlist, tangle });
    if (instantiated.has(netlist.module.name)) portPaths.set(netlist, findPortPaths(netlist, ordering, edgesOf));
  }
  found.set(circuit, loops);
  return loops;
}
