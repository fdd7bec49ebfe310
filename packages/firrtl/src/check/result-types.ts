// The types of results for valid operands, Fixed and Interval ones included. Checking and inference share these rules.
import {
  type FixedType,
  type IntegerOperation,
  type IntervalType,
  limits,
  type Primitive,
  resetType,
  resultType,
  sintType,
  type Type,
  uintType,
  type Width,
} from "@hdl/ir";
import { atPoint, greatest, intervalType, least, type Range, rangeOf, rangeWidth, within } from "./intervals.js";

type Operation = Primitive["operation"];
type Parameters = Primitive["parameters"];

// As in the operation table, what is not known spreads through arithmetic as NaN.
const orNaN = (width: Width) => width ?? Number.NaN;
const orNull = (width: number) => (Number.isNaN(width) ? null : width);

/** Whether a type has a binary point. */
export function isFraction(type: Type): type is FixedType | IntervalType {
  return type.kind === "fixed" || type.kind === "interval";
}

/** The number of bits in a type that is no aggregate, or `null` where that is not known. */
export function widthOf(type: Type): Width {
  if (type.kind !== "interval") return "width" in type ? type.width : null;
  const range = rangeOf(type);
  return range ? rangeWidth(range) : null;
}

function fixedType(width: number, point: number): FixedType {
  return { kind: "fixed", width: orNull(width), point: orNull(point) };
}

/** The narrowest type that holds both once their points are in line. */
function alignedFixed(a: FixedType, b: FixedType, carry = 0): FixedType {
  const point = Math.max(orNaN(a.point), orNaN(b.point));
  const whole = Math.max(orNaN(a.width) - orNaN(a.point), orNaN(b.width) - orNaN(b.point));
  return fixedType(point + whole + carry, point);
}

function fixedResult(
  operation: Operation,
  operands: readonly FixedType[],
  amount: number,
  asInteger: () => Type,
): Type {
  const [a, b] = operands as [FixedType, FixedType];
  const width = orNaN(a.width);
  const point = orNaN(a.point);
  const moved = (by: number) => fixedType(by < 0 ? Math.max(width + by, 1) : width + by, point + by);
  switch (operation) {
    case "add":
    case "sub":
      return alignedFixed(a, b, 1);
    case "mul":
      return fixedType(width + orNaN(b.width), point + orNaN(b.point));
    case "shr":
    case "legacyShr":
      return fixedType(Math.max(width - amount, 1, point), point);
    case "incp":
      return moved(amount);
    case "decp":
      return moved(-amount);
    case "setp":
      return { ...moved(amount - point), point: amount };
    case "pad":
    case "shl":
    case "dshl":
    case "dshr":
      return fixedType(orNaN(widthOf(asInteger())), point);
    default:
      return asInteger();
  }
}

function resultRange(operation: Operation, a: Range, b: Range, amount: number, point: number): Range {
  switch (operation) {
    case "add":
    case "sub": {
      const [x, y] = [atPoint(a, point), atPoint(b, point)];
      if (operation === "add") return { low: x.low + y.low, high: x.high + y.high, point };
      return { low: x.low - y.high, high: x.high - y.low, point };
    }
    case "mul": {
      const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
      return { low: least(...corners), high: greatest(...corners), point };
    }
    case "shl":
      return { ...atPoint(a, point + amount), point };
    case "shr":
    case "legacyShr":
      return { ...atPoint(a, point - amount), point };
    case "dshl": {
      const furthest = atPoint(a, point + amount);
      return { low: least(a.low, furthest.low), high: greatest(a.high, furthest.high), point };
    }
    case "wrap":
      return within(b, point);
    case "clip":
    case "squz": {
      const { low, high } = within(b, point);
      return { low: least(greatest(a.low, low), high), high: greatest(least(a.high, high), low), point };
    }
    default:
      return atPoint(a, point);
  }
}

