import { meant } from "../diagnostics/arguments.js";
import { report } from "../diagnostics/report.js";
import type { Bool, Num, SInt, UInt } from "../signals/integer.js";
import type { Signal, Source } from "../signals/signal.js";
import { computedHere } from "../source/site.js";
import { aligned } from "../types/construct.js";
import { read } from "../values/access.js";
import { isDontCare, toBool } from "../values/coerce.js";
import { choose, result } from "../values/operate.js";
import { commonType, expressionAs } from "../values/view.js";

/** Chooses between two bits. */
export function Mux(condition: Bool | boolean, whenTrue: Bool | boolean, whenFalse: Bool | boolean): Bool;
/** Chooses between two plain numbers, one of them written as negative. */
export function Mux<A extends number | bigint, B extends number | bigint>(
  condition: Bool | boolean,
  whenTrue: A,
  whenFalse: B & (`${A}` extends `-${string}` ? unknown : `${B}` extends `-${string}` ? unknown : never),
): SInt;
/** Chooses between two unsigned integers; as wide as the wider. */
export function Mux(
  condition: Bool | boolean,
  whenTrue: UInt | number | bigint,
  whenFalse: UInt | number | bigint,
): UInt;
/** Chooses between two numbers; as wide as the wider. */
export function Mux<T extends Num<T>>(
  condition: Bool | boolean,
  whenTrue: T | number | bigint,
  whenFalse: T | number | bigint,
): T;
/** Chooses between a plain value and a signal of any type. */
export function Mux<T extends Signal>(condition: Bool | boolean, whenTrue: NoInfer<Source<T>>, whenFalse: T): T;
/** Chooses between two signals of any type. Each part is as wide as the wider of the two. */
export function Mux<T extends Signal>(condition: Bool | boolean, whenTrue: T, whenFalse: NoInfer<Source<T>>): T;
export function Mux(condition: unknown, whenTrue: unknown, whenFalse: unknown): Signal {
  if (arguments.length > 3) meant("Mux", arguments, 3, "nest one Mux in another, or use MuxCase");
  const selector = read(toBool(condition, "the condition of Mux"));
  const type = aligned(commonType([whenTrue, whenFalse], "Mux"));
  if (type.layout.hasAnalog) report("analog-misuse", "Mux");
  const site = computedHere();
  const arm = (source: unknown, other: unknown) =>
    expressionAs(type, isDontCare(source) ? other : source, site, "each arm of Mux");
  return result(choose(selector, arm(whenTrue, whenFalse), arm(whenFalse, whenTrue)), type, site).signal;
}
