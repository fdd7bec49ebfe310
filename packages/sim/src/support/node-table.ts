import { withRoom } from "./int-list.js";

/** The nodes of a graph, numbered from 0 and stored by column, so that millions cost no objects. */
export class NodeTable<Op extends number> {
  size = 0;
  ops: Int32Array = new Int32Array(16);
  widths: Int32Array = new Int32Array(16);
  /** One integer whose meaning depends on the operation. */
  parameters: Int32Array = new Int32Array(16);
  /** A node's operands are `pool[starts[node]]` up to `pool[ends[node]]`. */
  starts: Int32Array = new Int32Array(16);
  ends: Int32Array = new Int32Array(16);
  pool: Int32Array = new Int32Array(16);
  poolSize = 0;

  op(node: number): Op {
    return this.ops[node] as Op;
  }

  width(node: number): number {
    return this.widths[node]!;
  }

  parameter(node: number): number {
    return this.parameters[node]!;
  }

  operand(node: number, position: number): number {
    return this.pool[this.starts[node]! + position]!;
  }

  operandCount(node: number): number {
    return this.ends[node]! - this.starts[node]!;
  }

  operands(node: number, from = 0): number[] {
    const operands: number[] = [];
    for (let at = this.starts[node]! + from; at < this.ends[node]!; at++) operands.push(this.pool[at]!);
    return operands;
  }

  /** Makes room for this many more nodes and operands. */
  reserve(nodes: number, operands: number): void {
    this.pool = withRoom(this.pool, this.poolSize + operands);
    const size = this.size + nodes;
    if (size <= this.ops.length) return;
    this.ops = withRoom(this.ops, size);
    this.widths = withRoom(this.widths, size);
    this.parameters = withRoom(this.parameters, size);
    this.starts = withRoom(this.starts, size);
    this.ends = withRoom(this.ends, size);
  }

  add(op: Op, width: number, parameter: number, operands: readonly number[]): number {
    this.reserve(1, 0);
    this.widths[this.size] = width;
    this.redefine(this.size, op, parameter, operands);
    return this.size++;
  }

  redefine(node: number, op: Op, parameter: number, operands: readonly number[]): void {
    this.pool = withRoom(this.pool, this.poolSize + operands.length);
    this.ops[node] = op;
    this.parameters[node] = parameter;
    this.starts[node] = this.poolSize;
    for (let i = 0; i < operands.length; i++) this.pool[this.poolSize++] = operands[i]!;
    this.ends[node] = this.poolSize;
  }
}
