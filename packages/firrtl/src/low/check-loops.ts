// Assumes ground types of matching widths.
// Reports each combinational loop, in the lowest module that holds all of it. Words are compared first, and only those
// that seem to follow themselves are looked at bit by bit. An external module is taken to have no combinational path.
import type { Pass, Reporter } from "@hdl/ir";
import { loweringDiagnostics, type NamedPlace } from "../errors/lowering.js";
import { BitGraph, type Slice } from "../netlist/bit-graph.js";
import { type Ordering, orderGraph, visitInOrder } from "../netlist/graph.js";
import { combinationalReads, type Netlist, netlistsOf, portBehind, type Signal } from "../netlist/netlist.js";
import { declarationOf, isAnonymous } from "../netlist/signal-names.js";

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

/** The signals along a loop, each with the place where it is driven. Temporaries show only where there is nothing else. */
function describeLoop(loop: readonly Slice[]): NamedPlace[] {
  const words = loop.map((slice) => slice.word).filter((word) => word.signal);
  const named = words.filter((word) => !isAnonymous(word.signal!));
  const steps: NamedPlace[] = [];
  for (const { signal, scope } of named.length > 0 ? named : words) {
    const { name, location } = declarationOf(signal!, scope);
    // A port has one name on both sides of its module's boundary, and is driven on only one.
    const same = steps.at(-1)?.name === name ? steps.pop() : undefined;
    steps.push({ name, location: signal!.statement?.location ?? same?.location ?? location });
  }
  if (steps.length > 1 && steps[0]!.name === steps.at(-1)!.name) steps.pop();
  return steps;
}

function checkTangle(netlist: Netlist, tangle: readonly Signal[], reporter: Reporter): boolean {
  const bits = new BitGraph(netlist, tangle, "arithmetic");
  const loop = visitInOrder(tangle.map(bits.wholeOf), bits.edgesOf);
  if (loop) reporter.report(loweringDiagnostics.combinationalLoop(netlist.module.name, describeLoop(loop)));
  return !loop;
}

export const checkLoops: Pass = {
  name: "check-loops",
  run(circuit, reporter) {
    const portPaths = new Map<Netlist, PortPaths>();
    const edgesOf: Edges = (signal) => {
      if (signal.role !== "instanceOutput") return combinationalReads(signal);
      const { child, signals } = signal.group!;
      return portPaths.get(child!)?.[portBehind(signal).id]?.map((input) => signals[input]!) ?? [];
    };
    for (const netlist of netlistsOf(circuit).values()) {
      const ordering = netlist.instances.size > 0 ? orderGraph(netlist.signals, edgesOf) : netlist.ordering;
      const sound = ordering.tangles.map((tangle) => checkTangle(netlist, tangle, reporter)).every(Boolean);
      // A faulty module gets no paths, or each module above it would find its loop again.
      if (sound && netlist.module.name !== circuit.top)
        portPaths.set(netlist, findPortPaths(netlist, ordering, edgesOf));
    }
    return circuit;
  },
};
