// The rules of connection. Aggregates are matched by name and joined one ground part at a time.

import * as ir from "@hdl/ir";
import type { Declared } from "../builder/model.js";
import { currentScope, emit } from "../builder/scope.js";
import { valueText } from "../diagnostics/describe.js";
import { report } from "../diagnostics/report.js";
import { isFlipped } from "../types/construct.js";
import { isGround } from "../types/type.js";
import { leavesOf, partOf, read } from "./access.js";
import { checkFit, coerce, isDontCare } from "./coerce.js";
import { drive, isPort, whyNotDrivable } from "./drive.js";
import { pairParts } from "./pairs.js";
import { type Value, valueIn } from "./value.js";

/** How two signals are joined. */
export interface Joint {
  /** Whether each part flows in its own direction, or all of them into the target. */
  readonly twoWay?: boolean;
  /** Whether a part that one side lacks is skipped. */
  readonly partial?: boolean;
  readonly location: ir.Location | undefined;
}

const isAggregate = ({ type }: Value) => type.shape.kind === "Bundle" || type.shape.kind === "Vec";
const groundOf = (value: Value) => (isGround(value.type) ? value : leavesOf(value)[0]!);

function isDrivable(target: Value): boolean {
  const reason = whyNotDrivable(groundOf(target));
  if (reason) report("not-assignable", target, reason, target.parent?.type.layout.passive === false);
  return !reason;
}

function invalidate(target: Value, { location }: Joint): void {
  // A port that only drives has nothing to invalidate, but a literal or a result is a mistake.
  if (!isAggregate(target) && !target.type.layout.hasAnalog && !isPort(groundOf(target)) && !isDrivable(target)) return;
  for (const leaf of leavesOf(target)) {
    if (!leaf.type.layout.hasAnalog && !whyNotDrivable(leaf)) drive(leaf, undefined, location);
  }
}

function assignLeaf(target: Value, source: unknown, joint: Joint): void {
  const place = () => valueText(target);
  const value = coerce(source, target.type, place);
  const isInvalid = value && groundOf(value).invalid;
  if (isInvalid) invalidate(target, joint);
  if (isInvalid || !isDrivable(target) || !value) return;
  const { rules, width, ir: type } = target.type.layout;
  if (rules) rules.assign(target.signal, value.signal);
  else if (checkFit(value, target.type, place)) {
    // A number takes the width of its target, which may be 0.
    const sized = value.unsized && width !== null && (type.kind === "uint" || type.kind === "sint");
    drive(target, sized ? ir.literal(value.literal!, type) : read(value), joint.location);
  }
}

function connectAnalog(left: Value, source: unknown, { location }: Joint): void {
  const right = coerce(source, left.type, () => valueText(left));
  if (!right) return;
  const { module } = currentScope();
  for (const side of [left, right]) {
    side.connected ??= new Map();
    if (side.connected.has(module)) report("analog-connected-twice", side, side.connected.get(module));
    else side.connected.set(module, location);
  }
  attachValues([left, right], location);
}

/** Whether a `when` is around the current call, and all of some signals exist outside it. */
function isUnderCondition(values: readonly Value[]): boolean {
  const scope = currentScope();
  let { block } = scope;
  while (block.isDeferred) block = block.parent!;
  const depthOf = (root: Declared) =>
    ((root.module === scope.module ? root : root.module.instance) ?? root).block.depth;
  return block.depth > 0 && values.every(({ root }) => root && depthOf(root) < block.depth);
}

export function attachValues(values: readonly Value[], location: ir.Location | undefined): void {
  const sized = values.find((value) => value.width !== null);
  const other = values.find((value) => value.width !== null && value.width !== sized!.width);
  if (other) report("type-mismatch", sized!.type, other.signal, "attach");
  else if (isUnderCondition(values)) report("conditional-attach");
  else emit({ kind: "attach", targets: values.map(read), location });
}

function connectLeaf(left: Value, right: Value, reversed: boolean, joint: Joint): void {
  // -1 can only drive, 1 must be driven, and a wire or a register can do either.
  const [a, b] = [left, right].map(groundOf).map((side) => (whyNotDrivable(side) ? -1 : Number(isPort(side))));
  if (a === b && a !== 0) report("direction-conflict", left, right, a === -1);
  else if (a === b ? !reversed : a! > b!) assignLeaf(left, right.signal, joint);
  else assignLeaf(right, left.signal, joint);
}

/** Joins a value with a signal, a number, DontCare, or a plain object or array of these. */
export function join(target: Value, source: unknown, joint: Joint, reversed = false): void {
  const other = valueIn(source);
  const { shape } = target.type;
  if (isDontCare(source)) invalidate(target, joint);
  else if (isAggregate(target)) {
    for (const [key, part] of pairParts(target.type, source, joint.partial ?? false, () => valueText(target))) {
      // The direction is the field's own: in a view, the signal behind it may have another.
      const turns = shape.kind === "Bundle" && isFlipped(shape.fields.get(key as string)!);
      join(partOf(target, key), part, joint, reversed !== turns);
    }
  } else if (target.type.layout.hasAnalog) {
    if (joint.twoWay) connectAnalog(target, source, joint);
    else report("analog-misuse", "assign");
  } else if (joint.twoWay && other && !isAggregate(other) && !groundOf(other).invalid)
    connectLeaf(target, other, reversed, joint);
  else assignLeaf(target, source, joint);
}
