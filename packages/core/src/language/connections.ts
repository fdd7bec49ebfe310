import type { Location } from "@hdl/ir";
import { currentScope } from "../builder/scope.js";
import { meant } from "../diagnostics/arguments.js";
import { fail } from "../diagnostics/report.js";
import type { PartialSource, Signal, Source } from "../signals/signal.js";
import { here } from "../source/site.js";
import { isType } from "../types/type.js";
import { join } from "../values/connect.js";
import { valueIn } from "../values/value.js";

// biome-ignore format: a table
const joints = {
  assign: { twoWay: false, partial: false }, assignPartial: { twoWay: false, partial: true },
  connect: { twoWay: true, partial: false }, connectPartial: { twoWay: true, partial: true },
};

export function joinSignals(
  how: keyof typeof joints,
  location: Location | undefined,
  target: unknown,
  source: unknown,
): void {
  currentScope(how);
  const value = valueIn(target) ?? fail("not-a-signal", target, isType(target));
  const { twoWay, partial } = joints[how];
  join(value, source, { twoWay, partial, location });
}

/** Drives every part of a signal, as Chisel's `:=`. The last assignment wins. */
export function assign<T extends Signal>(target: T, value: NoInfer<Source<T>>): void {
  if (arguments.length > 2) meant("assign", arguments, 2);
  joinSignals("assign", here(assign).location, target, value);
}

/** Joins two signals so that each part flows in its own direction, as Chisel's `<>`. Of two wires, the first is driven. */
export function connect<T extends Signal>(left: T, right: NoInfer<Source<T>>): void {
  if (arguments.length > 2) meant("connect", arguments, 2);
  joinSignals("connect", here(connect).location, left, right);
}

/** As {@link assign}, but a field or an element that one side lacks is skipped. */
export function assignPartial<T extends Signal>(target: T, value: NoInfer<T | PartialSource<T>>): void {
  if (arguments.length > 2) meant("assignPartial", arguments, 2);
  joinSignals("assignPartial", here(assignPartial).location, target, value);
}

/** As {@link connect}, but a field or an element that one side lacks is skipped. */
export function connectPartial<T extends Signal>(left: T, right: NoInfer<T | PartialSource<T>>): void {
  if (arguments.length > 2) meant("connectPartial", arguments, 2);
  joinSignals("connectPartial", here(connectPartial).location, left, right);
}
