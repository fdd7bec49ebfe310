import { type AsyncReset, B, type Bool, isSignal, type Reset, typeOf, withReset } from "@hdl/core";
import { fail } from "../support/errors.js";
import { type CrossingOptions, Synchronizer, stagesOf } from "./synchronizer.js";

/**
 * A reset for the current clock. It starts as soon as `reset` does, with no clock edge, and ends `stages` rising edges
 * after `reset` has. Its `asBool()` is a synchronous reset that lasts at least that many edges.
 */
export function ResetSynchronizer(reset: AsyncReset | Reset | Bool, options: CrossingOptions = {}): AsyncReset {
  if (!isSignal(reset) || !["AsyncReset", "Reset", "Bool"].includes(typeOf(reset).shape.kind))
    fail("bad-parameter", "the input of ResetSynchronizer", "a reset or a Bool", reset);
  const stages = stagesOf(options, "ResetSynchronizer");
  const held = withReset(reset.asBool().asAsyncReset(), () => Synchronizer(B(false), { stages, init: true }));
  return held.asAsyncReset();
}
