import { Op, type WordGraph } from "../words/graph.js";

/** About how long a node takes, in simple operations. */
export function workOf(g: WordGraph, node: number): number {
  switch (g.op(node)) {
    case Op.Copy:
      return 0.25;
    case Op.Mux:
    case Op.Lookup:
    case Op.Load:
      return 2;
    case Op.Write:
    case Op.Store:
      return 4;
    case Op.Divide:
    case Op.Remainder:
      return 12;
    case Op.WideMultiply:
    case Op.WideDivide:
      return 100;
    default:
      return 1;
  }
}
