import {
  asyncResetType,
  clockType,
  type GroundType,
  isGround,
  knownWidth,
  resetType,
  sintType,
  type Type,
  uintType,
} from "./types.js";

/**
 * An operation on bits. All but two are FIRRTL's. `legacyShr` is `shr` as it was before FIRRTL 4, never narrower than
 * one bit. `select` takes an index and then the choices, and gives the first choice where the index is out of range.
 */
export type IntegerOperation =
  | ("add" | "sub" | "mul" | "div" | "rem" | "neg" | "cvt")
  | ("lt" | "leq" | "gt" | "geq" | "eq" | "neq")
  | ("not" | "and" | "or" | "xor" | "andr" | "orr" | "xorr")
  | ("pad" | "shl" | "shr" | "legacyShr" | "dshl" | "dshr")
  | ("cat" | "bits" | "head" | "tail" | "select")
  | ("asUInt" | "asSInt" | "asClock" | "asAsyncReset" | "asReset");

/** An operation on Fixed and Interval values alone. It means what it is lowered to, so it has no row in the table. */
export type FractionalOperation = "asFixedPoint" | "asInterval" | "incp" | "decp" | "setp" | "wrap" | "clip" | "squz";

/** One row of the operation table. */
export interface OperationRule {
  /** How many operands it takes; `null` for any number. */
  readonly operands: number | null;
  /** How many constants it takes. */
  readonly parameters: number;
  /**
   * What the operands must be: integers of one signedness; an integer and an unsigned amount; an unsigned index and
   * choices of one kind; or any ground type.
   */
  readonly accepts: "integers" | "shift" | "choices" | "ground";
  /** The result's kind; `same` is that of the data operands. */
  readonly result: "same" | "uint" | "sint" | "clock" | "asyncReset" | "reset";
  /** The result's width. It never falls as an operand's width rises, which width inference relies on. */
  width(widths: readonly number[], parameters: readonly number[], signed: boolean): number;
  /** The result as an exact integer, before it wraps to the result's type. */
  value(values: readonly bigint[], widths: readonly number[], parameters: readonly number[]): bigint;
}

type Row = Pick<OperationRule, "width" | "value"> & Partial<OperationRule>;

const widest = (widths: readonly number[]) => widths.reduce((a, b) => Math.max(a, b), 0);
const total = (widths: readonly number[]) => widths.reduce((a, b) => a + b, 0);
const bit = (truth: boolean) => (truth ? 1n : 0n);

function rule(row: Row): OperationRule {
  return { operands: 1, parameters: 0, accepts: "integers", result: "same", ...row };
}

function binary(width: OperationRule["width"], value: (a: bigint, b: bigint) => bigint, rest?: Partial<Row>) {
  return rule({ operands: 2, width, value: (values) => value(values[0]!, values[1]!), ...rest });
}

function comparison(holds: (a: bigint, b: bigint) => boolean): OperationRule {
  return rule({ operands: 2, result: "uint", width: () => 1, value: (values) => bit(holds(values[0]!, values[1]!)) });
}

function reduction(holds: (bits: bigint, width: number) => boolean): OperationRule {
  return rule({ result: "uint", width: () => 1, value: (v, w) => bit(holds(BigInt.asUintN(w[0]!, v[0]!), w[0]!)) });
}

function cast(result: OperationRule["result"]): OperationRule {
  const keepsWidth = result === "uint" || result === "sint";
  return rule({ accepts: "ground", result, width: (w) => (keepsWidth ? w[0]! : 1), value: (v) => v[0]! });
}

function shiftRight(leastUnsignedWidth: number): OperationRule {
  return rule({
    parameters: 1,
    width: (w, p, signed) => Math.max(w[0]! - p[0]!, signed ? 1 : leastUnsignedWidth),
    value: (v, _, p) => v[0]! >> BigInt(p[0]!),
  });
}

