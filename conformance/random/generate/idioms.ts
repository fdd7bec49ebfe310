// Shapes that generators write all the time and optimisers look for, but that chance alone would seldom make.
// Each is also made slightly wrong now and then, to catch a rule that matches too much.
import {
  type Expression,
  type IntegerOperation,
  literal,
  mux,
  operations,
  primitive,
  uintType,
  wrapToType,
} from "@hdl/ir";
import { isSigned, slice, widthOf, withSign } from "../shapes.js";
import type { Expressions } from "./expressions.js";
import { integerType } from "./style.js";

type Idiom = (make: Expressions, x: Expression, depth: number) => Expression;

const not = (x: Expression) => primitive("not", [x]);
const bitsOf = (x: Expression) => withSign(x, false);
const concatenate = (parts: Expression[]) => parts.reduce((high, low) => primitive("cat", [high, low]));
const constant = (value: bigint, width: number) => literal(BigInt.asUintN(width, value), uintType(width));

const wrappingArithmetic: Idiom = (make, x, depth) =>
  primitive("tail", [primitive(make.dice.pick(["add", "sub"]), [x, make.like(x, depth)])], [1]);

const regroupedBits: Idiom = ({ dice }, x) => {
  const cuts = [0, widthOf(x), ...dice.list(1, dice.chance(0.95) ? 4 : 50, () => dice.between(0, widthOf(x)))].sort(
    (a, b) => b - a,
  );
  const parts = cuts.slice(1).map((low, i) => slice(x, low, cuts[i]! - low));
  if (dice.chance(0.3)) parts.splice(dice.between(0, parts.length - 1), 1);
  return concatenate(dice.chance(0.3) ? parts.reverse() : parts);
};

const signExtension: Idiom = ({ dice, style }, x) => {
  if (widthOf(x) === 0) return x;
  const sign = slice(x, dice.chance(0.8) ? widthOf(x) - 1 : 0, 1);
  const width = dice.pick(style.widths);
  const copies = dice.chance(0.5)
    ? [mux(sign, constant(-1n, width), constant(0n, width))]
    : dice.list(1, 5, () => sign);
  return concatenate([...copies, bitsOf(x)]);
};

const lookupChain: Idiom = (make, x) => {
  const { dice } = make;
  const selector = make.unsigned(dice.between(1, 4), 0);
  const keys = dice.list(2, 9, (i) =>
    constant(BigInt(dice.chance(0.85) ? i : dice.between(0, 8)), dice.pick([4, widthOf(selector)])),
  );
  return keys.reduce(
    (rest, key) => mux(primitive("eq", dice.chance(0.5) ? [key, selector] : [selector, key]), make.like(x, 0), rest),
    x,
  );
};

const relatedConditions: Idiom = (make, x) => {
  const [c, d] = [make.condition(0), make.condition(0)];
  const related = () =>
    make.dice.pick([
      c,
      not(c),
      d,
      primitive("and", [c, d]),
      primitive("or", [c, d]),
      primitive("eq", [c, constant(0n, 1)]),
    ]);
  const leaves = [x, make.like(x, 0), make.like(x, 0)];
  const tree = (depth: number): Expression =>
    depth === 0 || make.dice.chance(0.2) ? make.dice.pick(leaves) : mux(related(), tree(depth - 1), tree(depth - 1));
  return tree(2);
};

const oneHotChoice: Idiom = (make, x) =>
  make.dice
    .list(2, 4, (): Expression => mux(make.condition(0), bitsOf(make.like(x, 0)), constant(0n, 1)))
    .reduce((a, b) => primitive("or", [a, b]));

const booleanAlgebra: Idiom = (make) => {
  const { dice } = make;
  const leaves = [...dice.list(1, 3, () => make.condition(0)), make.constant(uintType(1))];
  const tree = (depth: number): Expression => {
    if (depth === 0) return dice.chance(0.3) ? not(dice.pick(leaves)) : dice.pick(leaves);
    const operands = [tree(depth - 1), tree(dice.between(0, depth - 1))] as const;
    return dice.chance(0.25)
      ? mux(tree(0), ...operands)
      : primitive(dice.pick(["and", "or", "xor", "eq", "neq"]), operands);
  };
  return tree(dice.between(1, 3));
};

