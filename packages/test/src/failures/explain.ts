// Adds to whatever ends a test what it takes to understand it and to make it happen again.

import { callerLocation, HdlError } from "@hdl/core";
import { SimulationFailure, waveformText } from "@hdl/sim";
import { TestError } from "../errors.js";
import type { Run } from "../run.js";
import { assertedSignals } from "./asserted-signals.js";

const cyclesShown = 12;
const rowsShown = 24;

/** Errors that are about how the testbench was called, where a waveform would only distract. */
const isMisuse = (error: Error) => error instanceof HdlError && !(error instanceof TestError && error.paths);

/** Gives a failed assertion the test's line and cycle, so call it while that line is on the stack. Other errors pass. */
export function forTest({ simulator, timeline }: Run, error: unknown): unknown {
  if (!(error instanceof SimulationFailure)) return error;
  const { halt } = error;
  const cycle = timeline.domains.length === 1 ? halt.cycle : timeline.main.cycle;
  const [diagnostic] = new SimulationFailure({ ...halt, cycle }).diagnostics;
  const paths = assertedSignals(simulator, halt);
  const notes = [{ message: "the test was here", location: callerLocation() }];
  return new TestError({ ...diagnostic!, notes }, paths, { isPastEdge: true });
}

export function explain({ simulator, timeline, history }: Run, error: unknown): void {
  if (!(error instanceof Error) || isMisuse(error)) return;
  const own = error instanceof TestError ? error : undefined;
  const paths = [...new Set([...(own?.paths ?? []), ...history.ports])].slice(0, rowsShown);
  const waveform = history.waveform(paths, cyclesShown, own?.isPastEdge ? undefined : timeline.main.cycle);
  const { seed } = simulator;
  const lines = [
    `  seed: ${seed === undefined ? "none, so undefined state starts at 0" : `${seed} (HDL_SEED=${seed} repeats this run)`}`,
  ];
  if (!own) lines.unshift(`  cycle: ${timeline.main.cycle}`);
  const { message, stack } = error;
  const explained = [message, ...lines, "", waveformText(waveform)].join("\n").trimEnd();
  // Some runners print the message and some the stack, which starts with a copy of it.
  Reflect.set(error, "message", explained);
  Reflect.set(error, "stack", message ? stack?.replace(message, () => explained) : stack);
}
