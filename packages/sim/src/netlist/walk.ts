import { fail } from "../errors.js";
import type { Netlist } from "./netlist.js";

/** Works out something for each node from the same for its combinational operands. */
export interface NodeVisitor {
  isDone(node: number): boolean;
  /** Called once its operands are done, and leaves it done. */
  visit(node: number): void;
}

/** Visits whatever a node depends on combinationally and is not yet done, operands first, and then the node. */
export function walkCone(netlist: Netlist, root: number, visitor: NodeVisitor): void {
  if (visitor.isDone(root)) return;
  const path = [root];
  const cursors = [netlist.starts[root]!];
  while (path.length > 0) {
    const top = path.length - 1;
    const node = path[top]!;
    const end = netlist.inputsEnd(node);
    let at = cursors[top]!;
    while (at < end && visitor.isDone(netlist.pool[at]!)) at++;
    if (at === end) {
      visitor.visit(node);
      path.pop();
      cursors.pop();
      continue;
    }
    if (path.length > netlist.size) fail("unsettled", undefined, "a signal depends on itself");
    const operand = netlist.pool[at]!;
    cursors[top] = at + 1;
    path.push(operand);
    cursors.push(netlist.starts[operand]!);
  }
}
