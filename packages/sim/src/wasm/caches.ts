// Writes the code of a cache: the look-up, and the function that fills an entry after a miss.

import type { Cache } from "../words/circuit.js";
import { Op, type WordGraph } from "../words/graph.js";
import { Assembler } from "./assembler.js";
import { i32, i64 } from "./instructions.js";
import type { CacheLayout } from "./layout.js";
import type { ValueWriter } from "./values.js";

/** The nodes between a cache's key and its results, in order. */
export function logicOf(g: WordGraph, { key, results }: Cache): number[] {
  const found = new Set(results);
  for (const node of found) if (node !== key) for (const operand of g.operands(node)) found.add(operand);
  return [...found].filter((node) => node !== key && !g.isConstant(node)).sort((a, b) => a - b);
}

/** An entry's tag is its key plus 1, so that an empty one matches nothing. */
function pushTag(values: ValueWriter, key: number): Assembler {
  return values.push(key, i64).int(1, i64).op(i64.add);
}

/** The function that takes the offset of an entry and a key, and fills the entry. `values` must be free to use. */
export function fillFunction(g: WordGraph, values: ValueWriter, cache: Cache, layout: CacheLayout): Assembler {
  const [entry, key] = [0, 1];
  const a = new Assembler(2);
  values.startFunction(a);
  values.hold(cache.key, key);
  const logic = logicOf(g, cache);
  const uses = new Map<number, number>();
  for (const node of [...logic.flatMap((each) => g.operands(each)), ...cache.results]) {
    uses.set(g.source(node), (uses.get(g.source(node)) ?? 0) + 1);
  }
  for (const node of logic) if (g.op(node) !== Op.Not) values.define(node, uses.get(node) === 1);
  cache.results.forEach((result, position) => {
    const { offset, bytes } = layout.results[position]!;
    a.get(entry);
    values.push(result, values.typeOf(result)).store(values.typeOf(result), bytes, layout.address + offset);
  });
  a.get(entry);
  return pushTag(values, cache.key).store(i64, 8, layout.address);
}

/** Finds the entry for a cache's key, filling it if need be, and leaves its offset in a local. */
export function recall(g: WordGraph, values: ValueWriter, { key }: Cache, layout: CacheLayout, fill: number): number {
  const { a } = values;
  const entry = values.temporary(i32);
  values.push(key, i32);
  if (g.width(key) > layout.indexBits)
    a.int(0x9e3779b1)
      .op(i32.mul)
      .int(32 - layout.indexBits)
      .op(i32.shr);
  a.int(layout.entryBytes).op(i32.mul).tee(entry).load(i64, 8, layout.address);
  pushTag(values, key).op(i64.ne).if().get(entry);
  values.push(key, i32).call(fill).end();
  return entry;
}
