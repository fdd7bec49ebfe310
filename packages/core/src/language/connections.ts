import { currentScope } from "../builder/scope.js";
import { fail } from "../diagnostics/report.js";
import type { PartialSource, Signal, Source } from "../signals/signal.js";
import type { Entry } from "../source/frames.js";
import { here } from "../source/site.js";
import { isType } from "../types/type.js";
import { join } from "../values/connect.js";
import { valueIn } from "../values/value.js";

function joinSignals(entry: Entry, target: unknown, source: unknown, twoWay: boolean, partial: boolean): void {
  currentScope(entry.name);
  const value = valueIn(target) ?? fail("not-a-signal", target, isType(target));
  join(value, source, { twoWay, partial, location: here(entry).location });
}

/** Drives every part of a signal, as Chisel's `:=`. The last assignment wins. */
export function assign<T extends Signal>(target: T, value: NoInfer<Source<T>>): void {
  joinSignals(assign, target, value, false, false);
}

/** Joins two signals so that each part flows in its own direction, as Chisel's `<>`. Of two wires, the first is driven. */
export function connect<T extends Signal>(left: T, right: NoInfer<Source<T>>): void {
  joinSignals(connect, left, right, true, false);
}

/** As {@link assign}, but a field or an element that one side lacks is skipped. */
export function assignPartial<T extends Signal>(target: T, value: NoInfer<T | PartialSource<T>>): void {
  joinSignals(assignPartial, target, value, false, true);
}

/** As {@link connect}, but a field or an element that one side lacks is skipped. */
export function connectPartial<T extends Signal>(left: T, right: NoInfer<T | PartialSource<T>>): void {
  joinSignals(connectPartial, left, right, true, true);
}
