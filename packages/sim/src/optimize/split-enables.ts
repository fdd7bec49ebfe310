// Separates "a register keeps its value" from "what it takes otherwise", so that one that holds costs nothing.

import { Op, one, type WordGraph, zero } from "../words/graph.js";
import { and, mux, not, or } from "../words/logic.js";

/** How many muxes to look through for one register. */
const mostMuxes = 24;

/** When a register is written, and with what. */
export interface Update {
  readonly enable: number;
  readonly value: number;
}

/** Takes the arms in which `state` holds out of the muxes that give its `next` value. */
export function splitEnable(g: WordGraph, state: number, next: number): Update {
  let budget = mostMuxes;
  const split = (node: number): Update => {
    if (node === state) return { enable: zero, value: node };
    if (g.op(node) !== Op.Mux || budget-- <= 0) return { enable: one, value: node };
    const condition = g.operand(node, 0);
    const whenFalse = split(g.operand(node, 2));
    const whenTrue = split(g.operand(node, 1));
    if (whenFalse.enable === zero) return { enable: and(g, condition, whenTrue.enable), value: whenTrue.value };
    if (whenTrue.enable === zero)
      return { enable: and(g, not(g, condition), whenFalse.enable), value: whenFalse.value };
    return {
      enable:
        whenTrue.enable === one
          ? or(g, condition, whenFalse.enable)
          : mux(g, condition, whenTrue.enable, whenFalse.enable),
      value: mux(g, condition, whenTrue.value, whenFalse.value),
    };
  };
  return split(next);
}
