import { equal } from "../words/arithmetic.js";
import { lowestBit, mask, Op, one, type WordGraph, zero } from "../words/graph.js";
import { and, slice } from "../words/logic.js";
import type { Rebuilder } from "./rebuild.js";

/** The word that a node is a slice of, or else the node itself, and where the slice starts. */
export function pieceOf(g: WordGraph, node: number): readonly [number, number] {
  return g.op(node) === Op.Slice ? [g.operand(node, 0), g.parameter(node)] : [node, 0];
}

/** Tests that must all hold, gathered as one masked comparison for each word that they look at. */
export class BitTests {
  private readonly words = new Map<number, { readonly bits: bigint; readonly wanted: bigint }>();
  private contradictory = false;

  constructor(private readonly g: WordGraph) {}

  get wordCount(): number {
    return this.words.size;
  }

  /** Adds the test that a node has a value. */
  require(node: number, value: bigint): void {
    const { g } = this;
    const all = mask(g.width(node));
    if (value > all) this.contradictory = true;
    if (node === zero) return;
    let [word, low] = pieceOf(g, g.source(node));
    const bits = all << BigInt(low);
    let wanted = ((g.op(node) === Op.Not ? ~value : value) << BigInt(low)) & bits;
    if (g.op(word) === Op.Xor && g.isConstant(g.operand(word, 1))) {
      wanted ^= g.value(g.operand(word, 1)) & bits;
      word = g.operand(word, 0);
    }
    const before = this.words.get(word) ?? { bits: 0n, wanted: 0n };
    if ((before.wanted ^ wanted) & before.bits & bits) this.contradictory = true;
    this.words.set(word, { bits: before.bits | bits, wanted: before.wanted | wanted });
  }

  /** The node, in a new graph, that says whether they all hold. */
  build({ graph: g, copies }: Rebuilder): number {
    let result = this.contradictory ? zero : one;
    for (const [word, { bits, wanted }] of this.words) {
      const from = (bits & (bits - 1n)) === 0n ? lowestBit(bits) : 0;
      const looked = and(g, slice(g, copies[word]!, from, 64), g.constant(bits >> BigInt(from)));
      result = and(g, result, equal(g, looked, g.constant(wanted >> BigInt(from))));
    }
    return result;
  }
}
