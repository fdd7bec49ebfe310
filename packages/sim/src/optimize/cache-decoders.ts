// Finds large pieces of logic that depend on one narrow word alone, as decoders do, and puts a cache in front of each.
// The logic then runs only for a key that it has not lately seen. Guarantees that a cache's results need no node but
// its key and constants, and no table with an entry that is not constant.

import { Pairs } from "../support/adjacency.js";
import { equal } from "../words/arithmetic.js";
import type { WordCircuit } from "../words/circuit.js";
import { bitLength, lowestBit, mask, Op, type WordGraph } from "../words/graph.js";
import { Liveness } from "../words/liveness.js";
import { and, join, mux, slice } from "../words/logic.js";
import { Rebuilder } from "./rebuild.js";

/** Keys wider than this seldom repeat. */
const mostKeyBits = 32;

/** A value that takes no more operations than this is cheaper to compute than to look up. */
const trivialWork = 3;

/** The logic behind a cache is one function, which must stay of a size that V8 compiles quickly. */
const mostMembers = 8000;

/** A cache must save this many operations on a hit. */
const leastSavedWork = 30;

/** More results than this would crowd the processor's own caches. */
const mostResults = 256;

interface Decoder {
  /** The bits of its input that it looks at. */
  readonly bits: bigint;
  readonly members: readonly number[];
  readonly results: readonly number[];
}

/** For each node, the one node of which it is a function alone, or else itself. */
function findOrigins(live: Liveness): Int32Array {
  const g = live.graph;
  const origins = new Int32Array(g.size);
  for (let node = 0; node < g.size; node++) {
    let origin = -1;
    if (live.isLive(node) && g.op(node) <= Op.Lookup) {
      for (let at = g.starts[node]!; at < g.ends[node]!; at++) {
        const operand = g.pool[at]!;
        if (!g.isConstant(operand)) origin = origin < 0 || origin === origins[operand] ? origins[operand]! : node;
      }
    }
    const startsAfresh = origin < 0 || (g.op(node) === Op.Whole && g.width(origin) > mostKeyBits);
    origins[node] = startsAfresh ? node : origin;
  }
  return origins;
}

function bitsRead(g: WordGraph, node: number): bigint {
  if (g.op(node) === Op.Slice) return mask(g.width(node)) << BigInt(g.parameter(node));
  return g.op(node) === Op.And && g.isConstant(g.operand(node, 1)) ? g.value(g.operand(node, 1)) : mask(64);
}

/** Whether a node is a lookup that becomes a mux for each entry behind a cache, since some are not constants. */
function isSpeltOut(g: WordGraph, node: number): boolean {
  return g.op(node) === Op.Lookup && g.operandCount(node) > 1;
}

/** The decoders that are worth a cache, by their inputs. */
function findDecoders(live: Liveness): Map<number, Decoder> {
  const g = live.graph;
  const origins = findOrigins(live);
  const cones = new Pairs(g.size, g.size);
  const work = new Uint8Array(g.size);
  const outsideUses = live.uses.slice();
  for (let node = 0; node < g.size; node++) {
    if (origins[node] === node) continue;
    cones.add(origins[node]!, node);
    let total = g.op(node) <= Op.Not ? 0 : 1;
    for (let at = g.starts[node]!; at < g.ends[node]!; at++) {
      total += work[g.pool[at]!]!;
      outsideUses[g.pool[at]!]!--;
    }
    work[node] = Math.min(total, trivialWork + 1);
  }

  const decoders = new Map<number, Decoder>();
  const needed = new Uint8Array(g.size);
  const byOrigin = cones.byLeft();
  for (let input = 0; input < g.size; input++) {
    if (byOrigin.count(input) < leastSavedWork) continue;
    const [members, results]: [number[], number[]] = [[], []];
    let [bits, size] = [0n, 0];
    for (const node of byOrigin.of(input).toReversed()) {
      if (outsideUses[node]! > 0 && work[node]! > trivialWork) results.push(node);
      else if (!needed[node]) continue;
      members.push(node);
      size += isSpeltOut(g, node) ? g.tables[g.parameter(node)]!.length : 1;
      for (const operand of g.operands(node)) {
        needed[operand] = origins[operand] === input ? 1 : 0;
        if (operand === input) bits |= bitsRead(g, node) & mask(g.width(input));
      }
    }
    const span = bitLength(bits) - lowestBit(bits);
    const pays = members.length - results.length * 2 >= leastSavedWork;
    if (pays && bits !== 0n && span <= mostKeyBits && results.length <= mostResults && size <= mostMembers) {
      decoders.set(input, { bits, members: members.reverse(), results });
    }
  }
  return decoders;
}

export function cacheDecoders(circuit: WordCircuit): WordCircuit {
  const live = new Liveness(circuit);
  const decoders = findDecoders(live);
  const old = circuit.graph;
  const rebuilder = new Rebuilder(live);
  const g = rebuilder.graph;
  const cached = new Map<number, number>();
  const inside = new Int32Array(old.size);

  // The marks on whole words have now served their purpose.
  const copy = (node: number, copies: Int32Array) =>
    old.op(node) === Op.Whole ? copies[old.operand(node, 0)]! : rebuilder.copy(node, copies);

  const copyInside = (node: number) => {
    for (const operand of old.operands(node)) if (old.isConstant(operand)) inside[operand] = rebuilder.copy(operand);
    if (!isSpeltOut(old, node)) return copy(node, inside);
    const isAt = (position: number) => equal(g, inside[old.operand(node, 0)]!, g.constant(BigInt(position)));
    return rebuilder.entries(node, inside).reduce((rest, entry, position) => mux(g, isAt(position), entry, rest));
  };

  const addCache = (input: number, value: number, { bits, members, results }: Decoder) => {
    const low = lowestBit(bits);
    const looked = and(g, slice(g, value, low, mostKeyBits), g.constant(bits >> BigInt(low)));
    // Nothing simplifies through a copy, so the logic reads the key and nothing behind it.
    const key = g.add(Op.Copy, Math.max(g.width(looked), 1), 0, [looked]);
    inside[input] = join(g, key, 0, low);
    for (const node of members) inside[node] = copyInside(node);
    const cache = { key, results: results.map((result) => inside[result]!) };
    const recall = g.add(Op.Recall, 32, rebuilder.circuit.caches.push(cache) - 1, [key]);
    results.forEach((result, position) => {
      const inner = inside[result]!;
      cached.set(result, g.isConstant(inner) ? inner : g.add(Op.Result, g.width(inner), position, [recall]));
    });
  };

  return rebuilder
    .copyValues((node) => {
      const value = cached.get(node) ?? copy(node, rebuilder.copies);
      const decoder = decoders.get(node);
      if (decoder) addCache(node, value, decoder);
      return value;
    })
    .finish();
}
