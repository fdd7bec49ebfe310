import { recordWaves, type Simulator, type Waveform, type WaveRecorder } from "@hdl/sim";

/** The last cycles of a test. */
export class History {
  /** The ports but for the clocks, which look the same in every cycle. */
  readonly ports: readonly string[];
  readonly recorder: WaveRecorder;

  constructor(simulator: Simulator, cycles: number, clocks: readonly string[]) {
    this.ports = simulator.ports
      .filter(({ path, type }) => type.kind !== "clock" && !clocks.includes(path))
      .map(({ path }) => path);
    this.recorder = recordWaves(simulator, cycles);
  }

  /** With `current`, the values of this moment count as those of that cycle. */
  waveform(paths: readonly string[], cycles: number, current: number | undefined): Waveform {
    this.recorder.add(paths);
    if (current !== undefined) this.recorder.sample(current);
    return this.recorder.waveform({ paths, cycles });
  }
}
