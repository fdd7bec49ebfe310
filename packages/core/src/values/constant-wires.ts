// Reading a VecInit of constants as those constants, for what needs them before the compiler runs.

import * as ir from "@hdl/ir";
import type { Declared } from "../builder/model.js";
import { reportAt } from "../diagnostics/report.js";
import { here } from "../source/site.js";
import { isGround, isType } from "../types/type.js";
import { literalValue, partsOf, read } from "./access.js";
import { isDontCare } from "./coerce.js";
import { rootOf } from "./drive.js";
import { type Value, valueIn } from "./value.js";

/** The first driver of each part of a module's VecInits, which is its element, and the VecInits assigned since. */
function driversIn({ module }: Declared) {
  const wires = new Set<ir.Expression>(
    module.declarations.flatMap(({ madeBy, reference }) => (madeBy === "VecInit" ? reference : [])),
  );
  const first = new Map<ir.Expression, ir.Expression | undefined>();
  const reassigned = new Set<ir.Expression>();
  ir.forEachStatement(module.body.statements, (statement) => {
    if (!("target" in statement) || !wires.has(rootOf(statement.target))) return;
    const { target } = statement;
    if (first.has(target) || !isFixed(target)) reassigned.add(rootOf(target));
    else first.set(target, statement.kind === "connect" ? statement.value : undefined);
  });
  return { first, reassigned };
}

/** Whether a target is a whole ground part that no signal picks. */
function isFixed(target: ir.Expression): boolean {
  return target.kind === "field" || target.kind === "index" ? isFixed(target.base) : target.kind === "reference";
}

/** A VecInit, or a part of one, as plain arrays and objects with a literal for each constant. */
function elementsOf(whole: Value, what: string): unknown {
  const root = whole.root!;
  const { first } = driversIn(root);
  const followed = new Set<ir.Expression>();
  const unfold = (value: Value): unknown => {
    const { kind } = value.type.shape;
    if (kind === "Vec") return partsOf(value).map(unfold);
    if (kind === "Bundle") return Object.fromEntries(partsOf(value).map((part) => [part.key, unfold(part)]));
    if (!isGround(value.type) || value.width === null || value.flipped) return value.signal;
    let driver: ir.Expression | undefined = read(value);
    for (; driver && first.has(driver); driver = first.get(driver)) followed.add(rootOf(driver));
    return (driver?.kind === "literal" ? literalValue(driver.value, value.type) : value).signal;
  };
  const site = here();
  // It is a wire, so a later line may yet assign it.
  root.module.elaboration.lastChecks.push(() => {
    const { reassigned } = driversIn(root);
    if ([...followed].some((wire) => reassigned.has(wire)))
      reportAt(site, "not-constant", what, "a VecInit that is assigned");
  });
  return unfold(whole);
}

/** A source with each VecInit in it replaced by its elements. */
export function withoutVecInits(source: unknown, what: string): unknown {
  const value = valueIn(source);
  if (value) return value.root?.madeBy === "VecInit" ? elementsOf(value, what) : source;
  if (Array.isArray(source)) return source.map((part) => withoutVecInits(part, what));
  if (
    typeof source !== "object" ||
    source === null ||
    Symbol.iterator in source ||
    isDontCare(source) ||
    isType(source)
  )
    return source;
  return Object.fromEntries(Object.entries(source).map(([key, part]) => [key, withoutVecInits(part, what)]));
}
