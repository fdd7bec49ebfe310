// The clock and the reset that registers, memories, messages and instances take from their surroundings.

import * as ir from "@hdl/ir";
import { currentScope, inScope } from "../builder/scope.js";
import { meant } from "../diagnostics/arguments.js";
import { fail, report } from "../diagnostics/report.js";
import type { AsyncReset, Clock, Reset } from "../signals/control.js";
import type { Bool } from "../signals/integer.js";
import { bitType } from "../types/construct.js";
import { literalValue, read } from "../values/access.js";
import { coerce } from "../values/coerce.js";
import type { Value } from "../values/value.js";

function checked(source: unknown, kind: "Clock" | "Reset", what: string): Value {
  return coerce(source, bitType(kind), () => what) ?? literalValue(0n, bitType(kind));
}

export function clockFor(what: string): ir.Expression {
  const { clock } = currentScope(what);
  if (!clock) report("no-clock", what);
  return read(clock ?? literalValue(0n, bitType("Clock")));
}

export function resetFor(what: string): ir.Expression {
  const { reset } = currentScope(what);
  if (!reset) report("no-reset", what);
  return reset ? read(reset) : ir.literal(0n, ir.uintType(1));
}

/** The clock that a register made here would have. */
export function currentClock(): Clock {
  return (currentScope("currentClock").clock ?? fail("no-clock", "currentClock")).signal;
}

/** The reset that a register made here would have. */
export function currentReset(): Reset {
  const reset = currentScope("currentReset").reset ?? fail("no-reset", "currentReset");
  return reset.signal;
}

/** Runs a function with another clock, and returns its result. */
export function withClock<R>(clock: Clock, body: () => R): R {
  if (arguments.length > 2) meant("withClock", arguments, 2);
  return inScope({ ...currentScope("withClock"), clock: checked(clock, "Clock", "withClock") }, body);
}

/** Runs a function with another reset, and returns its result. A Bool is a synchronous reset. */
export function withReset<R>(reset: Bool | Reset | AsyncReset | boolean, body: () => R): R {
  if (arguments.length > 2) meant("withReset", arguments, 2);
  return inScope({ ...currentScope("withReset"), reset: checked(reset, "Reset", "withReset") }, body);
}

/** Runs a function with another clock and reset, and returns its result. */
export function withClockAndReset<R>(clock: Clock, reset: Bool | Reset | AsyncReset | boolean, body: () => R): R {
  if (arguments.length > 3) meant("withClockAndReset", arguments, 3);
  const what = "withClockAndReset";
  return inScope(
    { ...currentScope(what), clock: checked(clock, "Clock", what), reset: checked(reset, "Reset", what) },
    body,
  );
}
