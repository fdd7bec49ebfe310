// Works out any node's value from the state, with the operation table. It serves the peeks of signals that the compiled
// code does not keep, so that they cost a run nothing. Assumes a netlist with no loops.

import { type IntegerOperation, operations } from "@hdl/ir";
import { Net, type Netlist } from "./netlist.js";
import { type NodeVisitor, walkCone } from "./walk.js";

/** Gives the unsigned bits of the nodes that have no combinational operands. */
export interface Sources {
  state(node: number): bigint;
  invalid(node: number): bigint;
  word(memory: number, address: number): bigint;
}

/** Evaluates nodes on demand, and remembers them until the state changes. */
export class Interpreter implements NodeVisitor {
  /** How many nodes it has evaluated in all. */
  work = 0;
  private readonly values = new Map<number, bigint>();

  constructor(
    private readonly netlist: Netlist,
    private readonly sources: Sources,
  ) {}

  /** A node's unsigned bits. */
  evaluate(node: number): bigint {
    walkCone(this.netlist, node, this);
    return BigInt.asUintN(this.netlist.width(node), this.values.get(node)!);
  }

  forget(): void {
    if (this.values.size > 0) this.values.clear();
  }

  isDone(node: number): boolean {
    return this.values.has(node);
  }

  visit(node: number): void {
    const wrap = this.netlist.isSigned(node) ? BigInt.asIntN : BigInt.asUintN;
    this.values.set(node, wrap(this.netlist.width(node), this.exact(node)));
    this.work++;
  }

  private exact(node: number): bigint {
    const { netlist, sources } = this;
    const operand = (position: number) => this.values.get(netlist.operand(node, position))!;
    const op = netlist.op(node);
    switch (op) {
      case Net.Literal:
        return netlist.attachments.literals[netlist.parameter(node)]!;
      case Net.Invalid:
        return sources.invalid(node);
      case Net.Input:
      case Net.Register:
      case Net.AsyncRegister:
        return sources.state(node);
      case Net.Memory:
        return 0n;
      case Net.Read:
        return sources.word(netlist.operand(node, 0), Number(operand(1)));
      case Net.Wire:
        return operand(0) >> BigInt(netlist.parameter(node));
      case Net.Mux:
        return operand(operand(0) ? 1 : 2);
      default: {
        const operands = netlist.operands(node);
        return operations[Net[op] as IntegerOperation].value(
          operands.map((each) => this.values.get(each)!),
          operands.map((each) => netlist.width(each)),
          [netlist.parameter(node)],
        );
      }
    }
  }
}
