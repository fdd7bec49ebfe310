// Aggregates made of other values, and bringing values to one type.

import type * as ir from "@hdl/ir";
import { pathText, valueText } from "../diagnostics/describe.js";
import { fail, report } from "../diagnostics/report.js";
import { computedHere, type Site, unnamed } from "../source/site.js";
import { aligned, bitType, bundleType, integerType, vecType, withFlip } from "../types/construct.js";
import { type HardwareType, hardware, isGround, partTypes, typeText } from "../types/type.js";
import { leavesOf, literalValue, read, wireValue } from "./access.js";
import { checkFit, coerce, DontCare, isCompatible, isDontCare, isNegative, isNumeric, toValue } from "./coerce.js";
import { join } from "./connect.js";
import { pairParts } from "./pairs.js";
import { Value, valueIn } from "./value.js";

function invalidValue(type: HardwareType): Value {
  const { kind, width } = type.shape as { kind: string; width: number | null };
  const value = literalValue(0n, width === null ? integerType(kind === "SInt" ? kind : "UInt", 0) : type);
  value.invalid = true;
  return value;
}

/** An inferred reset as one of a fixed kind. Reads go through a wire, which also makes it infer as that kind. */
function resetAs(type: HardwareType, reset: Value): Value {
  const site = unnamed(computedHere());
  const wire = wireValue(aligned(type), site, read(reset));
  join(wire, reset.signal, site);
  wire.redirect = { kind: "alias", of: reset };
  return wire;
}

function groundView(type: HardwareType, source: unknown, place: () => string): Value {
  const value = isDontCare(source) ? undefined : coerce(source, type, place);
  if (!value || value.invalid) return invalidValue(type);
  const { width } = type.layout;
  if (value.literal !== undefined) {
    return checkFit(value, type, place)
      ? literalValue(value.literal, width === null ? value.type : type)
      : invalidValue(type);
  }
  if (value.type.shape.kind === "Reset" && type.shape.kind !== "Reset") return resetAs(type, value);
  if (width === null || width === value.width) return value;
  // A view has no logic to extend a part, so one of another width would shift all the bits above it.
  if (value.width === null) report("unknown-width", place(), valueText(value));
  else report("type-mismatch", type, source, place());
  return value;
}

/** A value of a type, from its parts. */
export function assemble(type: HardwareType, parts: Iterable<[string | number, Value]>): Value {
  const view = new Value(type);
  view.parts = new Map(parts);
  return view;
}

/** A value of a type whose ground parts are those of a source. After a mistake, a part is DontCare. */
export function viewValue(type: HardwareType, source: unknown, path: ir.Path = [], whole = type): Value {
  const place = () => (path.length > 0 ? `\`${pathText(path)}\` of ${typeText(whole)}` : "this view");
  const { shape } = type;
  if (isGround(type)) return groundView(type, source, place);
  if (shape.kind === "Opaque") {
    const isRaw = isDontCare(source) || (valueIn(source) && isGround(valueIn(source)!.type));
    const wrapped = isRaw ? undefined : coerce(source, type, place);
    // DontCare has no format to convert from, and `recast` would take it for the constant 0.
    if (wrapped && !leavesOf(wrapped)[0]!.invalid)
      return wrapped.type.layout === type.layout ? wrapped : toValue(type.layout.rules!.recast(wrapped.signal, type));
    return assemble(type, [["raw", groundView(hardware(shape.raw), isRaw ? source : DontCare, place)]]);
  }
  const given = new Map(pairParts(type, source, false, place));
  const parts = Array.from(partTypes(type), ([key, part]): [string | number, Value] => [
    key,
    viewValue(part, given.has(key) ? given.get(key) : DontCare, [...path, key], whole),
  ]);
  return assemble(type, parts);
}

/** The bits of a value whose every part is a literal; `undefined` for any other. */
export function constantBits(value: Value): bigint | undefined {
  // Through text, since shifting a growing bigint once for each part would take quadratic time.
  let digits = "0b0";
  for (const { literal, width } of leavesOf(value)) {
    if (literal === undefined) return undefined;
    if (width) digits += BigInt.asUintN(width, literal).toString(2).padStart(width, "0");
  }
  return BigInt(digits);
}

/**
 * The narrowest type that holds the values of two others, with the directions of the first. Where they do not match,
 * assigning to it reports how.
 */
function widerType(a: HardwareType, b: HardwareType): HardwareType {
  return a.layout === b.layout ? a : withFlip(widened(a, b), a.flipped);
}

