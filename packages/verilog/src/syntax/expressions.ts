// Verilog expressions whose width and sign are exact by construction.
//
// Verilog widens an operand to the width of its context, and makes it signed only if all its neighbours are. Neither
// can change a value here, because every constructor keeps three rules:
//
// 1. An expression's self-determined width is its `width`, and it is unsigned. All nets and constants are unsigned.
// 2. Operands that share a context have one width: both sides of an arithmetic, bitwise or comparison operator, the
//    arms of `?:`, a `case` and its labels, and the two sides of an assignment or a port connection. So by induction
//    each context is exactly as wide as everything in it, and Verilog never extends or truncates.
// 3. A signed operation casts its own operands, and is printed inside `$unsigned()`, whose argument is a context of
//    its own. So no neighbour can make it unsigned, and it makes no neighbour signed.

/** Anything in a module that has a name. The name step decides its spelling. */
export interface Net {
  /** Its position among the module's nets. */
  readonly id: number;
  /** A temporary's is cut to the bits that are read, once all reads are known. */
  width: number;
  /** The name that it should have. */
  readonly wanted: string;
  /** Whether `wanted` is the name of a port or declaration that survives, rather than one made up here. */
  readonly declared: boolean;
}

export type UnaryOperator = "~" | "-" | "&" | "|" | "^";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type ShiftOperator = "<<" | ">>" | ">>>";
export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^";

interface Sized {
  readonly width: number;
  /** Roughly how many characters it prints as. */
  readonly size: number;
}

/** Adjacent bits of a net, or all of them. */
export interface Part extends Sized {
  readonly kind: "part";
  readonly net: Net;
  readonly low: number;
}

export interface Constant extends Sized {
  readonly kind: "constant";
  /** Never negative. */
  readonly value: bigint;
  /** The localparam that stands for it. */
  readonly label?: Net;
}

export interface Binary extends Sized {
  readonly kind: "binary";
  readonly operator: ArithmeticOperator | ComparisonOperator | ShiftOperator;
  readonly left: Value;
  readonly right: Value;
  /** Whether it reads its operands, but for a shift's amount, as two's complement. */
  readonly signed: boolean;
}

export type Value =
  | Part
  | Constant
  | Binary
  | (Sized & { readonly kind: "element"; readonly net: Net; readonly index: Value })
  | (Sized & { readonly kind: "unary"; readonly operator: UnaryOperator; readonly operand: Value })
  | (Sized & { readonly kind: "choice"; readonly test: Value; readonly whenTrue: Value; readonly whenFalse: Value })
  | (Sized & { readonly kind: "concatenation"; readonly parts: readonly Value[] })
  | (Sized & { readonly kind: "repetition"; readonly operand: Value })
  | (Sized & { readonly kind: "call"; readonly net: Net; readonly operands: readonly Value[] });

/** Verilator takes a longer repetition for a mistake. */
const longestRepetition = 8192;

/** Guards rule 2. A failure is a fault of this package, and better than wrong hardware. */
export function commonWidth(a: Value, b: Value): number {
  if (a.width !== b.width) throw new RangeError(`widths ${a.width} and ${b.width} share one Verilog context`);
  return a.width;
}

export function part(net: Net, low = 0, width = net.width): Part {
  return { kind: "part", net, low, width, size: net.wanted.length + (width === net.width ? 0 : 6) };
}

/** The net that a value is the whole of, if any. */
export function wholeNet(value: Value): Net | undefined {
  return value.kind === "part" && value.width === value.net.width ? value.net : undefined;
}

/** The low bits of an integer. */
export function constant(value: bigint, width: number): Constant {
  const bits = BigInt.asUintN(width, value);
  return { kind: "constant", value: bits, width, size: bits < 256n ? 5 : 4 + (width >> 2) };
}

export function isConstant(value: Value, bits: bigint): boolean {
  return value.kind === "constant" && value.value === bits;
}

/** Some bits of a value that needs no computing, which is all that Verilog can take bits of. */
export function slice(value: Part | Constant, low: number, width: number): Part | Constant {
  if (width === value.width) return value;
  return value.kind === "part" ? part(value.net, value.low + low, width) : constant(value.value >> BigInt(low), width);
}

/** A word of a memory, or a bit of a net. */
export function element(net: Net, index: Value, width: number): Value {
  return { kind: "element", net, index, width, size: net.wanted.length + index.size + 2 };
}

export function unary(operator: UnaryOperator, operand: Value): Value {
  const reduces = operator !== "~" && operator !== "-";
  if (reduces && operand.width === 1) return operand;
  return { kind: "unary", operator, operand, width: reduces ? 1 : operand.width, size: operand.size + 2 };
}

export function not(operand: Value): Value {
  if (operand.kind === "constant") return constant(~operand.value, operand.width);
  if (operand.kind === "unary" && operand.operator === "~") return operand.operand;
  if (operand.kind === "binary" && operand.operator === "==") return { ...operand, operator: "!=" };
  if (operand.kind === "binary" && operand.operator === "!=") return { ...operand, operator: "==" };
  return unary("~", operand);
}

function binary(operator: Binary["operator"], left: Value, right: Value, width: number, signed: boolean): Binary {
  return { kind: "binary", operator, left, right, signed, width, size: left.size + right.size + (signed ? 24 : 4) };
}

