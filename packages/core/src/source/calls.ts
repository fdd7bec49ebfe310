// Captures the call stack. V8 decodes every call on the way out, the skipped ones too, at about a microsecond each. So
// a hot path captures from as close to the user's call as it can, and no deeper than it must.

import { host } from "#host";

/** A function that is on the stack. Its call, and those inside it, are skipped. */
export type Entry = (...args: never[]) => unknown;

/** What is used of V8's `CallSite`. Naming Node's type would make every user of this package need `@types/node`. */
export interface Call {
  getFileName(): string | null | undefined;
  getFunctionName(): string | null;
  getPosition(): number;
}

/** Innermost first. */
export type Calls = readonly Call[];

/** A capture under way: `startTrace`, `capture` and `callsOf`, with nothing between them. */
export interface Trace {
  readonly entry: Entry;
  /** The host's own settings, to put back. */
  readonly limit: number;
  readonly prepare: unknown;
  readonly stack?: Calls;
}

const isReadable = host?.ownFolder !== undefined;
const keepRaw = (_: Error, calls: Calls) => calls;

/** Prepares for up to a number of the calls outside an entry. */
export function startTrace(entry: Entry, depth: number): Trace {
  const trace = { entry, limit: Error.stackTraceLimit, prepare: Error.prepareStackTrace };
  if (!isReadable) return trace;
  Error.stackTraceLimit = depth;
  Error.prepareStackTrace = keepRaw;
  return trace;
}

/** V8's own function, so that an entry which calls it has no other frame to skip. */
export const capture: (trace: Trace, entry: Entry) => void = isReadable ? Error.captureStackTrace : () => {};

/** Ends a trace. It has no calls where source is unreadable. */
export function callsOf(trace: Trace): Calls {
  if (!isReadable) return [];
  try {
    return trace.stack!;
  } finally {
    Error.stackTraceLimit = trace.limit;
    Error.prepareStackTrace = trace.prepare as typeof Error.prepareStackTrace;
  }
}

/** Up to a number of the calls outside an entry. */
export function captureCalls(depth: number, entry: Entry): Calls {
  const trace = startTrace(entry, depth);
  capture(trace, entry);
  return callsOf(trace);
}

/** The same calls as the host prints them, a line each. */
export function printedCalls(depth: number, entry: Entry): string[] {
  const { stackTraceLimit } = Error;
  const holder = {} as { stack: string };
  try {
    Error.stackTraceLimit = depth;
    Error.captureStackTrace(holder, entry);
    return holder.stack.split("\n").slice(1);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}
