// Assumes ground types of matching widths, and that no bit follows itself.
// Guarantees that no word follows itself within a module. Each connected signal in such a false loop is put together
// from temporaries that hold its bits. Operations stay whole wherever that is enough.
import { type DefinedModule, type Expression, mapModules, type Pass, primitive, type Statement } from "@hdl/ir";
import { BitGraph, type Slice } from "../netlist/bit-graph.js";
import type { Grain } from "../netlist/bit-of.js";
import { visitInOrder } from "../netlist/graph.js";
import { accessTo, type Netlist, netlistsOf, type Signal } from "../netlist/netlist.js";
import { BodyBuilder } from "../support/body-builder.js";
import { castTo } from "../support/values.js";

const grains: readonly Grain[] = ["wiring", "bitwise", "arithmetic"];

/** The graph at the coarsest grain that has no cycle. */
function acyclicGraph(netlist: Netlist, tangle: readonly Signal[]): BitGraph {
  const graphs = grains.map((grain) => new BitGraph(netlist, tangle, () => grain));
  return graphs.find((graph) => !visitInOrder(tangle.map(graph.wholeOf), graph.edgesOf))!;
}

function splitTangle(netlist: Netlist, tangle: readonly Signal[], body: BodyBuilder, replaced: Set<Statement>): void {
  const graph = acyclicGraph(netlist, tangle);
  // A node mentions only what is declared before it, so every cycle passes through a connect.
  const connected = tangle.filter((signal) => signal.statement?.kind === "connect");
  const about = `${connected[0]!.holder.name}_bits`;
  const values = new Map<Slice, Expression>();
  const cutFromWord = ({ word: { signal, expression }, high, low }: Slice) => {
    const whole = signal ? accessTo(signal) : body.share(expression!, about);
    return primitive("bits", [whole.type.kind === "uint" ? whole : primitive("asUInt", [whole])], [high, low]);
  };
  body.location = connected[0]!.statement!.location;
  visitInOrder(connected.map(graph.wholeOf), graph.edgesOf, (slice) => {
    values.set(slice, body.share(graph.compute(slice, (used) => values.get(used)!) ?? cutFromWord(slice), about));
  });
  for (const signal of connected) {
    replaced.add(signal.statement!);
    body.location = signal.statement!.location;
    body.connect(accessTo(signal), castTo(values.get(graph.wholeOf(signal))!, signal.type));
  }
}

function splitModule(module: DefinedModule, netlist: Netlist): DefinedModule {
  const { tangles } = netlist.ordering;
  if (tangles.length === 0) return module;
  const added = new BodyBuilder(module);
  const replaced = new Set<Statement>();
  for (const tangle of tangles) splitTangle(netlist, tangle, added, replaced);
  return { ...module, body: module.body.filter((statement) => !replaced.has(statement)).concat(added.statements) };
}

export const splitFalseLoops: Pass = {
  name: "split-false-loops",
  run(circuit) {
    const netlists = netlistsOf(circuit);
    return mapModules(circuit, (module) => splitModule(module, netlists.get(module.name)!));
  },
};
