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
    if (runner.stale) runner.propagate();
    if (this.program !== runner.program) this.bind();
    if (this.seen) return this.seen.read();
    const bits = runner.interpret(this.node);
    return this.info.width <= 32 ? Number(bits) : bits;
  }

  write(bits: number | bigint): void {
    this.runner.checkIdle();
    if (this.program !== this.runner.program) this.bind();
    if (this.own!.write(bits)) this.runner.wrote(this.mayTrigger);
  }

  force(bits: number | bigint | undefined): void {
    const { runner, node } = this;
    runner.checkIdle();
    if (bits === undefined && !runner.forces.has(node)) return;
    const force = runner.forceOf(node);
    const [active, value] = [runner.program.value(force.active)!, runner.program.value(force.value)!];
    if (bits !== undefined) value.write(bits);
    else if (this.info.kind === "register" && active.read()) runner.program.value(node)!.write(value.read());
    active.write(bits === undefined ? 0 : 1);
    runner.wrote(true);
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
      read: (address) => runner.program.memory(node).read(address),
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

  /** Sets all the clocks to a level. Gives whether the circuit has halted. */
  private drive(clocks: readonly SignalInfo[], level: number): boolean {
    const { inputs, program } = this.clockingOf(clocks);
    for (const input of inputs) input.write(level);
    this.runner.propagate();
    return program.view.getInt32(Control.Halt, true) !== 0;
  }

  private stepByEdges(cycles: number, clocks: readonly SignalInfo[], onEdge: (() => void) | undefined): void {
    let halted = this.runner.program.view.getInt32(Control.Halt, true) !== 0;
    for (let done = 0; done < cycles && !halted; done++) {
      halted = this.drive(clocks, 1);
      onEdge?.();
      halted = this.drive(clocks, 0) || halted;
      this.runner.cycles++;
      onEdge?.();
    }
  }
}

/** Compiles a circuit to WebAssembly, and runs it in this process. */
export const wasmEngine: Engine = {
  name: "wasm",
  load: (circuit, options) => new CompiledMachine(new Runner(circuit, options)),
};
