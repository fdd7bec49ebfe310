import { Op, type WordGraph } from "../words/graph.js";

/** What the bookkeeping of groups takes, in simple operations. */
export const costs = {
  /** Finding and entering a group. */
  group: 24,
  /** Loading a value from another group. */
  input: 0.5,
  /** Storing a value, and seeing whether it changed. */
  output: 4,
  /** Telling one group of a change. */
  notice: 2,
  /** Keeping a guard's flags current. */
  guard: 8,
};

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
    case Op.Report:
      // It seldom acts, but its code grows with its values, and work is all that bounds the size of a group.
      return Math.ceil(g.operandCount(node) / 32);
    case Op.WideMultiply:
    case Op.WideDivide:
      return 100;
    default:
      return 1;
  }
}
