import * as ir from "@hdl/ir";
import { fail } from "../diagnostics/report.js";
import { valueIn } from "../values/value.js";
import {
  HardwareType,
  hardware,
  isType,
  type Layout,
  type Rules,
  type Shape,
  type SignalClass,
  type Type,
} from "./type.js";

/** Checks a count that a user gave, such as a width or a length. */
export function checkedCount(count: unknown, what: string, limit: number, least = 0): number {
  if (typeof count !== "number" || !Number.isInteger(count) || count < least) {
    return fail("bad-argument", what, `a whole number of at least ${least}`, count);
  }
  return count > limit ? fail("too-large", what, count, limit) : count;
}

/** Checks a width that a user gave, or left out. */
export function checkedWidth(width: unknown): number | null {
  return width === undefined ? null : checkedCount(width, "a width", ir.limits.width);
}

export function groundType(shape: Shape & { width: number | null }, type: ir.Type): HardwareType {
  const hasAnalog = shape.kind === "Analog";
  return new HardwareType({ shape, ir: type, width: shape.width, leaves: 1, depth: 0, passive: true, hasAnalog });
}

const integerTypes = { UInt: new Map<number | null, HardwareType>(), SInt: new Map<number | null, HardwareType>() };

export function integerType(kind: "UInt" | "SInt", width: number | null): HardwareType {
  let type = integerTypes[kind].get(width);
  if (!type) {
    if (width !== null && width > ir.limits.width)
      fail("too-large", "the width of this result", width, ir.limits.width);
    type = groundType({ kind, width }, kind === "UInt" ? ir.uintType(width) : ir.sintType(width));
    integerTypes[kind].set(width, type);
  }
  return type;
}

const bitTypes = new Map<string, HardwareType>();

/** One of the types that are a single bit. */
export function bitType(kind: "Bool" | "Clock" | "Reset" | "AsyncReset"): HardwareType {
  if (!bitTypes.has(kind)) {
    const types = { Bool: ir.uintType(1), Clock: ir.clockType, Reset: ir.resetType, AsyncReset: ir.asyncResetType };
    bitTypes.set(kind, groundType({ kind, width: 1 }, types[kind]));
  }
  return bitTypes.get(kind)!;
}

/** Whether a type is flipped in the IR, where a vector's elements cannot be. */
export function isFlipped({ flipped, shape }: Type): boolean {
  return flipped !== (shape.kind === "Vec" && isFlipped(shape.element));
}

function aggregate(layout: Layout): HardwareType {
  const { vectorLength, nesting } = ir.limits;
  if (layout.leaves > vectorLength)
    fail("too-large", "the number of parts in this aggregate", layout.leaves, vectorLength);
  if (layout.depth > nesting) fail("too-large", "the depth of this type", layout.depth, nesting);
  return new HardwareType(layout);
}

export function vecType(length: number, element: HardwareType): HardwareType {
  const inner = element.layout;
  return aggregate({
    shape: { kind: "Vec", length, element },
    ir: { kind: "vector", length, element: inner.ir },
    width: inner.width === null ? null : inner.width * length,
    leaves: Math.max(inner.leaves, 1) * length,
    depth: inner.depth + 1,
    passive: inner.passive,
    hasAnalog: inner.hasAnalog,
  });
}

export function bundleType(fields: ReadonlyMap<string, HardwareType>, signalClass?: SignalClass): HardwareType {
  const irFields = [...fields].map(([name, type]) => ({ name, flipped: isFlipped(type), type: type.layout.ir }));
  const layouts = [...fields.values()].map((type) => type.layout);
  const width = layouts.reduce((sum, layout) => sum + (layout.width ?? Number.NaN), 0);
  return aggregate({
    shape: { kind: "Bundle", name: signalClass?.name, fields },
    ir: { kind: "bundle", fields: irFields },
    width: Number.isNaN(width) ? null : width,
    leaves: layouts.reduce((sum, layout) => sum + Math.max(layout.leaves, 1), 0),
    depth: layouts.reduce((deepest, layout) => Math.max(deepest, layout.depth), 0) + 1,
    passive: layouts.every((layout) => layout.passive) && irFields.every((field) => !field.flipped),
    hasAnalog: layouts.some((layout) => layout.hasAnalog),
    signalClass,
  });
}

export function opaqueType(
  raw: HardwareType,
  parameters: unknown,
  signalClass: SignalClass,
  rules: Rules,
): HardwareType {
  const shape = { kind: "Opaque", name: signalClass.name, raw, parameters } as const;
  return new HardwareType({ ...raw.layout, shape, signalClass, rules });
}

/** The types of the fields in a plain object or a map. */
export function fieldTypes(fields: object, depth = 0): Map<string, HardwareType> {
  const { layout, shape } = fields as Partial<HardwareType>;
  if (typeof shape?.kind === "string" && layout?.shape === shape)
    fail("bad-argument", "what is spread into a Bundle", "a plain object of types", new HardwareType(layout));
  const types = new Map<string, HardwareType>();
  for (const [name, field] of fields instanceof Map ? fields : Object.entries(fields)) {
    if (field !== undefined) types.set(String(name), toType(field, depth + 1));
  }
  return types;
}

/** The type that a user means. */
export function toType(type: unknown, depth = 0): HardwareType {
  if (isType(type)) return type;
  const isSignal = valueIn(type) !== undefined;
  if (isSignal || typeof type !== "object" || type === null || Array.isArray(type))
    return fail("not-a-type", type, isSignal);
  if (depth > ir.limits.nesting) fail("too-large", "the depth of this type", depth, ir.limits.nesting);
  return bundleType(fieldTypes(type, depth));
}

export function withFlip(type: HardwareType, flipped: boolean): HardwareType {
  return type.flipped === flipped ? type : new HardwareType(type.layout, flipped);
}

/** The same type with every part flowing one way. */
export function aligned(type: HardwareType): HardwareType {
  const { shape, layout } = type;
  if (shape.kind === "Vec") {
    const element = aligned(hardware(shape.element));
    if (element !== shape.element) return vecType(shape.length, element);
  }
  if (shape.kind === "Bundle") {
    const fields = new Map([...shape.fields].map(([name, field]) => [name, aligned(hardware(field))]));
    if ([...fields].some(([name, field]) => field !== shape.fields.get(name)))
      return bundleType(fields, layout.signalClass);
  }
  return withFlip(type, false);
}
