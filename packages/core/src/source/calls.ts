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

const keepRaw = (_: Error, calls: Calls) => calls;

/** Up to a number of the calls outside an entry. None where source is unreadable. */
export function captureCalls(depth: number, entry: Entry): Calls {
  if (!host?.ownFolder) return [];
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder = {} as { stack: Calls };
  try {
    Error.prepareStackTrace = keepRaw;
    Error.stackTraceLimit = depth;
    Error.captureStackTrace(holder, entry);
    return holder.stack;
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
    Error.stackTraceLimit = stackTraceLimit;
  }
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