/** An operation that wraps to its operands' width. */
export function arithmetic(operator: ArithmeticOperator, left: Value, right: Value, signed = false): Value {
  return binary(operator, left, right, commonWidth(left, right), signed);
}

/** The result of an unsigned comparison with a constant at an end of the range, which Verilator refuses to build. */
function foregone(operator: ComparisonOperator, left: Value, right: Value): boolean | undefined {
  if (operator === "==" || operator === "!=") return undefined;
  const isLargest = (value: Value) => value.kind === "constant" && BigInt.asIntN(value.width, value.value) === -1n;
  const [lesser, greater] = operator === "<" || operator === ">=" ? [left, right] : [right, left];
  const neverLess = isConstant(greater, 0n) || isLargest(lesser);
  return neverLess ? operator.endsWith("=") : undefined;
}

export function comparison(operator: ComparisonOperator, left: Value, right: Value, signed = false): Value {
  commonWidth(left, right);
  const known = signed ? undefined : foregone(operator, left, right);
  return known === undefined ? binary(operator, left, right, 1, signed) : constant(known ? 1n : 0n, 1);
}

/** A shift that keeps its operand's width. The amount is a context of its own. */
export function shift(operator: ShiftOperator, operand: Value, amount: Value): Value {
  return binary(operator, operand, amount, operand.width, operator === ">>>");
}

/** Whether two single bits are both 1. */
export function both(a: Value, b: Value): Value {
  if (isConstant(a, 1n) || isConstant(b, 0n)) return b;
  if (isConstant(b, 1n) || isConstant(a, 0n) || same(a, b)) return a;
  return arithmetic("&", a, b);
}

export function choice(test: Value, whenTrue: Value, whenFalse: Value): Value {
  const width = commonWidth(whenTrue, whenFalse);
  if (test.kind === "constant") return test.value ? whenTrue : whenFalse;
  return { kind: "choice", test, whenTrue, whenFalse, width, size: test.size + whenTrue.size + whenFalse.size + 6 };
}

export function repetition(operand: Value, count: number): Value {
  if (count === 1) return operand;
  if (count > longestRepetition) {
    const blocks = repetition(repetition(operand, longestRepetition), Math.floor(count / longestRepetition));
    const rest = count % longestRepetition;
    return rest === 0 ? blocks : concatenation([blocks, repetition(operand, rest)]);
  }
  return { kind: "repetition", operand, width: operand.width * count, size: operand.size + 6 };
}

/** Two neighbours in a concatenation as one, where that reads better. */
function fuse(high: Value, low: Value): Value | undefined {
  const width = high.width + low.width;
  if (high.kind === "constant" && low.kind === "constant") {
    return constant((high.value << BigInt(low.width)) | low.value, width);
  }
  if (high.kind === "part" && low.kind === "part" && high.net === low.net && high.low === low.low + low.width) {
    return part(low.net, low.low, width);
  }
  const unit = high.kind === "repetition" ? high.operand : high;
  const repeats = width <= longestRepetition && same(unit, low.kind === "repetition" ? low.operand : low);
  return repeats ? repetition(unit, width / unit.width) : undefined;
}

/** Joins values, the first most significant. */
export function concatenation(values: readonly Value[]): Value {
  const parts: Value[] = [];
  for (const value of values) {
    for (const next of value.kind === "concatenation" ? value.parts : [value]) {
      const fused = parts.length > 0 && fuse(parts.at(-1)!, next);
      if (fused) parts[parts.length - 1] = fused;
      else parts.push(next);
    }
  }
  if (parts.length === 1) return parts[0]!;
  const width = parts.reduce((sum, next) => sum + next.width, 0);
  return { kind: "concatenation", parts, width, size: parts.reduce((sum, next) => sum + next.size + 2, 0) };
}

/** A call of a function whose operands are as wide as its result. */
export function call(net: Net, left: Value, right: Value): Value {
  const size = net.wanted.length + left.size + right.size + 4;
  return { kind: "call", net, operands: [left, right], width: commonWidth(left, right), size };
}

function allSame(a: readonly Value[], b: readonly Value[]): boolean {
  return a.length === b.length && a.every((value, i) => same(value, b[i]!));
}

/** Whether two values are written alike. */
export function same(a: Value, b: Value): boolean {
  if (a.width !== b.width) return false;
  switch (a.kind) {
    case "part":
      return b.kind === a.kind && a.net === b.net && a.low === b.low;
    case "constant":
      return b.kind === a.kind && a.value === b.value;
    case "element":
      return b.kind === a.kind && a.net === b.net && same(a.index, b.index);
    case "unary":
      return b.kind === a.kind && a.operator === b.operator && same(a.operand, b.operand);
    case "binary": {
      const alike = b.kind === a.kind && a.operator === b.operator && a.signed === b.signed;
      return alike && same(a.left, b.left) && same(a.right, b.right);
    }
    case "choice":
      return b.kind === a.kind && allSame([a.test, a.whenTrue, a.whenFalse], [b.test, b.whenTrue, b.whenFalse]);
    case "concatenation":
      return b.kind === a.kind && allSame(a.parts, b.parts);
    case "repetition":
      return b.kind === a.kind && same(a.operand, b.operand);
    case "call":
      return b.kind === a.kind && a.net === b.net && allSame(a.operands, b.operands);
  }
}
