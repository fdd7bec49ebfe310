/** A number of bits, or `null` where the compiler is to infer it. */
export type Width = number | null;

/** The names of an unsigned integer's values. They label Verilog and waveforms and never change meaning. */
export interface Enumeration {
  /** The enum's own name. */
  readonly name: string;
  /** Its members, in rising order of value. */
  readonly members: readonly { readonly name: string; readonly value: bigint }[];
}

/** An unsigned integer. A Bool is one of width 1. */
export interface UIntType {
  /** The tag. */
  readonly kind: "uint";
  /** The number of bits. */
  readonly width: Width;
  /** Present where the signal was declared with an enum. */
  readonly enumeration?: Enumeration;
}

/** A two's-complement integer. */
export interface SIntType {
  /** The tag. */
  readonly kind: "sint";
  /** The number of bits, sign included. */
  readonly width: Width;
}

/** A net with several drivers, joined by `attach`. */
export interface AnalogType {
  /** The tag. */
  readonly kind: "analog";
  /** The number of bits. */
  readonly width: Width;
}

/** A clock, an asynchronous reset, or a reset whose kind is still to be inferred. */
export interface ControlType {
  /** The tag. */
  readonly kind: "clock" | "asyncReset" | "reset";
  /** Always one bit. */
  readonly width: 1;
}

/** A signed fixed-point number, as FIRRTL had before version 2. */
export interface FixedType {
  /** The tag. */
  readonly kind: "fixed";
  /** The number of bits, sign and fraction included. */
  readonly width: Width;
  /** The number of fraction bits. */
  readonly point: Width;
}

/** One end of an interval. */
export interface Bound {
  /** An exact decimal number, such as `-2.5`. */
  readonly value: string;
  /** Whether the value itself is in the interval. */
  readonly closed: boolean;
}

/** A fixed-point number described by its range, as FIRRTL had before version 2. */
export interface IntervalType {
  /** The tag. */
  readonly kind: "interval";
  /** The lower end, or `null` to infer it. */
  readonly lower: Bound | null;
  /** The upper end, or `null` to infer it. */
  readonly upper: Bound | null;
  /** The number of fraction bits. */
  readonly point: Width;
}

/** A field of a bundle. */
export interface Field {
  /** Any text, unique in the bundle. */
  readonly name: string;
  /** Whether data flows against the bundle's own direction. */
  readonly flipped: boolean;
  /** What the field holds. */
  readonly type: Type;
}

/** Named fields. Packed into bits, the first field is the most significant. */
export interface BundleType {
  /** The tag. */
  readonly kind: "bundle";
  /** The fields, in order of declaration. */
  readonly fields: readonly Field[];
}

/** Elements of one type. Packed into bits, element 0 is the least significant. */
export interface VectorType {
  /** The tag. */
  readonly kind: "vector";
  /** What each element holds. */
  readonly element: Type;
  /** The number of elements. */
  readonly length: number;
}

/** A reference to a signal elsewhere in the hierarchy. */
export interface ProbeType {
  /** The tag. */
  readonly kind: "probe";
  /** The type of the signal referred to. */
  readonly target: Type;
  /** Whether it is FIRRTL's `RWProbe`. */
  readonly writable: boolean;
  /** The path of the layer it belongs to; empty for none. */
  readonly layer: readonly string[];
}

/** The type of an expression that the compiler has not yet checked. No declaration has it. */
export interface UnknownType {
  /** The tag. */
  readonly kind: "unknown";
}

/** A type that is a plain row of bits. */
export type GroundType = UIntType | SIntType | AnalogType | ControlType;

/** The type of a signal. */
export type Type = GroundType | FixedType | IntervalType | BundleType | VectorType | ProbeType | UnknownType;

/** The steps from an aggregate to one of its parts: field names and vector indices. */
export type Path = readonly (string | number)[];

// A chip has millions of expressions and few distinct types, so the common ones are shared.
const sharedWidths = 1025;
const uints = Array.from({ length: sharedWidths }, (_, width): UIntType => ({ kind: "uint", width }));
const sints = Array.from({ length: sharedWidths }, (_, width): SIntType => ({ kind: "sint", width }));

/** The unsigned integer type of a width. */
export function uintType(width: Width): UIntType {
  return (width !== null && uints[width]) || { kind: "uint", width };
}

/** The signed integer type of a width. */
export function sintType(width: Width): SIntType {
  return (width !== null && sints[width]) || { kind: "sint", width };
}

/** The type of a clock. */
export const clockType: ControlType = { kind: "clock", width: 1 };

/** The type of an asynchronous reset. */
export const asyncResetType: ControlType = { kind: "asyncReset", width: 1 };

/** The type of a reset whose kind is inferred. */
export const resetType: ControlType = { kind: "reset", width: 1 };

/** The type of an unchecked expression. */
export const unknownType: UnknownType = { kind: "unknown" };

/** Whether a type is a plain row of bits. */
export function isGround(type: Type): type is GroundType {
  switch (type.kind) {
    case "uint":
    case "sint":
    case "analog":
    case "clock":
    case "asyncReset":
    case "reset":
      return true;
    default:
      return false;
  }
}

/** The width of a ground type whose width is known, as every type is in the low form. Throws for any other. */
export function knownWidth(type: Type): number {
  if (!isGround(type) || type.width === null) throw new TypeError(`this ${type.kind} type has no known width`);
  return type.width;
}