function widened(a: HardwareType, b: HardwareType): HardwareType {
  const [x, y] = [a.shape, b.shape];
  if (x.kind === "Vec" && y.kind === "Vec")
    return vecType(x.length, widerType(hardware(x.element), hardware(y.element)));
  if (x.kind === "Bundle" && y.kind === "Bundle") {
    const wider = (name: string, field: HardwareType) => widerType(field, hardware(y.fields.get(name) ?? field));
    return bundleType(
      new Map([...x.fields].map(([name, field]) => [name, wider(name, hardware(field))])),
      a.layout.signalClass,
    );
  }
  if (!isCompatible(a, b)) return a;
  if (a.layout.rules) return hardware(a.layout.rules.common(a, b));
  if (x.kind === "Reset" || y.kind === "Reset") return bitType("Reset");
  if (x.kind !== "UInt" && x.kind !== "SInt" && y.kind !== "UInt") return a;
  const [first, second] = [a.layout.width, b.layout.width];
  return integerType(
    x.kind === "SInt" ? "SInt" : "UInt",
    first === null || second === null ? null : Math.max(first, second),
  );
}

/** A type, widened to hold a plain array or object too. Where they do not match, assigning to it reports how. */
function widenedByParts(type: HardwareType, source: unknown): HardwareType {
  const { shape, layout } = type;
  const value = valueIn(source);
  if (value) return widerType(type, value.type);
  if (typeof source === "number" || typeof source === "bigint") {
    const isHeld = shape.kind === "SInt" || (shape.kind === "UInt" && source >= 0);
    const needed = isHeld && toValue(source, shape.kind as "UInt" | "SInt").type;
    return needed && source ? widerType(type, needed) : type;
  }
  if (typeof source !== "object" || source === null || isDontCare(source)) return type;
  if (shape.kind === "Vec") {
    const element = Object.values(source).reduce<HardwareType>(widenedByParts, hardware(shape.element));
    return withFlip(vecType(shape.length, element), type.flipped);
  }
  if (shape.kind !== "Bundle") return type;
  const given = new Map(Object.entries(source));
  const fields = [...shape.fields].map(
    ([name, field]) => [name, widenedByParts(hardware(field), given.get(name))] as const,
  );
  return withFlip(bundleType(new Map(fields), layout.signalClass), type.flipped);
}

/**
 * The narrowest type that holds each of some sources. Numbers follow the kind of the signals among them, and with no
 * signal they are signed where one is negative.
 */
export function commonType(sources: readonly unknown[], what: string): HardwareType {
  const model = valueIn(sources.find(valueIn))?.type;
  const kind = !model && sources.some(isNegative) ? "SInt" : "UInt";
  let common: HardwareType | undefined;
  for (const source of sources) {
    const isPart = model && !isGround(model) && !model.layout.rules && !valueIn(source);
    if (isPart) common = widenedByParts(common ?? model, source);
    if (isDontCare(source) || isPart) continue;
    const value = model && isNumeric(source) ? coerce(source, model, () => what) : toValue(source, kind);
    if (value) common = common ? widerType(common, value.type) : value.type;
  }
  return common ?? fail("bad-argument", `the values of ${what}`, "at least one signal or number", sources);
}

/** Whether two types have the same parts in the same order. */
function isAlike(a: HardwareType, b: HardwareType): boolean {
  const [x, y] = [a.shape, b.shape];
  if (a.layout === b.layout) return true;
  if (x.kind === "Vec" && y.kind === "Vec")
    return x.length === y.length && isAlike(hardware(x.element), hardware(y.element));
  if (x.kind !== "Bundle" || y.kind !== "Bundle" || x.fields.size !== y.fields.size) return false;
  const others = [...partTypes(b)];
  return [...partTypes(a)].every(([name, field], i) => name === others[i]![0] && isAlike(field, others[i]![1]));
}

/** A source as one expression of a passive type, through a wire where it is not one already. */
export function expressionAs(type: HardwareType, source: unknown, site: Site, what: string): ir.Expression {
  if (isGround(type) && !isDontCare(source)) {
    const value = coerce(source, type, () => what);
    if (!value || !checkFit(value, type, () => what)) return read(invalidValue(type));
    // A wire leaves it to the compiler to check a width that is not yet known, and to infer a reset.
    const isChecked = value.width !== null || type.layout.width === null;
    if (isChecked && !value.invalid && value.type.layout.ir.kind === type.layout.ir.kind) {
      return read(value.literal === undefined || value.type === type ? value : groundView(type, source, () => what));
    }
  }
  const value = valueIn(source);
  if (value?.root && value.type.layout.passive && isAlike(value.type, type)) return read(value);
  const wire = wireValue(aligned(type), unnamed(site), value?.root ? read(value) : undefined);
  join(wire, source, site);
  return read(wire);
}
