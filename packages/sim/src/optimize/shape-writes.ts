// Gives each register an enable, and turns indexed vectors of registers into memories.
// Assumes that the first writer of each register has its whole next value.

import { addressWidth } from "@hdl/ir";
import { less } from "../words/arithmetic.js";
import type { WordCircuit } from "../words/circuit.js";
import type { Fact } from "../words/facts.js";
import { Op } from "../words/graph.js";
import { Liveness } from "../words/liveness.js";
import { and, not, slice } from "../words/logic.js";
import { findArrays } from "./find-arrays.js";
import { Rebuilder } from "./rebuild.js";
import { splitEnable } from "./split-enables.js";

export function shapeWrites(circuit: WordCircuit): WordCircuit {
  const live = new Liveness(circuit);
  const old = circuit.graph;
  const rebuilder = new Rebuilder(live);
  const { graph: g, copies } = rebuilder;
  const arrays = findArrays(live);
  const memories = new Map<number, number>();
  const elements = new Map<number, { readonly memory: number; readonly position: number }>();
  for (const array of arrays) {
    const width = array.elements.reduce((widest, element) => Math.max(widest, old.width(element)), 0);
    const memory = g.add(Op.Memory, width, addressWidth(array.elements.length), []);
    rebuilder.circuit.internal.add(memory);
    memories.set(array.table, memory);
    for (const [position, element] of array.elements.entries()) elements.set(element, { memory, position });
  }
  const load = (memory: number, address: number) => g.share(Op.Load, g.width(memory), 0, memory, address);
  const constant = (value: number) => g.constant(BigInt(value));

  rebuilder.copyValues((node) => {
    const element = elements.get(node);
    if (element) return slice(g, load(element.memory, constant(element.position)), 0, old.width(node));
    const memory = old.op(node) === Op.Lookup ? memories.get(old.parameter(node)) : undefined;
    return memory === undefined ? rebuilder.copy(node) : load(memory, copies[old.operand(node, 0)]!);
  });

  const truthOf = (fact: Fact) => (fact & 1 ? not(g, copies[fact >> 1]!) : copies[fact >> 1]!);
  for (const { table, elements, domain, writes } of arrays) {
    const memory = memories.get(table)!;
    for (const write of writes) {
      const address = "index" in write ? copies[write.index]! : constant(write.position);
      const inRange = less(g, address, constant(elements.length));
      const enable = write.conditions.reduce((all, fact) => and(g, all, truthOf(fact)), inRange);
      const value = old.isConstant(write.value) ? rebuilder.copy(write.value) : copies[write.value]!;
      rebuilder.addSink(domain, Op.Store, memory, [enable, address, value]);
    }
  }

  const shaped = new Set<number>();
  return rebuilder.finish((op, target, operands) => {
    // Where a reset gives a register its own value it must still act, to undo the first write.
    if (op !== Op.Write || shaped.has(target)) return operands;
    shaped.add(target);
    const { enable, value } = splitEnable(g, target, operands[1]!);
    return [enable, value];
  });
}
