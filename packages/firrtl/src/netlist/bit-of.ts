import {
  type Expression,
  type IntegerOperation,
  knownWidth,
  literal,
  mux,
  type Primitive,
  primitive,
  uintType,
} from "@hdl/ir";
import { catStarts, operandAt } from "../support/cat-layout.js";
import { castTo } from "../support/values.js";

/** Gives bits `high` to `low` of an operand, as an unsigned value. */
export type TakeBits = (operand: Expression, high: number, low: number) => Expression;

/**
 * How finely to look into operations: only at those that move bits about, also at those that treat each bit alone, or
 * also at those where a bit follows only the bits to one side of it.
 */
export type Grain = "wiring" | "bitwise" | "arithmetic";

const zero = literal(0n, uintType(1));

const layouts = new WeakMap<Expression, readonly number[]>();

/**
 * One bit of a `mux` or a primitive, computed from only those bits of its operands that it follows. Gives nothing for
 * an operation that must be taken whole at this grain.
 */
export function bitOf(value: Expression, bit: number, grain: Grain, take: TakeBits): Expression | undefined {
  const widthOf = (operand: Expression) => knownWidth(operand.type);
  const whole = (operand: Expression) => take(operand, widthOf(operand) - 1, 0);
  const extended = (operand: Expression, at = bit) => {
    if (at < 0 || (at >= widthOf(operand) && operand.type.kind !== "sint")) return zero;
    const within = Math.min(at, widthOf(operand) - 1);
    return take(operand, within, within);
  };
  const upToBit = (operand: Expression) => castTo(take(operand, Math.min(bit, widthOf(operand) - 1), 0), operand.type);
  const pick = (result: Expression, at = bit) => primitive("bits", [result], [at, at]);

  if (value.kind === "mux") {
    return grain === "wiring"
      ? undefined
      : mux(whole(value.condition), extended(value.whenTrue), extended(value.whenFalse));
  }
  const { operands, parameters } = value as Primitive;
  const operation = (value as Primitive).operation as IntegerOperation;
  const [first, second] = operands as [Expression, Expression];
  const [amount, low] = parameters as [number, number];
  switch (operation) {
    case "cat": {
      const starts = layouts.get(value) ?? catStarts(operands);
      layouts.set(value, starts);
      const position = operandAt(starts, bit);
      return extended(operands[position]!, bit - starts[position]!);
    }
    case "bits":
      return extended(first, bit + low);
    case "head":
      return extended(first, bit + widthOf(first) - amount);
    case "shl":
      return extended(first, bit - amount);
    case "shr":
      return extended(first, bit + amount);
    case "tail":
    case "pad":
    case "cvt":
    case "asUInt":
    case "asSInt":
    case "asClock":
    case "asAsyncReset":
      return extended(first);
  }
  if (grain === "wiring") return undefined;
  switch (operation) {
    case "not":
    case "and":
    case "or":
    case "xor":
      return primitive(
        operation,
        operands.map((operand) => extended(operand)),
      );
    case "select":
      return primitive(
        operation,
        operands.map((operand, i) => (i === 0 ? whole(operand) : extended(operand))),
      );
  }
  if (grain === "bitwise") return undefined;
  switch (operation) {
    case "add":
    case "sub":
    case "mul":
    case "neg":
      return pick(primitive(operation, operands.map(upToBit)));
    case "dshl":
      return pick(primitive(operation, [upToBit(first), whole(second)]));
    case "dshr":
      return pick(primitive(operation, [castTo(take(first, widthOf(first) - 1, bit), first.type), whole(second)]), 0);
    default:
      return undefined;
  }
}
