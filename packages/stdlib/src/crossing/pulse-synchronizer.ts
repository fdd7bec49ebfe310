import {
  type AsyncReset,
  type Bool,
  type Clock,
  isSignal,
  RegInit,
  RegNext,
  type Reset,
  withClockAndReset,
} from "@hdl/core";
import { fail } from "../support/errors.js";
import { toBool } from "../support/parameters.js";
import { type CrossingOptions, Synchronizer, stagesOf } from "./synchronizer.js";

/**
 * Gives one cycle of the current clock for each cycle of the sender's in which `pulse` is high. Pulses must start at
 * least two cycles of the current clock apart, and both sides must be reset together.
 */
export function PulseSynchronizer(
  pulse: Bool,
  sender: { readonly clock: Clock; readonly reset: Bool | Reset | AsyncReset },
  options: CrossingOptions = {},
): Bool {
  const stages = stagesOf(options, "PulseSynchronizer");
  if (!isSignal(sender?.clock) || !isSignal(sender.reset))
    fail("bad-parameter", "the sender of PulseSynchronizer", "a `clock` and a `reset`", sender);
  const toggle = withClockAndReset(sender.clock, sender.reset, () => RegInit(false));
  toggle.assign(toggle.xor(toBool(pulse, "the input of PulseSynchronizer")));
  const level = Synchronizer(toggle, { stages, init: false });
  const previous = RegNext(level, false);
  return level.xor(previous);
}
