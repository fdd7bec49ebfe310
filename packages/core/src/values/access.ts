// Reaching a value: its parts, its expression, and whether the current module may use it.

import * as ir from "@hdl/ir";
import type { Declared } from "../builder/model.js";
import { currentScope, declare, isVisible } from "../builder/scope.js";
import { valueText } from "../diagnostics/describe.js";
import { report } from "../diagnostics/report.js";
import type { Site } from "../source/site.js";
import { type HardwareType, hardware, isGround, partTypes } from "../types/type.js";
import { type Redirect, Value, valueIn } from "./value.js";

/** The value of a whole declaration. */
export function declaredValue(root: Declared, type: HardwareType): Value {
  const value = new Value(type);
  value.root = root;
  value.inside = root.reference;
  return value;
}

export function literalValue(literal: bigint, type: HardwareType): Value {
  const value = new Value(type);
  value.literal = literal;
  const { ir: bits } = type.layout;
  const isInteger = bits.kind === "uint" || bits.kind === "sint";
  const constant = ir.literal(literal, isInteger ? bits : ir.uintType(1));
  const cast = bits.kind === "clock" ? "asClock" : bits.kind === "asyncReset" ? "asAsyncReset" : undefined;
  value.inside = cast ? ir.primitive(cast, [constant]) : constant;
  return value;
}

/** Gives an expression a node of its own, unless it is a constant. */
export function nodeValue(expression: ir.Expression, type: HardwareType, site: Site): Value {
  if (expression.kind === "literal") return literalValue(expression.value, type);
  currentScope("this operator");
  const node: ir.Node = { kind: "node", name: "", value: expression, location: site.location };
  return declaredValue(declare(node, type.layout.ir, site, "_", expression), type);
}

export function wireValue(type: HardwareType, site: Site, madeFrom?: ir.Expression): Value {
  const wire: ir.Wire = { kind: "wire", name: "", type: type.layout.ir, location: site.location };
  return declaredValue(declare(wire, wire.type, site, "_wire", madeFrom), type);
}

function redirectPart(redirect: Redirect | undefined, part: (of: Value) => Value): Redirect | undefined {
  if (redirect?.kind === "choice") return { ...redirect, options: () => redirect.options().map(part) };
  return redirect && { kind: "alias", of: part(redirect.of) };
}

function newPart(parent: Value, type: HardwareType): Value {
  const part = new Value(type);
  part.parent = parent;
  part.root = parent.root;
  part.flipped = parent.flipped !== type.flipped;
  part.readOnly = parent.readOnly;
  return part;
}

/** A field, an element, or the raw signal of an opaque value. The key must exist. */
export function partOf(parent: Value, key: string | number): Value {
  parent.parts ??= new Map();
  let part = parent.parts.get(key);
  if (part) return part;
  const { shape } = parent.type;
  const type =
    shape.kind === "Bundle"
      ? shape.fields.get(key as string)
      : "element" in shape
        ? shape.element
        : "raw" in shape
          ? shape.raw
          : undefined;
  part = newPart(parent, hardware(type!));
  part.key = key;
  part.redirect = redirectPart(parent.redirect, (of) => partOf(of, key));
  parent.parts.set(key, part);
  return part;
}

/** The element of a declared Vec that a signal picks. */
export function pickedPart(parent: Value, element: HardwareType, index: Value): Value {
  const part = newPart(parent, element);
  part.index = index;
  return part;
}

/** The raw signal of an opaque value; any other value itself. */
export function rawOf(value: Value): Value {
  return value.type.shape.kind === "Opaque" ? partOf(value, "raw") : value;
}

/** An aggregate's parts, in order. */
export function partsOf(value: Value): Value[] {
  return Array.from(partTypes(value.type), ([key]) => partOf(value, key));
}

/** A value's ground parts, the most significant first. */
export function leavesOf(value: Value, leaves: Value[] = []): Value[] {
  if (isGround(value.type)) leaves.push(value);
  const parts = partsOf(value);
  for (const part of value.type.shape.kind === "Vec" ? parts.reverse() : parts) leavesOf(part, leaves);
  return leaves;
}

/** Reports a declaration that the current module may not use. `subject` is the value used, or what to call it. */
export function checkReach(declared: Declared, subject: Value | string): void {
  const scope = currentScope();
  const { module, site } = declared;
  const reached = declared.kind === "port" && module.parent === scope.module ? module.instance! : declared;
  if (reached.module === scope.module && isVisible(reached, scope)) return;
  const text = typeof subject === "string" ? subject : valueText(subject);
  if (module.elaboration !== scope.module.elaboration) report("stale-signal", text, site.location);
  else if (reached.module === scope.module) report("escaped-scope", text, reached.site.location);
  else report("foreign-signal", text, module.name, scope.module.name, site.location);
}

function expressionOf(value: Value, side: "inside" | "outside"): ir.Expression {
  const { parent, key, index, type } = value;
  // Each use checks the index again, since it may have been declared in a block that has ended.
  const picker = index && read(index);
  const base = parent && expressionOf(parent, side);
  if (!base) return side === "inside" ? value.inside! : value.root!.outside!;
  if (picker) value[side] ??= { kind: "dynamicIndex", base, index: picker, type: type.layout.ir };
  else if (parent.type.shape.kind === "Opaque") return base;
  else value[side] ??= typeof key === "number" ? ir.elementOf(base, key) : ir.fieldOf(base, key!, type.layout.ir);
  return value[side];
}

/** Whether a value is an instance's port, seen from the module around the instance. */
export function isInstancePort({ root }: Value): boolean {
  return root?.outside !== undefined && root.module !== currentScope().module;
}

/** The expression for a literal, a declaration or a part of one, as the current module sees it. */
export function read(value: Value): ir.Expression {
  const { root } = value;
  if (!root) return value.inside ?? read(partOf(value, "raw"));
  const { module } = currentScope();
  if (root.madeBy === "VecInit" && root.module.parent === module) report("vec-of-ports", value, root.module.name);
  else checkReach(root, value);
  return expressionOf(value, isInstancePort(value) ? "outside" : "inside");
}

/** The steps from a value's declaration to it; `undefined` where a signal picks one of them. */
export function pathOf({ parent, key, index }: Value): ir.Path | undefined {
  if (!parent) return [];
  const path = index ? undefined : pathOf(parent);
  return parent.type.shape.kind === "Opaque" ? path : path && [...path, key!];
}

/** The value behind a signal; for an opaque view, that of the raw signal which it stands for. */
export function underlying(signal: unknown): Value | undefined {
  const value = valueIn(signal);
  return value && !value.root ? rawOf(value) : value;
}