// biome-ignore format: one row an operation
/** Each operation's result type and meaning, stated once. Division and remainder by zero give 0. */
export const operations: Readonly<Record<IntegerOperation, OperationRule>> = {
  add: binary((w) => widest(w) + 1, (a, b) => a + b),
  sub: binary((w) => widest(w) + 1, (a, b) => a - b),
  mul: binary(total, (a, b) => a * b),
  div: binary((w, _, signed) => w[0]! + Number(signed), (a, b) => (b === 0n ? 0n : a / b)),
  rem: binary((w) => Math.min(w[0]!, w[1]!), (a, b) => (b === 0n ? 0n : a % b)),
  neg: rule({ result: "sint", width: (w) => w[0]! + 1, value: (v) => -v[0]! }),
  cvt: rule({ result: "sint", width: (w, _, signed) => w[0]! + Number(!signed), value: (v) => v[0]! }),
  lt: comparison((a, b) => a < b),
  leq: comparison((a, b) => a <= b),
  gt: comparison((a, b) => a > b),
  geq: comparison((a, b) => a >= b),
  eq: comparison((a, b) => a === b),
  neq: comparison((a, b) => a !== b),
  not: rule({ result: "uint", width: (w) => w[0]!, value: (v) => ~v[0]! }),
  and: binary(widest, (a, b) => a & b, { result: "uint" }),
  or: binary(widest, (a, b) => a | b, { result: "uint" }),
  xor: binary(widest, (a, b) => a ^ b, { result: "uint" }),
  andr: reduction((bits, width) => bits === (1n << BigInt(width)) - 1n),
  orr: reduction((bits) => bits !== 0n),
  xorr: reduction((bits) => bits.toString(2).replaceAll("0", "").length % 2 === 1),
  pad: rule({ parameters: 1, width: (w, p) => Math.max(w[0]!, p[0]!), value: (v) => v[0]! }),
  shl: rule({ parameters: 1, width: (w, p) => w[0]! + p[0]!, value: (v, _, p) => v[0]! << BigInt(p[0]!) }),
  shr: shiftRight(0),
  legacyShr: shiftRight(1),
  dshl: binary((w) => w[0]! + 2 ** w[1]! - 1, (a, b) => a << b, { accepts: "shift" }),
  dshr: binary((w) => w[0]!, (a, b) => a >> b, { accepts: "shift" }),
  cat: rule({
    operands: null, result: "uint", width: total,
    value: (v, w) => v.reduce((high, low, i) => (high << BigInt(w[i]!)) | BigInt.asUintN(w[i]!, low), 0n),
  }),
  bits: rule({ parameters: 2, result: "uint", width: (_, p) => p[0]! - p[1]! + 1, value: (v, _, p) => v[0]! >> BigInt(p[1]!) }),
  head: rule({ parameters: 1, result: "uint", width: (_, p) => p[0]!, value: (v, w, p) => v[0]! >> BigInt(w[0]! - p[0]!) }),
  tail: rule({ parameters: 1, result: "uint", width: (w, p) => Math.max(w[0]! - p[0]!, 0), value: (v) => v[0]! }),
  select: rule({ operands: null, accepts: "choices", width: (w) => widest(w.slice(1)), value: (v) => v[Number(v[0]!) + 1] ?? v[1]! }),
  asUInt: cast("uint"),
  asSInt: cast("sint"),
  asClock: cast("clock"),
  asAsyncReset: cast("asyncReset"),
  asReset: cast("reset"),
};

const arity = (operands: number, parameters: number) => ({ operands, parameters });

/** How many operands and constants each operation takes, those on Fixed and Interval values included. */
export const arities: Readonly<
  Record<IntegerOperation | FractionalOperation, Pick<OperationRule, "operands" | "parameters">>
> = {
  ...operations,
  asFixedPoint: arity(1, 1),
  asInterval: arity(1, 3),
  incp: arity(1, 1),
  decp: arity(1, 1),
  setp: arity(1, 1),
  wrap: arity(2, 0),
  clip: arity(2, 0),
  squz: arity(2, 0),
};

const controlTypes = { clock: clockType, asyncReset: asyncResetType, reset: resetType };

/** The type of an operation's result, given valid operands. Its width is `null` where it depends on one that is. */
export function resultType(
  operation: IntegerOperation,
  operands: readonly Type[],
  parameters: readonly number[],
): GroundType {
  const { accepts, result, width } = operations[operation];
  const dataKind = operands[accepts === "choices" ? 1 : 0]?.kind;
  const kind = result === "same" ? dataKind : result;
  if (kind === "clock" || kind === "asyncReset" || kind === "reset") return controlTypes[kind];
  const signed = dataKind === "sint";
  const widths = operands.map((type) => (isGround(type) ? (type.width ?? Number.NaN) : Number.NaN));
  // An unknown width spreads through the arithmetic as NaN, and only into results that depend on it.
  const bits = width(widths, parameters, signed);
  return (kind === "sint" ? sintType : uintType)(Number.isNaN(bits) ? null : bits);
}

/** Wraps an integer into the range of a ground type of known width. */
export function wrapToType(value: bigint, type: Type): bigint {
  return type.kind === "sint" ? BigInt.asIntN(knownWidth(type), value) : BigInt.asUintN(knownWidth(type), value);
}

/** The result of an operation on values of known width. A signed value is a negative bigint where its top bit is set. */
export function evaluateOperation(
  operation: IntegerOperation,
  values: readonly bigint[],
  operands: readonly Type[],
  parameters: readonly number[],
): bigint {
  const exact = operations[operation].value(values, operands.map(knownWidth), parameters);
  return wrapToType(exact, resultType(operation, operands, parameters));
}
