// The WebAssembly engine, as the simulator sees it.

import type { Engine, Machine, MemoryAccess, SignalAccess } from "../api/engine.js";
import type { CoverCount } from "../api/outcomes.js";
import type { MemoryInfo, SignalInfo, Watcher } from "../api/signals.js";
import { Control } from "../wasm/layout.js";
import type { Program } from "./program.js";
import { Runner } from "./runner.js";
import type { StoredValue } from "./stored.js";
import { CompiledWatcher } from "./watcher.js";

/** V8 replaces a function with a faster one only between calls, so a long run returns this often. */
const cyclesPerCall = 1 << 14;

class CompiledSignal implements SignalAccess {
  private program: Program | undefined;
  private seen: StoredValue | undefined;
  private own: StoredValue | undefined;
  private mayTrigger = false;

  constructor(
    private readonly runner: Runner,
    private readonly node: number,
    private readonly info: SignalInfo,
  ) {}

  read(): number | bigint {
    const { runner } = this;
    if (runner.stale) {
      if (runner.batching && this.isPlainInput()) return runner.program.value(this.node)!.read();
      runner.propagate();
    }
    if (this.program !== runner.program) this.bind();
    if (this.seen) return this.seen.read();
    const bits = runner.interpret(this.node);
    return this.info.width <= 32 ? Number(bits) : bits;
  }

  write(bits: number | bigint): void {
    this.runner.checkIdle();
    if (this.program !== this.runner.program) this.bind();
    if (this.mayTrigger && this.runner.batching) this.runner.writeTrigger(this.node, bits);
    else if (this.own!.write(bits)) this.runner.wrote(this.mayTrigger);
  }

  force(bits: number | bigint | undefined): void {
    const { runner, node } = this;
    runner.checkIdle();
    if (bits === undefined && !runner.forces.has(node)) return;
    const { active, value } = runner.forceOf(node);
    const { program } = runner;
    if (bits !== undefined) runner.writeTrigger(value, bits);
    else if (this.info.kind === "register" && program.value(active)!.read())
      runner.writeTrigger(node, program.value(value)!.read());
    runner.writeTrigger(active, bits === undefined ? 0 : 1);
    runner.wrote(true);
  }

  /** Such a signal is current with no evaluation, which would cut a batch of writes in two. */
  private isPlainInput(): boolean {
    const { info, runner } = this;
    const force = runner.forces.get(this.node);
    return info.kind === "input" && info.scope.length === 0 && !(force && runner.program.value(force.active)!.read());
  }

  private bind(): void {
    const { runner, node } = this;
    const { program } = runner;
    this.program = program;
    this.seen = program.value(runner.visible(node));
    this.own = program.value(node);
    this.mayTrigger = runner.effects.blackBoxes.size > 0 || program.reachesTrigger(node);
  }
}

/** How to run cycles of some clocks. */
interface Clocking {
  readonly program: Program;
  readonly clocks: readonly SignalInfo[];
  readonly inputs: readonly StoredValue[];
  /** The loop inside the compiled code, where there is one. */
  readonly loop: ((cycles: number) => void) | undefined;
}

class CompiledMachine implements Machine {
  private clocking: Clocking | undefined;

  constructor(private readonly runner: Runner) {}

  get cycle(): number {
    return this.runner.cycle;
  }

  signal(info: SignalInfo): SignalAccess {
    return new CompiledSignal(this.runner, this.nodeOf(info), info);
  }

  memory(info: MemoryInfo): MemoryAccess {
    const { runner } = this;
    const node = this.nodeOf(info);
    return {
      read(address) {
        if (runner.stale) runner.propagate();
        return runner.program.memory(node).read(address);
      },
      write(address, bits) {
        runner.checkIdle();
        runner.program.memory(node).write(address, bits);
        runner.wrote(true);
      },
    };
  }

  step(cycles: number, clocks: readonly SignalInfo[], onEdge?: () => void): void {
    const { runner } = this;
    runner.checkIdle();
    const { inputs, loop, program } = this.clockingOf(clocks);
    const { view } = program;
    view.setInt32(Control.Halt, 0, true);
    runner.effects.hasHalted = false;
    if (runner.batching && runner.stale) runner.propagate();
    // A clock that was poked high must fall before it can rise.
    for (let i = 0; i < inputs.length; i++) if (inputs[i]!.read() === 1) this.drive(clocks, 0);
    if (!loop || onEdge) {
      this.stepByEdges(cycles, clocks, onEdge);
      return;
    }
    for (let left = cycles; left > 0 && view.getInt32(Control.Halt, true) === 0; left -= cyclesPerCall) {
      runner.changed();
      try {
        loop(Math.min(left, cyclesPerCall));
        runner.stale = false;
      } finally {
        runner.cycles += view.getInt32(Control.Cycles, true);
        view.setInt32(Control.Cycles, 0, true);
      }
    }
  }

  together(writes: () => void): void {
    const { runner } = this;
    const { batching } = runner;
    runner.batching = true;
    try {
      writes();
    } finally {
      runner.batching = batching;
      if (!batching) runner.forgetWaiting();
    }
    if (runner.stale && !batching) runner.propagate();
  }

  watch(signals: readonly SignalInfo[]): Watcher {
    return new CompiledWatcher(
      this.runner,
      signals.map((info) => this.nodeOf(info)),
    );
  }

  covers(): readonly CoverCount[] {
    return this.runner.effects.coverCounts(this.runner.program);
  }

  save(): () => void {
    return this.runner.save();
  }

  close(): void {}

  private nodeOf({ scope, loweredName }: SignalInfo | MemoryInfo): number {
    return this.runner.flat.find(scope, loweredName);
  }

  private clockingOf(clocks: readonly SignalInfo[]): Clocking {
    const { program } = this.runner;
    if (this.clocking?.program === program && this.clocking.clocks === clocks) return this.clocking;
    const nodes = clocks.map((clock) => this.nodeOf(clock));
    const loop = nodes.length === 1 ? program.stepper(nodes[0]!) : undefined;
    this.clocking = { program, clocks, inputs: nodes.map((node) => program.value(node)!), loop };
    return this.clocking;
  }

  /** Sets all the clocks to a level. */
  private drive(clocks: readonly SignalInfo[], level: number): void {
    for (const input of this.clockingOf(clocks).inputs) input.write(level);
    this.runner.propagate();
  }

  private stepByEdges(cycles: number, clocks: readonly SignalInfo[], onEdge: (() => void) | undefined): void {
    const { runner } = this;
    for (let done = 0; done < cycles && !runner.effects.hasHalted; done++) {
      this.drive(clocks, 1);
      onEdge?.();
      this.drive(clocks, 0);
      runner.cycles++;
      onEdge?.();
    }
  }
}

/** Compiles a circuit to WebAssembly, and runs it in this process. */
export const wasmEngine: Engine = {
  name: "wasm",
  load: (circuit, options) => new CompiledMachine(new Runner(circuit, options)),
};
