// Finds the bits that can ever be 1. It starts from internal state being all 0, and adds whatever a write could set,
// until nothing grows. So it also sees that a field which only ever carries 0 round a loop of registers stays 0.

import { Pairs } from "../support/adjacency.js";
import { IntList } from "../support/int-list.js";
import { Op, type WordGraph } from "../words/graph.js";
import type { Liveness } from "../words/liveness.js";

function lowOnes(width: number): number {
  return width >= 32 ? -1 : width <= 0 ? 0 : (1 << width) - 1;
}

export class PossibleBits {
  /** For each node, and after those for each table, the bits that can be 1, in two halves. */
  private readonly lows: Int32Array;
  private readonly highs: Int32Array;
  /** For each node, whether it can be 0. */
  private readonly zeros: Uint8Array;
  /** Where the table of each entry is in those, or 0. It grows with its entries, so a lookup need not visit them. */
  private readonly tableOf: Int32Array;
  private readonly g: WordGraph;

  constructor(private readonly live: Liveness) {
    const g = live.graph;
    this.g = g;
    const size = g.size + g.tables.length;
    this.lows = new Int32Array(size);
    this.highs = new Int32Array(size);
    this.zeros = new Uint8Array(size);
    this.tableOf = new Int32Array(size);
    g.tables.forEach((entries, table) => {
      for (const entry of entries) {
        if (g.isConstant(entry)) this.allowConstant(g.size + table, g.value(entry));
        else this.tableOf[entry] = g.size + table;
      }
    });
    const pairs = new Pairs(g.size, g.size);
    const isWaiting = new Uint8Array(g.size);
    let waiting = new IntList();
    for (let node = 0; node < g.size; node++) {
      if (!live.isLive(node)) continue;
      isWaiting[node] = 1;
      waiting.push(node);
      for (let at = g.starts[node]!; at < g.ends[node]!; at++) pairs.add(g.pool[at]!, node);
    }
    const { start, items } = pairs.byLeft();
    while (waiting.length > 0) {
      const wave = waiting.view();
      waiting = new IntList();
      for (let i = 0; i < wave.length; i++) {
        const node = wave[i]!;
        isWaiting[node] = 0;
        if (!this.update(node)) continue;
        const grown = g.isWriter(node) ? g.parameter(node) : node;
        for (let at = start[grown]!; at < start[grown + 1]!; at++) {
          if (!isWaiting[items[at]!]) waiting.push(items[at]!);
          isWaiting[items[at]!] = 1;
        }
      }
    }
  }

  /** The width that a node's values need. */
  width(node: number): number {
    return this.highs[node] ? 64 - Math.clz32(this.highs[node]!) : 32 - Math.clz32(this.lows[node]!);
  }

  isAlwaysOne(node: number): boolean {
    return !this.zeros[node] && this.width(node) === 1;
  }

  private canBeSet(node: number): boolean {
    return (this.lows[node]! | this.highs[node]!) !== 0;
  }

  /** Adds to what a node can be, and gives whether that grew. */
  private allow(node: number, low: number, high: number, canBeZero: boolean): boolean {
    const { g, lows, highs, zeros, tableOf } = this;
    const width = node < g.size ? g.width(node) : 64;
    const newLow = low & lowOnes(width) & ~lows[node]!;
    const newHigh = high & lowOnes(width - 32) & ~highs[node]!;
    if ((newLow | newHigh) === 0 && (!canBeZero || zeros[node])) return false;
    lows[node]! |= newLow;
    highs[node]! |= newHigh;
    if (canBeZero) zeros[node] = 1;
    if (tableOf[node]) this.allowAs(tableOf[node], node);
    return true;
  }

  private allowAs(node: number, other: number): boolean {
    return this.allow(node, this.lows[other]!, this.highs[other]!, this.zeros[other] === 1);
  }

  private allowAnyIf(node: number, condition: boolean): boolean {
    return this.allow(node, condition ? -1 : 0, condition ? -1 : 0, true);
  }

  private allowConstant(node: number, value: bigint): boolean {
    return this.allow(node, Number(value & 0xffffffffn), Number(value >> 32n), value === 0n);
  }

  private update(node: number): boolean {
    const { g, lows, highs, zeros } = this;
    const a = g.operand(node, 0);
    const b = g.operand(node, 1);
    const by = g.parameter(node);
    switch (g.op(node)) {
      case Op.Constant:
        return this.allowConstant(node, g.value(node));
      case Op.State:
      case Op.Memory:
        return this.allowAnyIf(node, !this.live.circuit.internal.has(node));
      case Op.Write:
      case Op.Store:
        return this.canBeSet(a) && this.allowAs(by, g.pool[g.ends[node]! - 1]!);
      case Op.Copy:
      case Op.Whole:
      case Op.Load:
        return this.allowAs(node, a);
      case Op.Not:
        return this.allow(node, zeros[a]!, 0, this.canBeSet(a));
      case Op.And: {
        const canBeZero = !(this.isAlwaysOne(a) && this.isAlwaysOne(b));
        return this.allow(node, lows[a]! & lows[b]!, highs[a]! & highs[b]!, canBeZero);
      }
      case Op.Or:
      case Op.Xor: {
        const canBeZero = g.op(node) === Op.Xor || (zeros[a]! & zeros[b]!) === 1;
        return this.allow(node, lows[a]! | lows[b]!, highs[a]! | highs[b]!, canBeZero);
      }
      case Op.Equal: {
        const unreachable = g.isConstant(b) && ((lows[b]! & ~lows[a]!) | (highs[b]! & ~highs[a]!)) !== 0;
        return this.allow(node, unreachable ? 0 : 1, 0, this.canBeSet(a) || this.canBeSet(b));
      }
      case Op.Slice:
        if (by >= 32) return this.allow(node, highs[a]! >>> by, 0, true);
        return this.allow(node, (lows[a]! >>> by) | (by && highs[a]! << -by), highs[a]! >>> by, true);
      case Op.Join:
        if (by >= 32) return this.allow(node, lows[b]!, (lows[a]! << by) | highs[b]!, true);
        return this.allow(node, (lows[a]! << by) | lows[b]!, (highs[a]! << by) | (lows[a]! >>> -by), true);
      case Op.Mux: {
        const grew = this.canBeSet(a) && this.allowAs(node, b);
        return (zeros[a] === 1 && this.allowAs(node, g.operand(node, 2))) || grew;
      }
      case Op.Lookup:
        return this.allowAs(node, g.size + by);
      case Op.Less:
        return this.allowAnyIf(node, this.canBeSet(b));
      case Op.Add:
      case Op.Subtract:
        return this.allowAnyIf(node, this.canBeSet(a) || this.canBeSet(b));
      case Op.Multiply:
      case Op.Divide:
      case Op.Remainder:
      case Op.Parity:
      case Op.ShiftLeft:
      case Op.ShiftRight:
      case Op.SignExtend:
        return this.allowAnyIf(node, this.canBeSet(a));
      default:
        return this.allowAnyIf(node, true);
    }
  }
}
