// Folds the nodes that can never change, narrows registers and memories to the bits that can be 1, and merges those
// that are written alike. Assumes nothing of state that the host may touch.

import type { WordCircuit } from "../words/circuit.js";
import { Op, one, zero } from "../words/graph.js";
import { Liveness } from "../words/liveness.js";
import { PossibleBits } from "./possible-bits.js";
import { Rebuilder } from "./rebuild.js";

export function reduceState(circuit: WordCircuit): WordCircuit {
  const live = new Liveness(circuit);
  const g = circuit.graph;
  const possible = new PossibleBits(live);
  const rebuilder = new Rebuilder(live);
  const byWrites = new Map<string, number>();
  return rebuilder
    .copyValues((node) => {
      const op = g.op(node);
      if (op === Op.Constant || op === Op.WideMultiply || op === Op.WideDivide) return rebuilder.copy(node);
      const width = possible.width(node);
      if (width === 0) return zero;
      if (possible.isAlwaysOne(node)) return one;
      if (!circuit.internal.has(node)) return rebuilder.copy(node);
      let writes = `${op} ${g.parameter(node)}`;
      for (const writer of live.writers.of(node)) writes += `;${live.domainOf[writer]}:${g.operands(writer)}`;
      if (!byWrites.has(writes)) byWrites.set(writes, rebuilder.graph.add(op, width, g.parameter(node), []));
      return byWrites.get(writes)!;
    })
    .finish();
}