function resultPoint(operation: Operation, a: number, b: number, amount: number): number {
  if (operation === "add" || operation === "sub") return Math.max(a, b);
  if (operation === "mul") return a + b;
  if (operation === "incp" || operation === "decp") return operation === "incp" ? a + amount : a - amount;
  return operation === "setp" ? amount : a;
}

const keepsInterval = new Set<Operation>([
  ...(["add", "sub", "mul", "shl", "shr", "legacyShr", "dshl", "dshr"] as const),
  ...(["incp", "decp", "setp", "wrap", "clip", "squz"] as const),
]);

function intervalResult(operation: Operation, a: IntervalType, second: Type | undefined, constant: number): Type {
  const b = second?.kind === "interval" ? second : a;
  const amount = operation === "dshl" ? 2 ** orNaN(widthOf(second!)) - 1 : constant;
  const point = resultPoint(operation, orNaN(a.point), orNaN(b.point), amount);
  // Bounds this large are not worth working out: any type past the limit is refused.
  const growth = Math.max(Math.abs(point), operation === "shl" || operation === "dshl" ? amount : 0);
  if (growth > limits.width) return sintType(growth);
  const other = rangeOf(b);
  const own = operation === "wrap" ? other : rangeOf(a);
  const known = own && other && !Number.isNaN(point + amount);
  return intervalType(known ? resultRange(operation, own, other, amount, point) : undefined, orNull(point));
}

/** The type of any operation's result. */
export function operationType(operation: Operation, operands: readonly Type[], parameters: Parameters): Type {
  const first = operands[0];
  if (operation === "asFixedPoint") return fixedType(orNaN(widthOf(first!)), Number(parameters[0]));
  if (operation === "asInterval") {
    const point = Number(parameters[2]);
    return intervalType({ low: BigInt(parameters[0]!), high: BigInt(parameters[1]!), point }, point);
  }
  const integer = operation as IntegerOperation;
  const constants = parameters as readonly number[];
  if (!first || !isFraction(first)) return resultType(integer, operands, constants);
  const bitsOf = (type: Type) => (isFraction(type) ? sintType(widthOf(type)) : type);
  const asInteger = () => resultType(integer, operands.map(bitsOf), constants);
  if (first.kind === "fixed") return fixedResult(operation, operands as FixedType[], constants[0] ?? 0, asInteger);
  return keepsInterval.has(operation) ? intervalResult(operation, first, operands[1], constants[0] ?? 0) : asInteger();
}

/** The type of a choice between values of two matching types. */
export function muxType(a: Type, b: Type): Type {
  if (a === b) return a;
  if (a.kind !== b.kind) return resetType;
  switch (a.kind) {
    case "uint":
    case "sint": {
      const { width } = b as typeof a;
      if (a.width === width) return a.kind === "uint" && a.enumeration ? a : b;
      return (a.kind === "uint" ? uintType : sintType)(orNull(Math.max(orNaN(a.width), orNaN(width))));
    }
    case "fixed":
      return alignedFixed(a, b as FixedType);
    case "interval": {
      const point = Math.max(orNaN(a.point), orNaN((b as IntervalType).point));
      const [x, y] = [a, b as IntervalType]
        .map(rangeOf)
        .map((range, _, both) => both[0] && both[1] && atPoint(range!, point));
      return intervalType(x && y && { low: least(x.low, y.low), high: greatest(x.high, y.high), point }, orNull(point));
    }
    case "vector": {
      const element = muxType(a.element, (b as typeof a).element);
      return element === a.element ? a : { ...a, element };
    }
    case "bundle": {
      const types = a.fields.map((field, i) => muxType(field.type, (b as typeof a).fields[i]!.type));
      if (types.every((type, i) => type === a.fields[i]!.type)) return a;
      return { kind: "bundle", fields: a.fields.map((field, i) => ({ ...field, type: types[i]! })) };
    }
    default:
      return a;
  }
}
