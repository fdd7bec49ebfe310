// Driving one ground value.

import * as ir from "@hdl/ir";
import { currentScope, emit } from "../builder/scope.js";
import { report } from "../diagnostics/report.js";
import { isInstancePort, read } from "./access.js";
import { fits } from "./coerce.js";
import { requireWidth } from "./operate.js";
import type { Value } from "./value.js";

/** The value that an assignment reaches in the end, or one of those that it may reach. */
function destination(value: Value): Value {
  let reached = value;
  for (let { redirect } = reached; redirect; { redirect } = reached) {
    const next = redirect.kind === "choice" ? redirect.options()[0] : redirect.of;
    if (!next) break;
    reached = next;
  }
  return reached;
}

/** Why a ground value cannot be driven; `undefined` where it can. */
export function whyNotDrivable(value: Value): string | undefined {
  const { root, flipped, readOnly, redirect } = value;
  if (redirect) {
    // The elements of a view need not be alike, so each must be drivable.
    const targets = redirect.kind === "choice" ? redirect.options() : [redirect.of];
    for (const target of targets) {
      const reason = whyNotDrivable(target);
      if (reason) return reason;
    }
    if (targets.length > 0) return undefined;
  }
  if (!root) return "a literal";
  if (root.kind === "node" || readOnly) return "the result of an operation";
  if (root.kind !== "port" || flipped === isInstancePort(value)) return undefined;
  return flipped ? "an input" : "an instance's output";
}

/** Whether a ground value is a port, and so has only one direction. */
export function isPort(value: Value): boolean {
  return destination(value).root?.kind === "port";
}

/** Some bits of a target. Until the module is finished, a connection to them has a `bits` operation as its target. */
type Range = readonly [high: number, low: number];

/** The declaration that a target is a part of. */
export function rootOf(target: ir.Expression): ir.Expression {
  if (target.kind === "primitive") return rootOf(target.operands[0]!);
  return "base" in target ? rootOf(target.base) : target;
}

function driving(
  target: Value,
  value: ir.Expression | undefined,
  location: ir.Location | undefined,
  range?: Range,
): ir.Statement[] {
  const { redirect } = target;
  if (redirect?.kind === "alias") return driving(redirect.of, value, location, range);
  if (redirect?.kind === "slice") {
    const { high, low } = redirect;
    return driving(redirect.of, value, location, range ? [range[0] + low, range[1] + low] : [high, low]);
  }
  if (redirect?.kind === "choice") {
    const index = read(redirect.index);
    const { width } = redirect.index;
    return redirect.options().flatMap((option, i): ir.Statement[] => {
      if (width !== null && !fits(BigInt(i), false, width)) return [];
      const condition = ir.primitive("eq", [index, ir.literal(BigInt(i), ir.uintType(ir.addressWidth(i + 1)))]);
      const body = driving(option, value, location, range);
      return [{ kind: "when", arms: [{ condition, body, location }], otherwise: [], location }];
    });
  }
  if (range) {
    requireWidth(target, "assigning some bits");
    if (target.root!.kind === "memoryPort") report("memory-subword");
    currentScope().module.hasSubwords = true;
  }
  const place = range ? ir.primitive("bits", [read(target)], range) : read(target);
  return [
    value
      ? { kind: "connect", target: place, value, mode: "strict", location }
      : { kind: "invalidate", target: place, location },
  ];
}

/** Connects an expression to a drivable ground value, or invalidates it where there is none. */
export function drive(target: Value, value: ir.Expression | undefined, location: ir.Location | undefined): void {
  for (const statement of driving(target, value, location)) emit(statement);
}
