// Clocks, resets and Analog: the ground signals that are not numbers.

import { currentScope } from "../builder/scope.js";
import { checkNoArgument, meant } from "../diagnostics/arguments.js";
import { report } from "../diagnostics/report.js";
import { here } from "../source/site.js";
import { bitType, checkedWidth, groundType } from "../types/construct.js";
import type { Type } from "../types/type.js";
import { read } from "../values/access.js";
import { castTo } from "../values/cast.js";
import { toValue } from "../values/coerce.js";
import { attachValues } from "../values/connect.js";
import { apply, result, unsigned } from "../values/operate.js";
import { registerFacade, valueKey } from "../values/value.js";
import type { Bool } from "./integer.js";
import { type Signal, SignalBase } from "./signal.js";

/** A clock. Registers act on its rising edge. */
export interface Clock extends Signal {
  /** Exists only for the type checker. */
  readonly "~kind": "Clock";
  /** Its level. */
  asBool(): Bool;
  /** The clock that rises where this one falls. */
  inverted(): Clock;
}

/** A reset that is synchronous or asynchronous according to what it is connected to. */
export interface Reset extends Signal {
  /** Exists only for the type checker. */
  readonly "~kind": "Reset";
  /** Its level, which is also a synchronous reset. */
  asBool(): Bool;
  /** Its level as an asynchronous reset. */
  asAsyncReset(): AsyncReset;
}

/** A reset that acts at once, with no clock edge. */
export interface AsyncReset extends Signal {
  /** Exists only for the type checker. */
  readonly "~kind": "AsyncReset";
  /** Its level, which is also a synchronous reset. */
  asBool(): Bool;
  /** The reset that acts while this one is low. */
  inverted(): AsyncReset;
}

/** A net with several drivers, as Verilog's `inout`. It can only be joined to others. */
export interface Analog extends Signal {
  /** Exists only for the type checker. */
  readonly "~kind": "Analog";
}

/** The type of a clock. */
export function Clock(): Type<Clock> {
  if (arguments.length > 0) checkNoArgument("Clock", arguments);
  return bitType("Clock");
}

/** The type of a reset whose kind is inferred. A `Bool` is a synchronous reset. */
export function Reset(): Type<Reset> {
  if (arguments.length > 0) checkNoArgument("Reset", arguments);
  return bitType("Reset");
}

/** The type of an asynchronous reset. */
export function AsyncReset(): Type<AsyncReset> {
  if (arguments.length > 0) checkNoArgument("AsyncReset", arguments);
  return bitType("AsyncReset");
}

/** The type of a net with several drivers. */
export function Analog(width?: number): Type<Analog> {
  if (arguments.length > 1) meant("Analog", arguments, 1);
  const bits = checkedWidth(width);
  return groundType({ kind: "Analog", width: bits }, { kind: "analog", width: bits });
}

/** Joins Analog signals of one width into one net. */
export function attach(...signals: Analog[]): void {
  currentScope("attach");
  const values = signals.map((signal) => toValue(signal));
  const other = values.find((value) => value.type.shape.kind !== "Analog");
  if (other) report("bad-argument", "each argument of attach", "an Analog", other.signal);
  else if (values.length > 1) attachValues(values, here().location);
}

class ControlSignal extends SignalBase {
  asBool(): Bool {
    return castTo(this[valueKey], bitType("Bool")).signal;
  }

  asAsyncReset(): AsyncReset {
    return castTo(this[valueKey], bitType("AsyncReset")).signal;
  }

  inverted(): Signal {
    const value = this[valueKey];
    // Its kind is not known yet, and the result would be asynchronous whatever that proves to be.
    if (value.type.shape.kind === "Reset")
      report("bad-argument", "the subject of inverted", "a Clock or an AsyncReset", this);
    const isClock = value.type.shape.kind === "Clock";
    const level = apply("not", [unsigned(read(value))]);
    return result(apply(isClock ? "asClock" : "asAsyncReset", [level]), bitType(isClock ? "Clock" : "AsyncReset"))
      .signal;
  }
}

registerFacade(["Clock", "Reset", "AsyncReset"], ControlSignal);
registerFacade(["Analog"], SignalBase);
