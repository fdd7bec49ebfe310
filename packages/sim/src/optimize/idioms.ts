// Replaces long chains of operations on the pieces of one word by a few on the whole word.

import { equal, parity } from "../words/arithmetic.js";
import type { WordCircuit } from "../words/circuit.js";
import { mask, Op, type WordGraph, zero } from "../words/graph.js";
import { Liveness } from "../words/liveness.js";
import { and, mux, not, slice, xor } from "../words/logic.js";
import { BitTests, pieceOf } from "./bit-tests.js";
import { Rebuilder } from "./rebuild.js";

/** A shorter chain of muxes is as quick as counting zeros and looking the result up. */
const leastPriorityArms = 5;

class Idioms {
  private readonly old: WordGraph;
  private readonly g: WordGraph;
  /** Whether each node's one user is of its own kind, and so takes it in. */
  private readonly isInner: Uint8Array;

  constructor(
    private readonly live: Liveness,
    private readonly rebuilder: Rebuilder,
  ) {
    const old = live.graph;
    this.old = old;
    this.g = rebuilder.graph;
    this.isInner = new Uint8Array(old.size);
    for (let node = 0; node < old.size; node++) {
      if (!live.isLive(node)) continue;
      for (let at = old.starts[node]!; at < old.ends[node]!; at++) {
        const operand = old.pool[at]!;
        if (old.op(operand) === old.op(node) && live.uses[operand] === 1) this.isInner[operand] = 1;
      }
    }
  }

  /** The new node for an old one, or `undefined` where it is no idiom. */
  rewrite(node: number): number | undefined {
    const op = this.old.op(node);
    if (op === Op.Mux) return this.priority(node);
    if (op === Op.Equal) return this.comparison(node);
    return (op === Op.And || op === Op.Or || op === Op.Xor) && !this.isInner[node] ? this.reduction(node) : undefined;
  }

  /** A choice among constants by the first bit of a word that is set. */
  private priority(top: number): number | undefined {
    const { old, g, rebuilder } = this;
    const [word] = pieceOf(old, old.operand(top, 0));
    const arms = new Map<number, number>();
    let [rest, last, direction] = [top, -1, 0];
    while (old.op(rest) === Op.Mux && old.isConstant(old.operand(rest, 1))) {
      const [source, bit] = pieceOf(old, old.operand(rest, 0));
      if (source !== word || bit === last || (last >= 0 && direction * (bit - last) < 0)) break;
      if (last >= 0) direction = Math.sign(bit - last);
      arms.set(bit, rebuilder.copies[old.operand(rest, 1)]!);
      [rest, last] = [old.operand(rest, 2), bit];
    }
    if (arms.size < leastPriorityArms) return undefined;
    const looked = [...arms.keys()].reduce((bits, bit) => bits | (1n << BigInt(bit)), 0n);
    const bits = and(g, rebuilder.copies[word]!, g.constant(looked));
    if (g.isConstant(bits)) return undefined;
    const count = g.share(direction > 0 ? Op.TrailingZeros : Op.LeadingZeros, 7, 0, bits);
    const fallback = rebuilder.copies[rest]!;
    const otherwise = g.isConstant(fallback) ? fallback : zero;
    const choices = Array.from(
      { length: 128 },
      (_, zeros) => arms.get(direction > 0 ? zeros : 63 - zeros) ?? otherwise,
    );
    const chosen = rebuilder.circuit.tables.select(count, choices);
    return otherwise === fallback ? chosen : mux(g, equal(g, bits, zero), fallback, chosen);
  }

  /** A comparison of gathered pieces with a constant, as one masked comparison for each word that they come from. */
  private comparison(node: number): number | undefined {
    const { old, live } = this;
    const [gathered, constant] = [old.operand(node, 0), old.operand(node, 1)];
    if (old.op(gathered) !== Op.Join || !old.isConstant(constant)) return undefined;
    const tests = new BitTests(old);
    let [pieces, allBits] = [0, true];
    const visit = (part: number, wanted: bigint): void => {
      if (old.op(part) === Op.Join) {
        visit(old.operand(part, 0), wanted >> BigInt(old.parameter(part)));
        visit(old.operand(part, 1), wanted & mask(old.parameter(part)));
        return;
      }
      pieces++;
      allBits &&= old.width(part) <= 1;
      tests.require(part, wanted);
    };
    visit(gathered, old.value(constant));
    const pays = tests.wordCount * 2 <= pieces || (allBits && live.uses[gathered] === 1);
    return pays ? tests.build(this.rebuilder) : undefined;
  }

  /** A tree of one bitwise operation, many of whose leaves are pieces of the same words. */
  private reduction(root: number): number | undefined {
    const { old, g, isInner } = this;
    if (!isInner[old.operand(root, 0)] && !isInner[old.operand(root, 1)]) return undefined;
    const op = old.op(root);
    const leaves: number[] = [];
    const waiting = old.operands(root);
    for (const node of waiting) {
      if (isInner[node]) waiting.push(old.operand(node, 0), old.operand(node, 1));
      else leaves.push(node);
    }
    if (op === Op.Xor) return this.fold(leaves, old.width(root));
    if (leaves.some((leaf) => old.width(leaf) !== 1)) return undefined;
    const tests = new BitTests(old);
    for (const leaf of leaves.sort((a, b) => a - b)) tests.require(leaf, op === Op.And ? 1n : 0n);
    if (leaves.length - tests.wordCount < 2) return undefined;
    return op === Op.And ? tests.build(this.rebuilder) : not(g, tests.build(this.rebuilder));
  }

  /** The exclusive or of many pieces. Those that lie a whole number of widths apart in one word fold by halves. */
  private fold(leaves: readonly number[], width: number): number | undefined {
    const { old, g } = this;
    const { copies } = this.rebuilder;
    const runs = new Map<string, { word: number; start: number; bits: bigint; leaves: number[] }>();
    for (const leaf of leaves) {
      const [word, low] = pieceOf(old, leaf);
      const key = `${word} ${low % width}`;
      const run = runs.get(key) ?? { word, start: low % width, bits: 0n, leaves: [] };
      run.bits ^= mask(old.width(leaf)) << BigInt(low);
      run.leaves.push(leaf);
      runs.set(key, run);
    }
    let [together, apart, folded] = [zero, zero, 0];
    for (const run of runs.values()) {
      if (run.leaves.length > 1) {
        together = xor(g, together, slice(g, and(g, copies[run.word]!, g.constant(run.bits)), run.start, 64));
        folded += run.leaves.length - 1;
      } else apart = xor(g, apart, copies[run.leaves[0]!]!);
    }
    if (folded < 4) return undefined;
    if (width === 1) return xor(g, parity(g, together), apart);
    while (g.width(together) > width) {
      const half = Math.ceil(g.width(together) / width / 2) * width;
      together = xor(g, slice(g, together, 0, half), slice(g, together, half, 64));
    }
    return xor(g, together, apart);
  }
}

export function rewriteIdioms(circuit: WordCircuit): WordCircuit {
  const live = new Liveness(circuit);
  const rebuilder = new Rebuilder(live);
  const idioms = new Idioms(live, rebuilder);
  return rebuilder.copyValues((node) => idioms.rewrite(node) ?? rebuilder.copy(node)).finish();
}
