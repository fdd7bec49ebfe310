// Assumes ground types of matching widths, and that no bit follows itself.
// Guarantees that a word which follows itself through an instance does not rely on arithmetic to keep its bits apart:
// each such operation is computed a bit at a time. In Verilog one unknown bit makes a whole sum unknown, so the loop
// would otherwise never settle in a four-state simulator.

import {
  type DefinedModule,
  type Expression,
  knownWidth,
  mapExpressions,
  mapModules,
  mapOperands,
  type Pass,
  primitive,
} from "@hdl/ir";
import { BitGraph } from "../netlist/bit-graph.js";
import { bitOf, type TakeBits } from "../netlist/bit-of.js";
import { visitInOrder } from "../netlist/graph.js";
import { type WordLoop, wordLoopsOf } from "../netlist/word-loops.js";
import { BodyBuilder } from "../support/body-builder.js";
import { castTo } from "../support/values.js";

/** Adds the operations that close a cycle while they are taken whole, until no cycle is left. */
function findCulprits({ netlist, tangle }: WordLoop, culprits: Set<Expression>): void {
  for (;;) {
    const bits = new BitGraph(netlist, tangle, (operation) => (culprits.has(operation) ? "arithmetic" : "bitwise"));
    const cycle = visitInOrder(tangle.map(bits.wholeOf), bits.edgesOf);
    if (!cycle) return;
    for (const slice of cycle) if (slice === slice.word.atOnce) culprits.add(slice.word.expression!);
  }
}

function splitModule(module: DefinedModule, culprits: ReadonlySet<Expression>): DefinedModule {
  const body = new BodyBuilder(module);
  const take: TakeBits = (operand, high, low) => primitive("bits", [body.share(operand, "operand")], [high, low]);
  const split = (original: Expression): Expression => {
    const value = mapOperands(original, split);
    if (!culprits.has(original)) return value;
    const width = knownWidth(value.type);
    const bits = Array.from({ length: width }, (_, i) => bitOf(value, width - 1 - i, "arithmetic", take));
    return bits[0] ? castTo(primitive("cat", bits as Expression[]), value.type) : value;
  };
  return body.rewrite((statement) => mapExpressions(statement, split));
}

export const splitPortArithmetic: Pass = {
  name: "split-port-arithmetic",
  run(circuit) {
    const culprits = new Set<Expression>();
    for (const loop of wordLoopsOf(circuit)) {
      if (loop.tangle.some(({ role }) => role === "instanceOutput")) findCulprits(loop, culprits);
    }
    return culprits.size === 0 ? circuit : mapModules(circuit, (module) => splitModule(module, culprits));
  },
};
