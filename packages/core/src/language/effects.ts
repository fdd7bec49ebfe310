// What acts in simulation only, at each rising clock edge outside reset.

import * as ir from "@hdl/ir";
import { currentScope, emit } from "../builder/scope.js";
import { meant } from "../diagnostics/arguments.js";
import type { Bool } from "../signals/integer.js";
import type { Signal } from "../signals/signal.js";
import { here } from "../source/site.js";
import { checkedCount } from "../types/construct.js";
import { read } from "../values/access.js";
import { toBool } from "../values/coerce.js";
import { apply, unsigned } from "../values/operate.js";
import { clockFor } from "./domains.js";
import { messageOf, type PrintArgument, type Printable } from "./printable.js";

function effect(what: string): ir.EffectBase {
  const { reset } = currentScope(what);
  const enable = reset ? apply("not", [unsigned(read(reset))]) : ir.literal(1n, ir.uintType(1));
  return { clock: clockFor(what), enable, location: here().location };
}

/** Prints a template in each cycle in which the `when`s around it hold. */
export function printf(template: TemplateStringsArray, ...values: PrintArgument[]): void;
/** Prints a message in each cycle in which the `when`s around it hold. */
export function printf(message: Printable): void;
/** Prints a C-style format, with `%d`, `%x`, `%b`, `%c` and `%%`, in each cycle in which the `when`s around it hold. */
export function printf(format: string, ...values: (Signal | number | bigint | boolean)[]): void;
export function printf(message: unknown, ...values: unknown[]): void {
  emit({ kind: "print", ...effect("printf"), message: messageOf(message, values) });
}

/** A statement about a condition, with a message: a Printable, or a C-style format and its values. */
export type Verification = (
  condition: Bool | boolean,
  message?: string | Printable,
  ...values: (Signal | number | bigint | boolean)[]
) => void;

function verification(kind: ir.Verification["kind"]): Verification {
  return (condition, message, ...values) => {
    const base = effect(kind);
    emit({
      kind,
      ...base,
      predicate: read(toBool(condition, `the condition of ${kind}`)),
      message: messageOf(message, values),
    });
  };
}

/** Fails the simulation in a cycle in which a condition is false. */
export const assert: Verification = verification("assert");

/** As `assert` in simulation; a formal tool takes the condition as given. */
export const assume: Verification = verification("assume");

/** Counts the cycles in which a condition is true. */
export const cover: Verification = verification("cover");

/** Ends the simulation. A code other than 0 is a failure. */
export function stop(code = 0): void {
  if (arguments.length > 1) meant("stop", arguments, 1, "for a message, call printf first");
  emit({ kind: "stop", ...effect("stop"), code: checkedCount(code, "the code of stop", 255) });
}
