import type * as ir from "@hdl/ir";
import { limits, unknownType } from "@hdl/ir";
import { fail } from "../diagnostics/report.js";
import type { Site } from "../source/site.js";
import type { Block, Declared, Elaboration, Scope } from "./model.js";
import { protocol, shared } from "./shared.js";

/** The running elaboration. `what` names the call that needs it. */
export function currentElaboration(what: string): Elaboration {
  const { elaboration } = shared;
  if (!elaboration) return fail("outside-elaboration", what);
  if (elaboration.protocol !== protocol) fail("incompatible-copies");
  return elaboration;
}

/** Where statements go now. `what` names the call that needs to know. */
export function currentScope(what = "this call"): Scope {
  return (shared.elaboration && currentElaboration(what).scope) ?? fail("outside-module", what);
}

/** Runs a user's function in a scope. */
export function inScope<R>(scope: Scope, body: () => R): R {
  if (typeof body !== "function") fail("bad-argument", "the body", "a function, such as () => { … }", body);
  const { elaboration } = scope.module;
  const outer = elaboration.scope;
  elaboration.scope = scope;
  try {
    return synchronous(body());
  } finally {
    elaboration.scope = outer;
  }
}

/** Refuses the result of an `async` function. */
export function synchronous<R>(result: R): R {
  if (!(result instanceof Promise)) return result;
  // The rest of the function runs after the elaboration has ended, and its failure would only hide this error.
  result.catch(() => {});
  return fail("async-body");
}

/** A scope whose statements go into a new block. */
export function innerScope(scope: Scope): Scope {
  const { block: parent, module } = scope;
  if (parent.depth >= limits.nesting) fail("too-large", "the depth of these blocks", parent.depth + 1, limits.nesting);
  const block: Block = { statements: [], parent, serial: ++module.elaboration.serial, depth: parent.depth + 1 };
  const { clock, reset, prefix, location } = scope;
  return { module, block, clock, reset, prefix, location };
}

/** Adds a statement to the current block. */
export function emit(statement: ir.Statement): void {
  currentScope().block.statements.push(statement);
}

/** Adds a port or a declaration, which is named later. */
export function declare(
  statement: ir.Declaration | ir.Port,
  type: ir.Type = unknownType,
  site: Site,
  fallback: string,
  madeFrom?: ir.Expression,
): Declared {
  const { module, block, prefix } = currentScope();
  const isPort = !("kind" in statement);
  const declared: Declared = {
    kind: isPort ? "port" : statement.kind,
    module,
    block: isPort ? module.body : block,
    serial: isPort ? 0 : ++module.elaboration.serial,
    reference: { kind: "reference", name: "", type },
    statement,
    site,
    prefix,
    variable: undefined,
    fallback,
    madeFrom,
  };
  module.declarations.push(declared);
  if (!isPort) block.statements.push(statement);
  return declared;
}

/** Whether a declaration of the current module comes before the current block, in it or in one around it. */
export function isVisible(declared: Declared, scope: Scope): boolean {
  let inner: Block | undefined;
  for (let block: Block | undefined = scope.block; block; block = block.parent) {
    if (block === declared.block) return !inner || inner.serial > declared.serial;
    inner = block;
  }
  return false;
}
