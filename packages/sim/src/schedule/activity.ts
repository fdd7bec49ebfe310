// Guesses which nodes change together, and how often each bit is 1, by running 256 imaginary cycles side by side.
// State changes at random, registers with one enable in the same cycles. The guesses steer speed, never meaning.

import { mix } from "../support/random.js";
import type { Fact } from "../words/facts.js";
import { Op, one, type WordGraph } from "../words/graph.js";
import { dead, type Phases } from "./phases.js";

/** The 32-bit words in a set of cycles. */
export const setWords = 8;

/** The number of imaginary cycles. */
const cycleCount = setWords * 32;

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** A register changes in 1 of 2^n cycles, where n depends on how often it is enabled. */
const changeRarities = { always: 3, never: 6 };

const noiseWords = 1024;
const noise = Int32Array.from({ length: noiseWords + setWords }, (_, i) => mix(i, 1));

/** One word of a random set of cycles, which has each with a chance of 1 in 2^rarity. */
function randomCycles(key: number, rarity: number, word: number): number {
  let cycles = -1;
  for (let i = 0; i < rarity; i++) cycles &= noise[(Math.imul(key, 0x9e3779b1 + i * 0x6a09e668) >>> 22) + word]!;
  return cycles;
}

export class Activity {
  /** For each node, the cycles in which it differs from the cycle before. */
  readonly changes: Int32Array;
  /** For each one-bit node, the cycles in which it is 1. */
  readonly values: Int32Array;
  /** For each one-bit node, the share of cycles in which it is 1. */
  private readonly shares: Float32Array;
  private readonly g: WordGraph;

  constructor(
    private readonly phases: Phases,
    resets: ReadonlySet<number>,
  ) {
    const g = phases.graph;
    this.g = g;
    this.changes = new Int32Array(g.size * setWords);
    this.values = new Int32Array(g.size * setWords);
    this.shares = new Float32Array(g.size);
    const steady = new Map([...resets].map((reset) => [g.source(reset), g.op(reset) === Op.Not ? -1 : 0]));
    steady.set(one, -1);
    // The first pass finds how often each register is enabled, on which its changes in the second depend.
    this.simulate(steady);
    this.changes.fill(0);
    this.simulate(steady);
  }

  /** The share of cycles in which a fact holds. */
  chance(fact: Fact): number {
    return fact & 1 ? 1 - this.shares[fact >> 1]! : this.shares[fact >> 1]!;
  }

  /** One word of the cycles in which a fact holds. */
  holds(fact: Fact, word: number): number {
    return this.values[(fact >> 1) * setWords + word]! ^ -(fact & 1);
  }

  private simulate(steady: ReadonlyMap<number, number>): void {
    const { g, phases, values } = this;
    for (let node = one; node < g.size; node++) {
      if (phases.phase[node] === dead || g.isSink(node)) continue;
      const level = g.width(node) === 1 ? steady.get(node) : undefined;
      if (level !== undefined) values.fill(level, node * setWords, (node + 1) * setWords);
      else if (g.isStorage(node)) this.storage(node);
      else if (!g.isConstant(node)) this.operation(node);
      if (g.width(node) !== 1) continue;
      let count = 0;
      for (let word = 0; word < setWords; word++) count += countBits(values[node * setWords + word]!);
      this.shares[node] = count / cycleCount;
    }
  }

  private storage(node: number): void {
    const { g, phases } = this;
    const writer = phases.firstWriter(node);
    const key = mix(writer < 0 || g.operand(writer, 0) === one ? node : g.operand(writer, 0), 2);
    const enabled = writer < 0 || g.op(node) === Op.Memory ? 0.25 : this.shares[g.operand(writer, 0)]!;
    const changeRarity = Math.min(changeRarities.never, changeRarities.always - Math.round(Math.log2(enabled)));
    // A bit with a reset is most often a flag, and most often clear.
    const rarity = phases.writers.count(node) > 1 ? 2 : 1;
    for (let word = 0; word < setWords; word++) {
      this.changes[node * setWords + word] = randomCycles(key, changeRarity, word);
      this.values[node * setWords + word] = randomCycles(mix(node, 3), rarity, word);
    }
  }

  private operation(node: number): void {
    const { g, changes, values } = this;
    const op = g.op(node);
    const to = node * setWords;
    const a = g.operand(node, 0) * setWords;
    const b = g.operand(node, 1) * setWords;
    const c = g.operand(node, 2) * setWords;
    let allBits = g.width(node) === 1;
    for (let at = g.starts[node]!; at < g.ends[node]!; at++) {
      const from = g.pool[at]! * setWords;
      allBits &&= g.width(g.pool[at]!) <= 1;
      for (let word = 0; word < setWords; word++) changes[to + word]! |= changes[from + word]!;
    }
    if (allBits && (op <= Op.Xor || op === Op.Mux)) {
      for (let word = 0; word < setWords; word++) {
        const x = values[a + word]!;
        const y = values[b + word]!;
        const z = values[c + word]!;
        const now = bitwise(op, x, y, z);
        values[to + word] = now;
        changes[to + word] = now ^ bitwise(op, x ^ changes[a + word]!, y ^ changes[b + word]!, z ^ changes[c + word]!);
      }
    } else if (op === Op.Mux) {
      for (let word = 0; word < setWords; word++) {
        changes[to + word] =
          changes[a + word]! | bitwise(op, values[a + word]!, changes[b + word]!, changes[c + word]!);
      }
    } else if (g.width(node) === 1) {
      const rarity = op === Op.Equal ? Math.min(3, g.width(g.operand(node, 0))) : 1;
      const key = mix(node, 4);
      for (let word = 0; word < setWords; word++) {
        values[to + word] = randomCycles(key, rarity, word);
        changes[to + word]! &= values[to + word]! ^ randomCycles(~key, rarity, word);
      }
    }
  }
}

function bitwise(op: Op, x: number, y: number, z: number): number {
  switch (op) {
    case Op.Not:
      return ~x;
    case Op.And:
      return x & y;
    case Op.Or:
      return x | y;
    case Op.Xor:
      return x ^ y;
    case Op.Mux:
      return (x & y) | (~x & z);
    default:
      return x;
  }
}
