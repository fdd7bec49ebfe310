// Moves the clocks. Around each cycle of a clock, in this order: threads poke; races are looked for; threads that
// wait for `settled` read; the waveform is sampled; the clock rises; it falls; threads wake, and then the test itself.

import type { Simulator, VcdWriter, WaveRecorder } from "@hdl/sim";
import { fail } from "../errors.js";
import type { Domain } from "./domains.js";
import type { Scheduler } from "./scheduler.js";

/** What follows the simulation as it runs. */
export interface Observers {
  readonly recorder: WaveRecorder | undefined;
  readonly vcd: VcdWriter | undefined;
}

export class Timeline {
  readonly main: Domain;
  #now = 0;
  /** What restoring has taken off the time. A VCD goes on forwards. */
  #rewound = 0;
  /** Counts towards the timeout, whatever is restored. */
  #cyclesRun = 0;
  readonly #onEdge: (() => void) | undefined;

  constructor(
    private readonly simulator: Simulator,
    readonly domains: readonly Domain[],
    private readonly scheduler: Scheduler,
    private readonly observers: Observers,
    private readonly timeout: number,
  ) {
    this.main = domains[0]!;
    this.#onEdge = observers.vcd && (() => this.#dumpEdge());
  }

  get now(): number {
    return this.#now;
  }

  get isStopped(): boolean {
    return this.simulator.halt?.code === 0;
  }

  /** Runs whole cycles of a clock, or fewer where the design stops. */
  step(cycles: number, domain: Domain): void {
    if (cycles === 0) return;
    const end = domain.cycle + cycles + Number(domain.high);
    do this.advance(end - domain.cycle);
    while (domain.cycle < end && !this.isStopped);
  }

  /** Runs to the next moment at which a test could act, or through some cycles where nothing would notice. */
  advance(mostCycles = 1): void {
    this.scheduler.checkMayStep();
    if (this.isStopped) fail("design-stopped", [this.main.cycle], { notes: this.scheduler.waitingNotes(), paths: [] });
    if (this.#cyclesRun >= this.timeout) {
      fail("test-timeout", ["the test did not end", this.timeout], { notes: this.scheduler.waitingNotes(), paths: [] });
    }
    this.scheduler.endPokes();
    if (this.domains.length === 1) this.#runCycles(mostCycles);
    else this.#runEdge();
  }

  /** Writes the current values to the VCD. Nothing is held back, since a test that is interrupted cannot clean up. */
  dump(): void {
    const { vcd } = this.observers;
    vcd?.sample(this.#now + this.#rewound);
    vcd?.flush();
  }

  /** Gives a function that comes back to this moment. */
  save(): () => void {
    const { now } = this;
    const positions = this.domains.map(({ cycle, high }) => ({ cycle, high }));
    return () => {
      this.#rewound += this.#now - now;
      this.#now = now;
      for (const [i, domain] of this.domains.entries()) Object.assign(domain, positions[i]);
    };
  }

  #runCycles(most: number): void {
    const { main, scheduler, simulator } = this;
    const { recorder, vcd } = this.observers;
    const { hasThreads } = scheduler;
    const cycles = recorder || vcd || hasThreads ? 1 : Math.min(most, this.timeout - this.#cyclesRun);
    if (hasThreads) scheduler.beforeRise(main);
    recorder?.sample(main.cycle);
    if (vcd) this.dump();
    const before = simulator.cycle;
    try {
      simulator.step(cycles, main.paths, this.#onEdge);
    } finally {
      const done = simulator.cycle - before;
      main.cycle += done;
      this.#cyclesRun += done;
      this.#now = main.phase + main.cycle * main.period;
    }
    if (hasThreads) scheduler.afterFall();
  }

  /** With one domain the simulator makes the edges, so the time follows from which came last. */
  #dumpEdge(): void {
    const { main } = this;
    this.#now = main.nextEdge;
    main.high = !main.high;
    this.dump();
  }

  #runEdge(): void {
    const { main, scheduler, simulator } = this;
    const time = this.domains.reduce((first, { nextEdge }) => Math.min(first, nextEdge), Number.POSITIVE_INFINITY);
    const moving = this.domains.filter(({ nextEdge }) => nextEdge === time);
    for (const domain of moving) if (!domain.high) scheduler.beforeRise(domain);
    if (moving[0] === main && !main.high) this.observers.recorder?.sample(main.cycle);
    this.dump();
    this.#now = time;
    simulator.together(() => {
      for (const domain of moving) for (const clock of domain.clocks) clock.poke(!domain.high);
    });
    for (const domain of moving) {
      domain.high = !domain.high;
      if (!domain.high) domain.cycle++;
    }
    if (moving[0] === main && !main.high) this.#cyclesRun++;
    scheduler.afterFall();
  }
}
