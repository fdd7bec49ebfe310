// Translates IR expressions to Verilog values. A caller asks for just the bits that it needs, which is how
// `tail(add(count, 1), 1)` becomes `count + 8'h1`. Extension is always written out.

import { type Expression, knownWidth, type Literal, type Mux } from "@hdl/ir";
import { choice, concatenation, constant, part, repetition, slice, type Value } from "../syntax/expressions.js";
import { caseValue } from "./decisions.js";
import { operationBits } from "./operations.js";
import type { Scope } from "./scope.js";
import type { Signal } from "./signals.js";

/** An operand that prints longer than this gets a wire of its own. */
const longestOperand = 160;
const longestLadder = 3000;

/** Below this depth a temporary is no longer inlined, so that a long chain costs no stack. */
const deepestInlining = 64;

/** An expression's value at its own width. One of no width is a single 0. */
export function wholeOf(scope: Scope, expression: Expression): Value {
  return bitsOf(scope, expression, 0, Math.max(knownWidth(expression.type), 1));
}

/** As {@link bitsOf}, but short enough to stand inside another expression. */
export function operandOf(scope: Scope, expression: Expression, low = 0, width?: number): Value {
  const value = width === undefined ? wholeOf(scope, expression) : bitsOf(scope, expression, low, width);
  return shortened(scope, value);
}

/** What an instance or a memory gets at one of its inputs. */
export function inputOf(scope: Scope, signal: Signal): Value {
  if (!signal.inlined) return part(scope.netOf(signal));
  return scope.labelled(operandOf(scope, signal.value!), signal.type);
}

export function shortened(scope: Scope, value: Value): Value {
  return value.size > longestOperand ? scope.simple(value) : value;
}

/** `width` bits of an expression from bit `low` up. Past its top, it is extended by its own sign. */
export function bitsOf(scope: Scope, expression: Expression, low: number, width: number): Value {
  const inner = scope.depth < deepestInlining ? scope.signals.resolve(expression) : expression;
  const own = knownWidth(inner.type);
  const keepsValue = inner.kind === "primitive" && (inner.operation === "pad" || inner.operation === "cvt");
  let value: Value;
  scope.depth++;
  if (keepsValue) value = bitsOf(scope, inner.operands[0]!, low, width);
  else if (low + width <= own) value = ownBits(scope, inner, low, width);
  else if (inner.type.kind === "sint" && own > 0) {
    const from = Math.min(low, own - 1);
    value = signExtended(scope, ownBits(scope, inner, from, own - from), width);
  } else if (low >= own) value = constant(0n, width);
  else if (inner.kind === "literal") value = literalBits(inner, low, width);
  else {
    const bits = shortened(scope, ownBits(scope, inner, low, own - low));
    value = concatenation([constant(0n, width - bits.width), bits]);
  }
  scope.depth--;
  return value;
}

/** The rest of a chain of choices prints one arm to a line, so it may run much longer than another operand. */
function ladder(scope: Scope, rest: Value): Value {
  return rest.kind === "choice" && rest.size <= longestLadder ? rest : shortened(scope, rest);
}

/** Whether a mux chooses between all ones and all zeros, as a sign extension written with `Fill` does. */
function isMask({ signals }: Scope, { whenTrue, whenFalse, type }: Mux): boolean {
  const [ones, zeros] = [signals.resolve(whenTrue), signals.resolve(whenFalse)];
  if (ones.kind !== "literal" || zeros.kind !== "literal" || (type.kind === "uint" && type.enumeration)) return false;
  return zeros.value === 0n && BigInt.asIntN(knownWidth(type), ones.value) === -1n;
}

function signExtended(scope: Scope, value: Value, width: number): Value {
  if (value.kind === "constant") return constant(BigInt.asIntN(value.width, value.value), width);
  if (value.width === 1) return repetition(shortened(scope, value), width);
  const bits = scope.simple(value);
  return concatenation([repetition(slice(bits, bits.width - 1, 1), width - bits.width), bits]);
}

function literalBits({ value }: Literal, low: number, width: number): Value {
  return constant(low === 0 ? value : value >> BigInt(low), width);
}

/** Bits that lie within an expression's width. */
function ownBits(scope: Scope, expression: Expression, low: number, width: number): Value {
  switch (expression.kind) {
    case "literal":
      return literalBits(expression, low, width);
    case "reference":
    case "field":
      return part(scope.netOf(scope.signals.find(expression)!, low + width), low, width);
    case "mux":
      if (isMask(scope, expression)) return repetition(operandOf(scope, expression.condition), width);
      return (
        caseValue(scope, expression, low, width) ??
        choice(
          operandOf(scope, expression.condition),
          operandOf(scope, expression.whenTrue, low, width),
          ladder(scope, bitsOf(scope, expression.whenFalse, low, width)),
        )
      );
    case "primitive":
      return caseValue(scope, expression, low, width) ?? operationBits(scope, expression, low, width);
    default:
      throw new TypeError(`the low form has no ${expression.kind} expression`);
  }
}
