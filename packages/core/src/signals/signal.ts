import { meant } from "../diagnostics/arguments.js";
import { argumentText } from "../diagnostics/describe.js";
import { fail } from "../diagnostics/report.js";
import { asTypeOf, asUInt } from "../language/casts.js";
import { assignPartial, connectPartial, joinSignals } from "../language/connections.js";
import { named } from "../language/naming.js";
import { defaultPrintable, type Printable } from "../language/printable.js";
import { capture } from "../source/calls.js";
import { callingFrame, foreseenOperator, here, traceFor } from "../source/site.js";
import type { SignalOf, TypeLike } from "../types/type.js";
import type { DontCare } from "../values/coerce.js";
import { inlineInto } from "../values/inline.js";
import { type Value, valueKey } from "../values/value.js";
import type { AsyncReset, Reset } from "./control.js";
import type { Bool, SInt, UInt } from "./integer.js";

/** Anything that carries a value in hardware: a port, a wire, a register, a literal, or the result of an operator. */
export interface Signal {
  /** Exists only for the type checker. */
  readonly "~kind": string;
  /** Drives this signal, as Chisel's `:=`. The last assignment wins. A narrower value is extended; a wider one is an error. */
  assign<T extends Signal>(this: T, value: NoInfer<Source<T>>): void;
  /** Joins two signals so that each part flows in its own direction, as Chisel's `<>`. */
  connect<T extends Signal>(this: T, other: NoInfer<Source<T>>): void;
  /** Its bits. A Bundle's first field is the most significant, and a Vec's element 0 the least. */
  asUInt(): UInt;
  /** Its bits as another type, which must be no narrower. */
  asTypeOf<T extends TypeLike>(type: T): SignalOf<T>;
  /** Names it in Verilog and in waveforms, in place of its variable. */
  named<T extends Signal>(this: T, name: string): T;
  /** How it appears in a message. A named Bundle can override this. */
  toPrintable(): Printable;
}

/**
 * What can drive a signal of type `T`: such a signal, DontCare, or a JavaScript value of the same shape, whose parts
 * may be signals in turn.
 */
export type Source<T> =
  | T
  | DontCare
  | Convertible<T>
  // Numbers, for a generic `T extends Num<T>`. TypeScript resolves an indexed type by its constraint, unlike a conditional.
  | (T extends { "~kind": string; addExpand?: never } | { "~bool": true } | { "~fields": unknown } | undefined
      ? [never]
      : [number | bigint])[0];

/** What can stand for a signal of type `T`, other than one of that very type. */
export type Convertible<T> = T extends { readonly "~fields": infer F }
  ? { readonly [K in keyof F]: Source<F[K]> } & { readonly "~names"?: keyof F }
  : T extends { readonly "~element": infer E }
    ? ArrayLike<Source<E>>
    : T extends { readonly "~bool": true }
      ? Bool | Reset | boolean | 0 | 1
      : T extends { readonly "~kind": "UInt" }
        ? UInt | number | bigint | boolean
        : T extends { readonly "~kind": "SInt" }
          ? SInt | number | bigint
          : T extends { readonly "~kind": "Opaque" }
            ? number | bigint
            : T extends { readonly "~kind": "Reset" }
              ? Bool | AsyncReset | boolean
              : T extends { readonly "~kind": "AsyncReset" }
                ? Reset | boolean
                : never;

/** The part of `T` that another aggregate may share with it. */
export type PartialSource<T> = T extends { readonly "~fields": infer F }
  ? { readonly [K in keyof F]?: PartialSource<F[K]> }
  : T extends { readonly "~element": infer E }
    ? ArrayLike<PartialSource<E>>
    : Source<T>;

/** A Bundle or a Vec. Each method is also a free function. */
export interface Aggregate extends Signal {
  /** As `assign`, but a field or an element that one side lacks is skipped. */
  assignPartial<T extends Signal>(this: T, value: NoInfer<T | PartialSource<T>>): void;
  /** As `connect`, but a field or an element that one side lacks is skipped. */
  connectPartial<T extends Signal>(this: T, other: NoInfer<T | PartialSource<T>>): void;
}

// biome-ignore format: a table
const methodFor: Record<string, string> = {
  "+": "add", "-": "sub", "*": "mul", "/": "div", "%": "rem", "&": "and", "|": "or", "^": "xor", "~": "not",
  "<": "lt", "<=": "lte", ">": "gt", ">=": "gte", "==": "eq", "!=": "neq", "<<": "shl", ">>": "shr", ">>>": "shr",
};

/** What every signal is at run time. */
export class SignalBase {
  declare readonly [valueKey]: Value;

  constructor(value: Value) {
    Object.defineProperty(this, valueKey, { value });
  }

  assign(value: never): void {
    if (arguments.length > 1)
      meant("assign", arguments, 1, "for a condition, use when; for several values, an array or Cat");
    const operator = foreseenOperator(value);
    let location = operator?.assignedAt;
    if (operator) inlineInto(this[valueKey], value[valueKey], operator);
    else {
      const trace = traceFor(SignalBase.prototype.assign);
      capture(trace, trace.entry);
      location = here(trace).location;
    }
    joinSignals("assign", location, this, value);
  }

  connect(other: never): void {
    if (arguments.length > 1) meant("connect", arguments, 1);
    joinSignals("connect", here(SignalBase.prototype.connect).location, this, other);
  }

  asUInt(): UInt {
    if (arguments.length > 0) meant("asUInt", arguments, 0, "set a width afterwards, with pad or truncate");
    return asUInt(this[valueKey].signal);
  }

  asTypeOf(type: TypeLike): Signal {
    if (arguments.length > 1) meant("asTypeOf", arguments, 1);
    return asTypeOf(this[valueKey].signal, type);
  }

  named(name: string): this {
    return named(this, name);
  }

  toPrintable(): Printable {
    return defaultPrintable(this[valueKey]);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return argumentText(this);
  }

  [Symbol.toPrimitive](hint: string): never {
    const value = this[valueKey];
    if (hint === "string") {
      const instead = "the p`…` or printf`…` tag to print its value, or vec.at(signal) to index by it";
      return fail("javascript-operator", value, "conversion to a string", instead);
    }
    const operator = callingFrame()?.source.operator ?? "";
    return Object.hasOwn(methodFor, operator)
      ? fail("javascript-operator", value, `JavaScript's ${operator}`, `.${methodFor[operator]}(…)`)
      : fail("javascript-operator", value, "a JavaScript operator", "a method, such as .add(…), .lt(…) or .eq(…)");
  }
}

export class AggregateBase extends SignalBase {
  assignPartial(value: never): void {
    if (arguments.length > 1) meant("assignPartial", arguments, 1);
    assignPartial(this[valueKey].signal, value);
  }

  connectPartial(other: never): void {
    if (arguments.length > 1) meant("connectPartial", arguments, 1);
    connectPartial(this[valueKey].signal, other);
  }
}
