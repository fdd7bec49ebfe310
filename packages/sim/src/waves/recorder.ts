import { wrapToType } from "@hdl/ir";
import type { SignalInfo, Watcher } from "../api/signals.js";
import type { Simulator } from "../api/simulator.js";
import type { Wave, Waveform } from "./waveform.js";

/** Keeps the last cycles of some signals, in bounded memory. */
export interface WaveRecorder {
  /** Follows more signals from the next sample on. One that is followed already is left as it is. */
  add(paths: readonly string[]): void;
  /** Takes the current values as those of a cycle. Sampling a cycle again replaces it; an earlier one starts afresh. */
  sample(cycle: number): void;
  /** The last cycles sampled, of the named signals or else of all. */
  waveform(options?: { readonly paths?: readonly string[]; readonly cycles?: number }): Waveform;
}

/** A signal's latest changes, in a ring. It changes at most once a cycle, so they span at least as many cycles. */
class Track {
  readonly #cycles: number[] = [];
  readonly #bits: (number | bigint)[] = [];
  #next = 0;

  constructor(
    readonly info: SignalInfo,
    private readonly depth: number,
  ) {}

  record(cycle: number, bits: number | bigint): void {
    const previous = (this.#next || this.#cycles.length) - 1;
    if (previous >= 0 && this.#cycles[previous] === cycle) {
      this.#bits[previous] = bits;
      return;
    }
    this.#cycles[this.#next] = cycle;
    this.#bits[this.#next] = bits;
    if (++this.#next === this.depth) this.#next = 0;
  }

  clear(): void {
    this.#cycles.length = this.#bits.length = this.#next = 0;
  }

  wave(firstCycle: number, length: number): Wave {
    const { path, type } = this.info;
    const count = this.#cycles.length;
    let seen = 0;
    let value: bigint | undefined;
    const values = Array.from({ length }, (_, offset) => {
      for (; seen < count && this.#cycles[(this.#next + seen) % count]! <= firstCycle + offset; seen++) {
        value = wrapToType(BigInt(this.#bits[(this.#next + seen) % count]!), type);
      }
      return value;
    });
    return { name: path, type, values };
  }
}

class Recorder implements WaveRecorder {
  readonly #byPath = new Map<string, Track>();
  readonly #groups: { watcher: Watcher; tracks: Track[] }[] = [];
  #first = Number.POSITIVE_INFINITY;
  #last = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly simulator: Simulator,
    private readonly depth: number,
  ) {}

  add(paths: readonly string[]): void {
    const tracks: Track[] = [];
    for (const path of paths) {
      const { info } = this.simulator.signal(path);
      if (this.#byPath.has(info.path)) continue;
      tracks.push(new Track(info, this.depth));
      this.#byPath.set(info.path, tracks.at(-1)!);
    }
    if (tracks.length > 0)
      this.#groups.push({ watcher: this.simulator.watch(tracks.map(({ info }) => info.path)), tracks });
  }

  sample(cycle: number): void {
    if (cycle < this.#last) this.#restart(cycle);
    if (cycle < this.#first) this.#first = cycle;
    this.#last = cycle;
    for (const { watcher, tracks } of this.#groups) {
      for (const position of watcher.changes()) tracks[position]!.record(cycle, watcher.bits(position));
    }
  }

  #restart(cycle: number): void {
    this.#first = cycle;
    for (const { watcher, tracks } of this.#groups) {
      watcher.changes();
      for (const [position, track] of tracks.entries()) {
        track.clear();
        track.record(cycle, watcher.bits(position));
      }
    }
  }

  waveform({ paths, cycles = this.depth }: { paths?: readonly string[]; cycles?: number } = {}): Waveform {
    if (paths) this.add(paths);
    const length = Math.max(0, Math.min(cycles, this.depth, this.#last - this.#first + 1));
    const firstCycle = length > 0 ? this.#last - length + 1 : 0;
    const tracks = paths?.map((path) => this.#byPath.get(this.simulator.signal(path).info.path)!);
    return { firstCycle, waves: (tracks ?? [...this.#byPath.values()]).map((track) => track.wave(firstCycle, length)) };
  }
}

/** Each signal costs a little time in every cycle. */
const mostKeptUnasked = 128;

const distance = ({ scope, kind }: SignalInfo) => scope.length * 2 + Number(kind !== "input" && kind !== "output");

/**
 * Starts to record the 128 signals nearest the top of a design, clocks aside, keeping a number of cycles. With 0
 * cycles it follows none. Call `sample` before each rising edge.
 */
export function recordWaves(simulator: Simulator, cycles: number): WaveRecorder {
  const recorder = new Recorder(simulator, Math.max(1, cycles));
  const signals = cycles > 0 ? simulator.signals().filter(({ type }) => type.kind !== "clock") : [];
  const nearest = signals.sort((a, b) => distance(a) - distance(b)).slice(0, mostKeptUnasked);
  recorder.add(nearest.map(({ path }) => path));
  return recorder;
}
