import { wrapToType } from "@hdl/ir";
import type { SignalInfo, Watcher } from "../api/signals.js";
import type { Simulator } from "../api/simulator.js";
import type { Wave, Waveform } from "./waveform.js";

/** Keeps the last cycles of some signals, in bounded memory. */
export interface WaveRecorder {
  /** Follows more signals from the next sample on. One that is followed already is left as it is. */
  add(paths: readonly string[]): void;
  /** Takes the current values as those of a cycle. The last one is replaced, and any but that or the next starts afresh. */
  sample(cycle: number): void;
  /** The last cycles sampled, of the named signals or else of all. */
  waveform(options?: { readonly paths?: readonly string[]; readonly cycles?: number }): Waveform;
}

/** A signal's latest changes, in a ring. It changes at most once a cycle, so they span at least as many cycles. */
class Track {
  /** Each change's cycle and then its bits. Those of a wide signal are in `#wide` instead, at the same place. */
  #ring = new Float64Array(16);
  readonly #wide: bigint[] = [];
  /** Where the latest change is, and where the ring's contents end. */
  #latest = -2;
  #end = 0;

  constructor(
    readonly info: SignalInfo,
    private readonly depth: number,
  ) {}

  record(cycle: number, bits: number | bigint): void {
    let at = this.#latest;
    if (at < 0 || this.#ring[at] !== cycle) {
      at = at + 2 === 2 * this.depth ? 0 : at + 2;
      if (at === this.#end) this.#extend();
      this.#latest = at;
      this.#ring[at] = cycle;
    }
    if (typeof bits === "number") this.#ring[at + 1] = bits;
    else this.#wide[at / 2] = bits;
  }

  clear(): void {
    this.#latest = -2;
    this.#end = 0;
  }

  wave(firstCycle: number, length: number): Wave {
    const { path, type } = this.info;
    let seen = 0;
    let value: bigint | undefined;
    const values = Array.from({ length }, (_, offset) => {
      for (; seen < this.#end; seen += 2) {
        const at = (this.#latest + 2 + seen) % this.#end;
        if (this.#ring[at]! > firstCycle + offset) break;
        value = wrapToType(this.#wide[at / 2] ?? BigInt(this.#ring[at + 1]!), type);
      }
      return value;
    });
    return { name: path, type, values };
  }

  #extend(): void {
    this.#end += 2;
    if (this.#end <= this.#ring.length) return;
    const larger = new Float64Array(2 * this.#ring.length);
    larger.set(this.#ring);
    this.#ring = larger;
  }
}

class Recorder implements WaveRecorder {
  readonly #byPath = new Map<string, Track>();
  readonly #groups: { watcher: Watcher; tracks: Track[] }[] = [];
  /** The first cycle sampled since the last fresh start, or -1. */
  #first = -1;
  #last = -2;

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
    if (this.#first >= 0 && cycle !== this.#last && cycle !== this.#last + 1) this.#restart(cycle);
    if (this.#first < 0) this.#first = cycle;
    this.#last = cycle;
    // This runs in every cycle of every test, where iterators would show.
    for (let group = 0; group < this.#groups.length; group++) {
      const { watcher, tracks } = this.#groups[group]!;
      const changes = watcher.changes();
      for (let i = 0; i < changes.length; i++) tracks[changes[i]!]!.record(cycle, watcher.bits(changes[i]!));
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
