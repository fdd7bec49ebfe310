// Reading a value's bits as another type.

import * as ir from "@hdl/ir";
import { fail, report, warn } from "../diagnostics/report.js";
import { computedHere, here, type Site, unnamed } from "../source/site.js";
import { aligned, integerType } from "../types/construct.js";
import { type HardwareType, isGround, partTypes, typeText } from "../types/type.js";
import { declaredValue, leavesOf, literalValue, rawOf, read, wireValue } from "./access.js";
import { fits } from "./coerce.js";
import { drive } from "./drive.js";
import { apply, intermediate, isSigned, packed, result, unsigned } from "./operate.js";
import type { Value } from "./value.js";
import { assemble } from "./view.js";

const casts = { SInt: "asSInt", Clock: "asClock", AsyncReset: "asAsyncReset" } as const;

/** Unsigned bits of the right width, as a ground type. */
function reinterpreted(bits: ir.Expression, { shape }: HardwareType): ir.Expression {
  return shape.kind in casts ? apply(casts[shape.kind as keyof typeof casts], [bits]) : bits;
}

export function asUnsigned(value: Value): Value {
  const { kind } = value.type.shape;
  return kind === "UInt" || kind === "Bool" ? value : result(packed([value], "asUInt"));
}

/** Whether some bits of an enum's width may be none of its members. */
function mayBeInvalid(bits: ir.Expression, members: ReadonlyMap<string, bigint>, width: number): boolean {
  const values = [...members.values()];
  if (bits.kind === "literal") return !values.includes(bits.value);
  const count = 1n << BigInt(width);
  return BigInt(values.filter((value) => value < count).length) < count;
}

function constantOf(type: HardwareType, bits: bigint): Value {
  if (isGround(type)) return literalValue(ir.wrapToType(bits, type.layout.ir), type);
  const parts = [...partTypes(type)];
  let rest = bits;
  const values = (type.shape.kind === "Vec" ? parts : parts.reverse()).map(([key, part]): [string | number, Value] => {
    const width = part.layout.width!;
    const value = constantOf(part, BigInt.asUintN(width, rest));
    rest >>= BigInt(width);
    return [key, value];
  });
  return assemble(type, values);
}

function unpack(bits: ir.Expression, type: HardwareType, source: Value, site: Site): Value {
  const wire = wireValue(type, site, bits);
  let low = type.layout.width!;
  for (const leaf of leavesOf(wire)) {
    const width = leaf.width!;
    low -= width;
    const part = width === 0 ? ir.literal(0n, ir.uintType(0)) : apply("bits", [bits], low + width - 1, low);
    const { shape } = leaf.type;
    if (shape.kind === "Enum" && mayBeInvalid(part, shape.members, width))
      warn(site, "unsafe-enum-cast", source, shape.name);
    drive(leaf, reinterpreted(part, leaf.type), site.location);
  }
  const value = declaredValue(wire.root!, type);
  value.readOnly = true;
  return value;
}

const widthOf = ({ type }: ir.Expression) => (type as ir.GroundType).width;

/** Whether a value's bits are no more than a type's. Where they are more, this reports it. */
function fitsIn(value: Value, bits: ir.Expression, type: HardwareType): boolean {
  const width = type.layout.width!;
  if (value.unsized ? fits(value.literal!, isSigned(value), width) : (widthOf(bits) ?? 0) <= width) return true;
  if (value.unsized) report("literal-does-not-fit", value.literal!, type);
  else report("truncation", typeText(type), width, value, widthOf(bits)!);
  return false;
}

/** Passes bits through a wire, so that the compiler extends them or reports them as too wide once it knows their width. */
function checkedLater(bits: ir.Expression, type: HardwareType, site: Site): ir.Expression {
  const wire = wireValue(type, unnamed(site), bits);
  drive(wire, bits, site.location);
  return read(wire);
}

/** A value's bits as a type that is no narrower. Unless `trusted`, a cast that may give an invalid enum is a warning. */
export function castTo(value: Value, target: HardwareType, trusted = false): Value {
  const type = aligned(target);
  const { shape } = type;
  const { width, hasAnalog } = type.layout;
  if (hasAnalog) report("analog-misuse", "asTypeOf");
  if (width === null && !isGround(type)) fail("unknown-width", "asTypeOf", typeText(type));
  const raw = rawOf(value);
  const signed = isSigned(raw);
  const own = signed ? read(raw) : packed([value], "asTypeOf");
  if (width === null) return result(reinterpreted(unsigned(own), type));
  if (!fitsIn(value, own, type)) return constantOf(type, 0n);
  const ownWidth = widthOf(own);
  // A sign may fill all the bits above a narrower value.
  if (shape.kind === "Enum" && !trusted && mayBeInvalid(own, shape.members, signed ? width : (ownWidth ?? width))) {
    warn(here(), "unsafe-enum-cast", value, shape.name);
  }
  if (own.kind === "literal") return constantOf(type, BigInt.asUintN(width, own.value));
  const site = computedHere();
  const sized = integerType(signed ? "SInt" : "UInt", width);
  const bits = unsigned(
    ownWidth === null ? checkedLater(own, sized, site) : ownWidth < width ? apply("pad", [own], width) : own,
  );
  if (!isGround(type)) return unpack(bits.kind === "primitive" ? intermediate(bits, site) : bits, type, value, site);
  return result(reinterpreted(bits, type), type, site);
}
