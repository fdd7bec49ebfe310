import { isSignal, type Signal } from "@hdl/core";
import { isLeaf, partsOf, pathTo } from "../support/parts.js";

/**
 * Says which signals a view's target consists of, as a plain object or an array of them. Without one, they are all those
 * in its fields, arrays and Maps, to any depth.
 */
export type DataProduct<T> = (target: T) => object;

/** Every leaf signal in a target, with its path, the shallowest first. */
export function leavesIn(target: unknown): Map<Signal, string> {
  const leaves = new Map<Signal, string>();
  // A Map visits what is added to it meanwhile, and holds an object that is reached twice only once.
  const reached = new Map([[target, "target"]]);
  for (const [whole, path] of reached) {
    if (isLeaf(whole)) leaves.set(whole, path);
    for (const [key, part] of partsOf(whole)) {
      const mayHoldSignals = isSignal(part) || (typeof part === "object" && part !== null);
      if (mayHoldSignals && !reached.has(part)) reached.set(part, pathTo(path, key));
    }
  }
  return leaves;
}
