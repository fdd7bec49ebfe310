// Assumes ground types of matching widths.
// Reports each combinational loop, in the lowest module that holds all of it. Words are compared first, and only those
// that seem to follow themselves are looked at bit by bit.
import type { Pass } from "@hdl/ir";
import { loweringDiagnostics, type NamedPlace } from "../errors/lowering.js";
import { BitGraph, type Slice } from "../netlist/bit-graph.js";
import { visitInOrder } from "../netlist/graph.js";
import type { Signal } from "../netlist/netlist.js";
import { declarationOf, isAnonymous } from "../netlist/signal-names.js";
import { wordLoopsOf } from "../netlist/word-loops.js";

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

export const checkLoops: Pass = {
  name: "check-loops",
  run(circuit, reporter) {
    const reported = new Set<Signal>();
    for (const { netlist, tangle } of wordLoopsOf(circuit)) {
      const bits = new BitGraph(netlist, tangle, () => "arithmetic");
      const loop = visitInOrder(tangle.map(bits.wholeOf), bits.edgesOf);
      const signals = loop?.flatMap(({ word }) => word.signal ?? []) ?? [];
      // The search may run into a loop that lies wholly inside an instance, and has been reported there.
      if (!loop || signals.some((signal) => reported.has(signal))) continue;
      for (const signal of tangle) reported.add(signal);
      reporter.report(loweringDiagnostics.combinationalLoop(netlist.module.name, describeLoop(loop)));
    }
    return circuit;
  },
};
