import { annotate, RegNext, type Signal, type Source } from "@hdl/core";
import { checkCount, checkOptions, checkSignal } from "../support/parameters.js";

/** Settings of anything that crosses between clocks. */
export interface CrossingOptions {
  /** The number of registers in each synchroniser; at least 2, and 2 unless given. Each adds a cycle to settle in. */
  readonly stages?: number;
}

/** The stages that some options ask for, once they are checked. */
export function stagesOf(options: CrossingOptions, component: string, ...otherOptions: string[]): number {
  checkOptions(options, component, ["stages", ...otherOptions]);
  const { stages = 2 } = options;
  checkCount(stages, `the stages of ${component}`, 2);
  return stages;
}

/** Tells the compiler that a register takes a value from another clock on purpose. */
export const crossingAnnotation = "hdl.synchronizer";

/**
 * Brings a level from another clock into the current one, through registers that are `init` under reset, or have no
 * reset. Each bit crosses by itself, so a word must change one bit at a time, and come straight from a register.
 */
export function Synchronizer<T extends Signal>(
  input: T,
  options: CrossingOptions & { readonly init?: NoInfer<Source<T>> } = {},
): T {
  checkSignal(input, "the input of Synchronizer");
  const stages = stagesOf(options, "Synchronizer", "init");
  // No variable here keeps a register, so each is named after the caller's, or else after the input.
  const delayed = (signal: T, cycles: number): T => {
    if (cycles === 1) return RegNext(signal, options.init);
    return delayed(delayed(signal, cycles >> 1), cycles - (cycles >> 1));
  };
  return delayed(annotate(delayed(input, 1), crossingAnnotation), stages - 1);
}
