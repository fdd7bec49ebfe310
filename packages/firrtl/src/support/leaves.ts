import {
  type BundleType,
  type DynamicAccess,
  type Expression,
  elementOf,
  type FieldAccess,
  fieldOf,
  type IndexAccess,
  type Path,
  type Type,
  type VectorType,
} from "@hdl/ir";
import { widthOf } from "../check/result-types.js";
import { findField } from "./type-facts.js";

// The leaves of a type are its ground parts, numbered depth first in the order of declaration.

interface BundleLayout {
  readonly leafCount: number;
  readonly offsets: ReadonlyMap<string, number>;
}

const layouts = new WeakMap<BundleType, BundleLayout>();

function layoutOf(type: BundleType): BundleLayout {
  let layout = layouts.get(type);
  if (layout) return layout;
  const offsets = new Map<string, number>();
  let count = 0;
  for (const field of type.fields) {
    offsets.set(field.name, count);
    count += leafCount(field.type);
  }
  layout = { leafCount: count, offsets };
  layouts.set(type, layout);
  return layout;
}

/** One step of an access. */
export type Step = FieldAccess | IndexAccess | DynamicAccess;

/** Whether an expression takes a part of an aggregate. */
export function isStep(expression: Expression): expression is Step {
  const { kind } = expression;
  return kind === "field" || kind === "index" || kind === "dynamicIndex";
}

/** Whether a type is a bundle or a vector. */
export function isAggregate(type: Type): type is BundleType | VectorType {
  return type.kind === "bundle" || type.kind === "vector";
}

/** The type of a field of a bundle-typed value, in constant time. */
export function fieldTypeOf(bundle: Expression, name: string): Type {
  return findField(bundle.type as BundleType, name)!.type;
}

/** The number of ground parts in a type. */
export function leafCount(type: Type): number {
  if (type.kind === "vector") return type.length * leafCount(type.element);
  return type.kind === "bundle" ? layoutOf(type).leafCount : 1;
}

/** The number of the first leaf that a fixed access names, within its declaration. */
export function leafOffset(access: Expression): number {
  let offset = 0;
  for (let step = access; step.kind === "field" || step.kind === "index"; step = step.base) {
    if (step.kind === "index") offset += step.index * leafCount(step.type);
    else offset += layoutOf(step.base.type as BundleType).offsets.get(step.name)!;
  }
  return offset;
}

/** Visits each ground part of a signal, and says whether it is flipped against the whole. */
export function forEachLeaf(
  signal: Expression,
  visit: (leaf: Expression, flipped: boolean) => void,
  flipped = false,
): void {
  const { type } = signal;
  if (type.kind === "vector") {
    for (let i = 0; i < type.length; i++) forEachLeaf(elementOf(signal, i), visit, flipped);
  } else if (type.kind === "bundle") {
    for (const field of type.fields) {
      forEachLeaf(fieldOf(signal, field.name, field.type), visit, flipped !== field.flipped);
    }
  } else visit(signal, flipped);
}

/** The name of the declaration that an access starts from; empty where it starts from a computed value. */
export function rootName(access: Expression): string {
  let root = access;
  while (isStep(root)) root = root.base;
  return root.kind === "reference" ? root.name : "";
}

/** The name of an access's declaration, then its fixed steps. */
export function pathOf(access: Expression): Path {
  const path: (string | number)[] = [];
  for (let step = access; isStep(step); step = step.base) {
    if (step.kind === "field") path.push(step.name);
    else if (step.kind === "index") path.push(step.index);
  }
  path.push(rootName(access));
  return path.reverse();
}

/** The number of bits in a value, or NaN before its widths are known. */
export function packedWidth(type: Type): number {
  if (type.kind === "vector") return type.length * packedWidth(type.element);
  if (type.kind === "bundle") return type.fields.reduce((sum, field) => sum + packedWidth(field.type), 0);
  return widthOf(type) ?? Number.NaN;
}

/** Makes a function that cuts a packed value of a type into the bits of each leaf. */
export function unpacker(type: Type): (packed: bigint) => bigint[] {
  // Places in the binary digits, where the most significant comes first. Shifting instead would copy a wide value for each leaf.
  const spans: [start: number, end: number][] = [];
  const place = (part: Type, start: number): number => {
    if (part.kind === "bundle") return part.fields.reduce((next, field) => place(field.type, next), start);
    const end = start + packedWidth(part);
    if (part.kind !== "vector") spans.push([start, end]);
    else for (let i = 1; i <= part.length; i++) place(part.element, end - ((end - start) / part.length) * i);
    return end;
  };
  const width = place(type, 0);
  return (packed) => {
    const digits = BigInt.asUintN(width, packed).toString(2).padStart(width, "0");
    return spans.map(([start, end]) => BigInt(`0b0${digits.slice(start, end)}`));
  };
}
