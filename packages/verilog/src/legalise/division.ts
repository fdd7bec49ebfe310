// Division and remainder, which give 0 for a divisor of 0 where Verilog gives X.

import { type Expression, knownWidth } from "@hdl/ir";
import { arithmetic, call, choice, comparison, constant, type Net, type Value } from "../syntax/expressions.js";
import type { Scope } from "./scope.js";
import { operandOf } from "./values.js";

/** Past this width, Icarus and Verilator can hang, crash or give wrong quotients, so a function does the work. */
const widestNativeDivision = 64;

/** The quotient or remainder, at a width that holds both operands and the result. */
export function divide(scope: Scope, operator: "/" | "%", a: Expression, b: Expression): Value {
  const signed = a.type.kind === "sint";
  // The spare bit keeps the most negative dividend from overflowing, which traps in a simulator.
  const width = Math.max(knownWidth(a.type) + Number(signed), knownWidth(b.type), 1);
  const dividend = operandOf(scope, a, 0, width);
  const divisor = scope.simple(operandOf(scope, b, 0, width));
  const zero = constant(0n, width);
  if (divisor.kind === "constant" && divisor.value === 0n) return zero;
  const result =
    width > widestNativeDivision
      ? call(divider(scope, operator, signed, width), dividend, divisor)
      : arithmetic(operator, dividend, divisor, signed);
  return divisor.kind === "constant" ? result : choice(comparison("==", divisor, zero), zero, result);
}

function divider(scope: Scope, operator: "/" | "%", signed: boolean, width: number): Net {
  const name = `${signed ? "signed_" : ""}${operator === "/" ? "quotient" : "remainder"}${width}`;
  return scope.shared(name, name, width, (net) => ({
    kind: "divider",
    net,
    operator,
    signed,
    locals: {
      dividend: scope.newNet("dividend", width),
      divisor: scope.newNet("divisor", width),
      magnitude: scope.newNet("magnitude", width + 1),
      quotient: scope.newNet("quotient", width),
      remainder: scope.newNet("remainder", width + 1),
      step: scope.newNet("step", 32),
    },
  }));
}
