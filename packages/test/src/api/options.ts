import type { CoverCount, SimulatorOptions } from "@hdl/sim";

/** When a clock's edges come. It is low for the first half of each period and high for the second. */
export interface ClockTiming {
  /** The length of a cycle in nanoseconds: an integer of at least 2. */
  readonly period: number;
  /** The nanoseconds before its first cycle starts; 0 unless given. */
  readonly phase?: number;
}

/** How to run a test. */
export interface TestOptions extends Pick<SimulatorOptions, "blackBoxes" | "engine" | "onPrint" | "onWarning"> {
  /**
   * Fills unreset registers, memories and invalid values, and decides stalls and random values. Unless given, it is
   * the environment's `HDL_SEED`; with neither, undefined state is 0.
   */
  readonly seed?: number;
  /** The most cycles of the main clock that the whole test may take; 1,000,000 unless given. */
  readonly timeout?: number;
  /**
   * Clocks, by the paths of their inputs. An input of type Clock that is not named has a period of 10, and one named
   * with `false` is left for the test to poke. The main clock is `clock`, or else the first that runs.
   */
  readonly clocks?: Readonly<Record<string, ClockTiming | false>>;
  /** Reset inputs, by path, with the level at which each is active. `reset` is one unless named with `false`. */
  readonly resets?: Readonly<Record<string, "high" | "low" | false>>;
  /** The cycles of reset before the test starts; 1 unless given. */
  readonly resetCycles?: number;
  /** The path of a VCD file to write, or a function that takes its text piece by piece. */
  readonly vcd?: string | ((text: string) => void);
  /** How many of the last cycles are kept for waveforms; 100 unless given. With 0, long steps run fastest. */
  readonly history?: number;
  /** Takes the cover counts when the test ends, also where it fails. Instance paths start with the top module. */
  readonly onCovers?: (covers: readonly CoverCount[]) => void;
}
