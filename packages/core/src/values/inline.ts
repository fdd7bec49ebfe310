import type * as ir from "@hdl/ir";
import { currentScope } from "../builder/scope.js";
import type { Site } from "../source/site.js";
import { isGround } from "../types/type.js";
import type { Value } from "./value.js";

/**
 * Takes back the node that an operator has just made for an assignment, whose connect then holds the operation itself.
 * No variable keeps such a result, and it would be a name for every pass to carry.
 */
export function inlineInto(target: Value, source: Value, operator: Site): void {
  const { root } = source;
  // An operator may give back its own operand, and a comparison's node is how an unused one is found.
  if (root?.kind !== "node" || root.site !== operator || root.madeBy || source.inside !== root.reference) return;
  // A late error about a width points at the node, and a redirected target may repeat its value.
  if (source.width === null || !isGround(target.type) || target.redirect) return;
  const { block, module } = currentScope();
  if (block.statements.at(-1) !== root.statement || module.declarations.at(-1) !== root) return;
  block.statements.pop();
  module.declarations.pop();
  source.inside = (root.statement as ir.Node).value;
}
