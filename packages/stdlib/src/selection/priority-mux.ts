import { firstOf, type Selector, selectorCases } from "./choices.js";

/** The value of the first case whose select bit is high, or of the last case where none is. */
export const PriorityMux = ((...args: unknown[]) => {
  const cases = selectorCases(args, "PriorityMux");
  return firstOf(cases.slice(0, -1), cases.at(-1)![1]);
}) as Selector;
