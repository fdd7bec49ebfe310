import type { Module } from "./circuit.js";
import type { Expression, FieldAccess, IndexAccess, Literal, Mux, Primitive, Reference } from "./expressions.js";
import { type IntegerOperation, resultType } from "./operations.js";
import type { Memory } from "./statements.js";
import {
  type BundleType,
  clockType,
  type Field,
  type SIntType,
  sintType,
  type Type,
  type UIntType,
  uintType,
  unknownType,
} from "./types.js";

const noParameters: readonly number[] = [];

const typeOf = ({ type }: Expression) => type;
const isUnknown = ({ kind }: Type) => kind === "unknown";

/** Refers to a port or a declaration. */
export function reference(name: string, type: Type = unknownType): Reference {
  return { kind: "reference", name, type };
}

/** Takes a field of a bundle. Pass the field's type where it is at hand, to save looking for it. */
export function fieldOf(base: Expression, name: string, type?: Type): FieldAccess {
  const fields = !type && base.type.kind === "bundle" ? base.type.fields : undefined;
  return { kind: "field", base, name, type: type ?? fields?.find((field) => field.name === name)?.type ?? unknownType };
}

/** Takes an element of a vector. */
export function elementOf(base: Expression, index: number): IndexAccess {
  return { kind: "index", base, index, type: base.type.kind === "vector" ? base.type.element : unknownType };
}

/** Makes a constant. The type must hold the value. */
export function literal(value: bigint, type: UIntType | SIntType): Literal {
  return { kind: "literal", value, type };
}

/** Applies an operation to valid operands, and works out the result's type. */
export function primitive(
  operation: IntegerOperation,
  operands: readonly Expression[],
  parameters: readonly number[] = noParameters,
): Primitive {
  const types = operands.map(typeOf);
  const type = types.some(isUnknown) ? unknownType : resultType(operation, types, parameters);
  return { kind: "primitive", operation, operands, parameters, type };
}

/** Chooses between two values of one shape. Each integer in the result is as wide as the wider of the two. */
export function mux(condition: Expression, whenTrue: Expression, whenFalse: Expression): Mux {
  return { kind: "mux", condition, whenTrue, whenFalse, type: widerType(whenTrue.type, whenFalse.type) };
}

function widerType(a: Type, b: Type): Type {
  if (a === b) return a;
  if ((a.kind === "uint" || a.kind === "sint") && b.kind === a.kind) {
    if (a.width === b.width) return a;
    const width = a.width === null || b.width === null ? null : Math.max(a.width, b.width);
    return a.kind === "uint" ? uintType(width) : sintType(width);
  }
  if (a.kind === "vector" && b.kind === "vector") return { ...a, element: widerType(a.element, b.element) };
  if (a.kind === "bundle" && b.kind === "bundle") {
    const other = (index: number) => b.fields[index]?.type ?? unknownType;
    return {
      kind: "bundle",
      fields: a.fields.map((field, i) => ({ ...field, type: widerType(field.type, other(i)) })),
    };
  }
  return a.kind === b.kind ? a : unknownType;
}

/** The type of an instance of a module: a bundle of its ports, with the inputs flipped. */
export function instanceType(module: Module): BundleType {
  const fields = module.ports.map(({ name, direction, type }) => ({ name, flipped: direction === "input", type }));
  return { kind: "bundle", fields };
}

/** The width of a memory's addresses; at least 1. */
export function addressWidth(depth: number): number {
  return depth <= 2 ? 1 : (depth - 1).toString(2).length;
}

function maskType(data: Type): Type {
  if (data.kind === "vector") return { ...data, element: maskType(data.element) };
  if (data.kind !== "bundle") return uintType(1);
  return { kind: "bundle", fields: data.fields.map((field) => ({ ...field, type: maskType(field.type) })) };
}

/** The type of a memory as a signal: a flipped bundle for each of its ports. */
export function memoryType({ type, depth, readers, writers, readWriters }: Memory): BundleType {
  const field = (name: string, type: Type, flipped = false): Field => ({ name, flipped, type });
  const common = [field("addr", uintType(addressWidth(depth))), field("en", uintType(1)), field("clk", clockType)];
  const ports = (names: readonly string[], ...own: Field[]) =>
    names.map((name) => field(name, { kind: "bundle", fields: [...common, ...own] }, true));
  const mask = maskType(type);
  const readWrite = [
    field("rdata", type, true),
    field("wmode", uintType(1)),
    field("wdata", type),
    field("wmask", mask),
  ];
  return {
    kind: "bundle",
    fields: [
      ...ports(readers, field("data", type, true)),
      ...ports(writers, field("data", type), field("mask", mask)),
      ...ports(readWriters, ...readWrite),
    ],
  };
}
