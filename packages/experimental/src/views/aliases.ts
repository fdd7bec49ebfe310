// A view's leaves are its target's own, but for constants, which `view` copies. Totality is checked by identity, and an
// inverse is found by viewing constants, so each copy is traced back to its original.

import { isSignal, type Signal, type Type, typeOf, view } from "@hdl/core";
import { leavesAlong } from "../support/parts.js";

const originals = new WeakMap<Signal, Signal>();

/** The one object that stands for a leaf, however it was reached. */
export function originalOf(leaf: Signal): Signal {
  // A field with the name of a method is a function that inherits from the signal.
  const signal: Signal = typeof leaf === "function" ? Object.getPrototypeOf(leaf) : leaf;
  return originals.get(signal) ?? signal;
}

/** As core's `view`, and remembers where each leaf came from. */
export function tracedView(type: Type, parts: unknown): Signal {
  const made = view(type, parts as Signal);
  const given = [...leavesAlong(type, parts, "")];
  [...leavesAlong(typeOf(made), made, "")].forEach(([, leaf], i) => {
    const [, source] = given[i]!;
    if (isSignal(leaf) && isSignal(source) && leaf !== source) originals.set(leaf, originalOf(source));
  });
  return made;
}
