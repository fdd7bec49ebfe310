import { Op, type WordGraph } from "./graph.js";

/** A fact about one bit: twice its node, plus 1 if the fact is that it is 0. */
export type Fact = number;

/** The fact that a one-bit node has a value. */
export function factThat(g: WordGraph, node: number, isSet: boolean): Fact {
  return g.source(node) * 2 + (isSet === (g.op(node) === Op.Not) ? 1 : 0);
}

/** Whether a fact says the same as two others together: that an `and` is 1, or that an `or` is 0. */
export function isConjunction(g: WordGraph, fact: Fact): boolean {
  return g.joinsBits(fact >> 1) && (g.op(fact >> 1) === Op.Or) === ((fact & 1) === 1);
}

/** The first (0) or second (1) of those two. */
export function conjunct(g: WordGraph, fact: Fact, side: number): Fact {
  return factThat(g, g.operand(fact >> 1, side), (fact & 1) === 0);
}
