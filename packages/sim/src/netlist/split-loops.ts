// Breaks up words that feed their own other bits.
// Assumes that no bit depends on itself. Guarantees that no node does, and that every node keeps its number and value.

import { IntList } from "../support/int-list.js";
import { Net, Netlist } from "./netlist.js";

/** The nodes that lie on a combinational cycle, by Tarjan's algorithm. */
function nodesInLoops(netlist: Netlist): number[] {
  const closed = 2 ** 31 - 1;
  const found: number[] = [];
  const lowest = new Int32Array(netlist.size);
  const open = new IntList();
  // A frame is a node, its next operand, and its number in the search.
  const frames = new IntList();
  let entered = 0;
  const enter = (node: number) => {
    lowest[node] = ++entered;
    open.push(node);
    frames.push(node);
    frames.push(netlist.starts[node]!);
    frames.push(entered);
  };
  for (let root = 0; root < netlist.size; root++) {
    if (lowest[root] === 0) enter(root);
    while (frames.length > 0) {
      const frame = frames.length - 3;
      const node = frames.items[frame]!;
      const at = frames.items[frame + 1]!;
      if (at < netlist.inputsEnd(node)) {
        const operand = netlist.pool[at]!;
        if (lowest[operand] === 0) enter(operand);
        else {
          lowest[node] = Math.min(lowest[node]!, lowest[operand]!);
          frames.items[frame + 1] = at + 1;
        }
        continue;
      }
      frames.length = frame;
      if (lowest[node] !== frames.items[frame + 2]) continue;
      const alone = open.items[open.length - 1] === node;
      for (let member = -1; member !== node; ) {
        member = open.pop();
        lowest[member] = closed;
        if (!alone) found.push(member);
      }
    }
  }
  return found;
}

class Splitter {
  /** For each node in a loop, the first of the consecutive nodes that are its bits. */
  private readonly firstBits = new Map<number, number>();
  /** The ranges at the bottom and at the top of each node that have been made, shortest first. */
  private readonly bottoms = new Map<number, number[]>();
  private readonly tops = new Map<number, number[]>();
  private readonly zero: number;

  constructor(
    private readonly netlist: Netlist,
    nodes: readonly number[],
  ) {
    this.zero = netlist.literal(0n, 1);
    for (const node of nodes) {
      this.firstBits.set(node, netlist.size);
      for (let i = 0; i < netlist.width(node); i++) netlist.undriven(1, false);
    }
  }

  split(node: number): void {
    const { netlist } = this;
    const first = this.firstBits.get(node)!;
    const operands = netlist.operands(node);
    const bits = netlist.op(node) === Net.cat ? operands.toReversed().flatMap((part) => this.bits(part)) : [];
    let whole: number | undefined;
    for (let i = 0; i < netlist.width(node); i++) {
      let bit = bits[i] ?? this.resultBit(node, operands, i);
      if (bit === undefined) {
        whole ??= this.like(node, operands);
        bit = netlist.value(Net.Wire, 1, false, [whole], i);
      }
      netlist.drive(first + i, bit);
    }
    netlist.redefine(node, Net.cat, 0, this.bits(node).reverse());
  }

  private like(node: number, operands: readonly number[], width = this.netlist.width(node)): number {
    const { netlist } = this;
    return netlist.value(netlist.op(node), width, netlist.isSigned(node), operands, netlist.parameter(node));
  }

  /** One bit of a node, extended as its sign asks. */
  private bit(node: number, position: number): number {
    const width = this.netlist.width(node);
    if (position < 0 || width === 0 || (position >= width && !this.netlist.isSigned(node))) return this.zero;
    const first = this.firstBits.get(node);
    const within = Math.min(position, width - 1);
    return first === undefined ? this.netlist.value(Net.Wire, 1, false, [node], within) : first + within;
  }

  private bits(node: number): number[] {
    return Array.from({ length: this.netlist.width(node) }, (_, i) => this.bit(node, i));
  }

  /** A node's lowest bits, or its highest with its sign. Each range is the one before and a bit, so it costs one node. */
  private range(node: number, length: number, end: "bottom" | "top"): number {
    const { netlist } = this;
    const known = end === "top" ? this.tops : this.bottoms;
    const ranges = known.get(node) ?? [];
    known.set(node, ranges);
    for (let i = ranges.length; i < length; i++) {
      const before = ranges.slice(-1);
      const parts =
        end === "top" ? [...before, this.bit(node, netlist.width(node) - 1 - i)] : [this.bit(node, i), ...before];
      ranges.push(netlist.value(Net.cat, i + 1, end === "top" && netlist.isSigned(node), parts));
    }
    return ranges[length - 1]!;
  }

  /** Whether the operands that are in a loop have no bit above a position, so that leaving out the rest gains nothing. */
  private endBy(operands: readonly number[], position: number): boolean {
    return operands.every((each) => !this.firstBits.has(each) || this.netlist.width(each) <= position + 1);
  }

  /** One bit of a result from only the bits that bear on it, or `undefined` where all of them do. */
  private resultBit(node: number, operands: readonly number[], i: number): number | undefined {
    const { netlist } = this;
    const op = netlist.op(node);
    const [first, ...rest] = operands as [number, ...number[]];
    const bitsOf = (nodes: readonly number[]) => nodes.map((each) => this.bit(each, i));
    const topOf = (parts: number[]) => netlist.value(Net.Wire, 1, false, [netlist.value(op, i + 1, false, parts)], i);
    switch (op) {
      case Net.Wire:
        return this.bit(first, i + netlist.parameter(node));
      case Net.shl:
        return this.bit(first, i - netlist.parameter(node));
      case Net.not:
      case Net.and:
      case Net.or:
      case Net.xor:
        return netlist.value(op, 1, false, bitsOf(operands));
      case Net.Mux:
      case Net.select:
        return netlist.value(op, 1, false, [first, ...bitsOf(rest)]);
      case Net.add:
      case Net.sub:
      case Net.mul:
      case Net.neg:
        return this.endBy(operands, i) ? undefined : topOf(operands.map((each) => this.range(each, i + 1, "bottom")));
      case Net.dshl:
        return this.endBy([first], i) ? undefined : topOf([this.range(first, i + 1, "bottom"), ...rest]);
      case Net.dshr: {
        const width = netlist.width(first);
        const shifted = this.like(node, [this.range(first, width - i, "top"), ...rest], width - i);
        return netlist.value(Net.Wire, 1, false, [shifted]);
      }
      default:
        return undefined;
    }
  }
}

/** Gives a netlist with no loops: the same one, if it has none. */
export function splitLoops(netlist: Netlist): Netlist {
  const nodes = nodesInLoops(netlist);
  if (nodes.length === 0) return netlist;
  const copy = new Netlist(netlist.attachments);
  copy.append(netlist);
  const splitter = new Splitter(copy, nodes);
  for (const node of nodes) splitter.split(node);
  return copy;
}