const maskedComparison: Idiom = (make, x) => {
  const type = uintType(widthOf(x));
  const [mask, pattern] = [make.dice.value(type), make.dice.value(type)];
  const masked = primitive("and", [bitsOf(x), literal(mask, type)]);
  return primitive(make.dice.pick(["eq", "neq"]), [
    masked,
    literal(make.dice.chance(0.8) ? pattern & mask : pattern, type),
  ]);
};

const decodedBit: Idiom = (make) => {
  const oneHot = primitive("dshl", [
    constant(BigInt(make.dice.pick([1, 1, 3])), 2),
    make.unsigned(make.dice.between(1, 7), 0),
  ]);
  return slice(oneHot, make.dice.between(0, widthOf(oneHot) - 1), 1);
};

const pickedBit: Idiom = (make, x) =>
  make.narrowed(primitive("dshr", [x, make.unsigned(make.dice.between(1, 8), 0)]), make.dice.pick([1, 1, 8]));

const foldedBits: Idiom = ({ dice }, x) => {
  if (widthOf(x) === 0) return x;
  const operation = dice.pick(["and", "or", "xor"] as const);
  const bits = dice.list(2, 8, (i) => slice(x, dice.chance(0.9) ? i % widthOf(x) : 0, 1));
  return bits.reduce((a, b) => primitive(operation, [a, b]));
};

const narrowedResult: Idiom = (make, x, depth) => {
  const operation = make.dice.pick(["add", "sub", "mul", "div", "rem", "and", "or", "xor", "cat"] as const);
  const result = primitive(operation, [x, make.like(x, depth)]);
  return make.narrowed(result, make.dice.between(0, widthOf(result)));
};

const comparedExtension: Idiom = (make, x) => {
  const extended = make.dice.pick([
    primitive("cvt", [x]),
    primitive("pad", [x], [widthOf(x) + make.dice.between(1, 40)]),
  ]);
  const cast = withSign(extended, make.dice.chance(0.5));
  const operands = [cast, make.like(cast, 0)];
  return primitive(
    make.dice.pick(["lt", "leq", "gt", "geq", "eq", "neq"]),
    make.dice.chance(0.5) ? operands : operands.reverse(),
  );
};

const twoOperands = (Object.keys(operations) as IntegerOperation[]).filter(
  (name) => operations[name].operands === 2 && operations[name].accepts === "integers",
);

const specialOperand: Idiom = ({ dice, style }, x) => {
  const type = integerType(isSigned(x), dice.pick([widthOf(x), widthOf(x), widthOf(x) + 1, dice.pick(style.widths)]));
  const power = 1n << BigInt(dice.between(0, widthOf(x)));
  const special = literal(wrapToType(dice.pick([0n, 1n, -1n, power, power, -power, power - 1n]), type), type);
  const other = dice.pick([special, special, special, special, x, withSign(not(x), isSigned(x))]);
  return primitive(dice.pick(twoOperands), dice.chance(0.7) ? [x, other] : [other, x]);
};

const idioms = [
  specialOperand,
  specialOperand,
  specialOperand,
  specialOperand,
  wrappingArithmetic,
  regroupedBits,
  signExtension,
  lookupChain,
  relatedConditions,
  oneHotChoice,
  booleanAlgebra,
  maskedComparison,
  decodedBit,
  pickedBit,
  foldedBits,
  narrowedResult,
  comparedExtension,
];

export function randomIdiom(make: Expressions, depth: number): Expression {
  const idiom = make.dice.pick(idioms);
  // Several idioms repeat their operand, so it is kept small.
  return idiom(make, make.integer(Math.min(depth, 1)), depth);
}
