import { checkOptions, isPlain, meant } from "../diagnostics/arguments.js";
import { fail } from "../diagnostics/report.js";
import { opaqueType, toType } from "../types/construct.js";
import { isGround, type Type } from "../types/type.js";
import { partOf } from "../values/access.js";
import { valueKey } from "../values/value.js";
import { type Signal, SignalBase } from "./signal.js";

/** A signal of a user's own kind, such as a fixed-point number. In the hardware it is just its raw signal. */
export interface Opaque<Raw extends Signal, Parameters> extends Signal {
  /** Exists only for the type checker. */
  readonly "~kind": "Opaque";
  /** The signal that holds its bits. */
  readonly raw: Raw;
  /** What its type was made with. */
  readonly parameters: Parameters;
}

/** How an opaque type takes part in connections and choices. */
export interface OpaqueRules<T extends Signal> {
  /** The literal for a JavaScript number that is used where a signal of a type is needed. */
  literal(value: number | bigint, type: Type<T>): T;
  /** Drives the target's raw signal from the source. */
  assign(target: T, source: T): void;
  /** The type of a choice between signals of two types. */
  common(a: Type<T>, b: Type<T>): Type<T>;
  /**
   * A signal as exactly a type, with no logic, for a view or for constant contents. It converts a constant, and throws
   * for any other signal whose raw bits mean something else in that type.
   */
  recast(source: T, type: Type<T>): T;
}

class OpaqueSignal extends SignalBase {
  get raw(): Signal {
    return partOf(this[valueKey], "raw").signal;
  }

  get parameters(): unknown {
    return (this[valueKey].type.shape as { parameters?: unknown }).parameters;
  }
}

/** The base of an opaque type's class, which adds its operators. Only the language calls it. */
export const Opaque = OpaqueSignal as unknown as new <Raw extends Signal, Parameters>(
  internal: never,
) => Opaque<Raw, Parameters>;

/** Makes the function that makes an opaque kind's types. `view(type, raw)` then wraps a raw signal in one. */
export function defineOpaque<T extends Opaque<Signal, unknown>>(
  named: new (internal: never) => T,
  rules: OpaqueRules<T>,
): (raw: Type<T["raw"]>, parameters: T["parameters"]) => Type<T> {
  if (arguments.length > 2) meant("defineOpaque", arguments, 2);
  // Rules that are an instance of a class may keep state of their own.
  if (isPlain(rules)) checkOptions("an opaque type", rules, ["literal", "assign", "common", "recast"]);
  return (raw, parameters) => {
    const type = toType(raw);
    if (!isGround(type)) fail("bad-argument", "an opaque type's raw type", "a ground type, such as SInt(8)", raw);
    return opaqueType(type, parameters, named, rules as never);
  };
}
