import { lower } from "@hdl/firrtl";
import type { Circuit } from "@hdl/ir";
import type { Machine } from "../api/engine.js";
import { type CoverCount, type Halt, SimulationFailure } from "../api/outcomes.js";
import type { MemoryInfo, SignalInfo, SimMemory, SimSignal, Value, Watcher } from "../api/signals.js";
import type { Simulator, SimulatorOptions, Snapshot } from "../api/simulator.js";
import { fail, shown } from "../errors.js";
import { wasmEngine } from "../runtime/machine.js";
import { randomBits, seededKey } from "../support/random.js";
import { Directory } from "./directory.js";
import { type HandleOwner, MemoryHandle, SignalHandle } from "./handles.js";
import { Printer } from "./printer.js";
import { nearPaths } from "./suggest.js";

type Clocks = string | readonly string[];

class CheckedSimulator implements Simulator, HandleOwner {
  readonly seed: number | undefined;
  readonly observesAll: boolean;
  readonly ports: readonly SignalInfo[];
  halt: Halt | undefined;
  /** The halt of the call in progress. */
  private newHalt: Halt | undefined;
  /** Whether a `step` with an `onEdge` is running. Its halt is not for the callback's pokes to take. */
  private isInStep = false;
  private readonly machine: Machine;
  private readonly directory: Directory;
  private readonly printer: Printer;
  private readonly signalHandles = new Map<string, SimSignal>();
  private readonly memoryHandles = new Map<string, SimMemory>();
  private readonly snapshots = new WeakMap<Snapshot, () => void>();
  private readonly usualClocks: readonly SignalInfo[];
  private namedClocks: readonly SignalInfo[] = [];

  constructor(
    readonly circuit: Circuit,
    options: SimulatorOptions,
  ) {
    const { seed, observe = "all", blackBoxes = {}, engine = wasmEngine } = options;
    this.seed = seed;
    this.observesAll = observe === "all";
    this.directory = new Directory(circuit);
    this.ports = this.directory.ports;
    this.printer = new Printer(options);
    const inputs = this.ports.filter(({ kind }) => kind === "input");
    const named = inputs.filter(({ path, width }) => path === "clock" && width === 1);
    this.usualClocks = named.length > 0 ? named : inputs.filter(({ type }) => type.kind === "clock");
    this.machine = engine.load(circuit, {
      seed,
      observe,
      blackBoxes,
      print: (bytes) => this.printer.print(bytes),
      halt: (halt) => {
        if (!this.newHalt || (this.newHalt.code === 0 && halt.code !== 0)) this.newHalt = halt;
      },
    });
    if (seed !== undefined && options.seedInputs) this.seedInputs(seed, inputs);
  }

  get cycle(): number {
    return this.machine.cycle;
  }

  signals(): readonly SignalInfo[] {
    return this.observesAll ? this.directory.signals() : this.ports;
  }

  memories(): readonly MemoryInfo[] {
    return this.observesAll ? this.directory.memories() : [];
  }

  signal(path: string): SimSignal {
    let handle = this.signalHandles.get(path);
    if (!handle) {
      const info = this.findSignal(path);
      handle = new SignalHandle(info, this.machine.signal(info), this);
      this.signalHandles.set(path, handle);
    }
    return handle;
  }

  memory(path: string): SimMemory {
    let handle = this.memoryHandles.get(path);
    if (!handle) {
      const info = this.directory.memory(String(path)) ?? this.unknown("memory", path, this.directory.memories());
      if (!this.observesAll) fail("not-observed", undefined, `reach \`${path}\``);
      handle = new MemoryHandle(info, this.machine.memory(info), this);
      this.memoryHandles.set(path, handle);
    }
    return handle;
  }

  peek(path: string): bigint {
    return this.signal(path).peek();
  }

  poke(path: string, value: Value): void {
    this.signal(path).poke(value);
  }

  together(pokes: () => void): void {
    if (typeof pokes !== "function") fail("bad-argument", undefined, "the pokes", "a function", shown(pokes));
    this.machine.together(pokes);
    this.checkHalt();
  }

  step(cycles = 1, clocks?: Clocks, onEdge?: () => void): Halt | undefined {
    if (!(typeof cycles === "number" && cycles >= 0 && Math.floor(cycles) === cycles)) {
      fail("bad-argument", undefined, "the number of cycles", "a whole number or Infinity", shown(cycles));
    }
    if (this.isInStep) fail("call-in-callback", undefined, "onEdge");
    const inputs = clocks === undefined ? this.usualClocks : this.findClocks(clocks);
    if (onEdge) this.stepWithCallback(cycles, inputs, onEdge);
    else this.machine.step(cycles, inputs);
    return this.checkHalt();
  }

  checkHalt(): Halt | undefined {
    const halt = this.newHalt;
    if (!halt || this.isInStep) return undefined;
    this.newHalt = undefined;
    this.halt = halt;
    if (halt.code !== 0) throw new SimulationFailure(halt);
    return halt;
  }

  watch(paths: readonly string[]): Watcher {
    if (!Array.isArray(paths)) fail("bad-argument", undefined, "what is watched", "a list of paths", shown(paths));
    return this.machine.watch(paths.map((path) => this.findSignal(path)));
  }

  covers(): readonly CoverCount[] {
    return this.machine.covers();
  }

  save(): Snapshot {
    const { cycle, halt } = this;
    const snapshot = Object.freeze({ cycle });
    const restore = this.machine.save();
    this.snapshots.set(snapshot, () => {
      restore();
      this.halt = halt;
    });
    return snapshot;
  }

  restore(snapshot: Snapshot): void {
    const restore = this.snapshots.get(snapshot);
    if (!restore) fail("bad-argument", undefined, "a snapshot", "one that this simulator saved", shown(snapshot));
    restore();
  }

  close(): void {
    this.printer.finish();
    this.machine.close();
  }

  private stepWithCallback(cycles: number, clocks: readonly SignalInfo[], onEdge: () => void): void {
    if (typeof onEdge !== "function") fail("bad-argument", undefined, "`onEdge`", "a function", shown(onEdge));
    this.isInStep = true;
    try {
      this.machine.step(cycles, clocks, onEdge);
    } finally {
      this.isInStep = false;
    }
  }

  private findSignal(path: string): SignalInfo {
    const info = this.directory.signal(String(path)) ?? this.unknown("signal", path, this.directory.signals());
    const isPort = info.scope.length === 0 && (info.kind === "input" || info.kind === "output");
    if (!isPort && !this.observesAll) fail("not-observed", undefined, `reach \`${path}\``);
    return info;
  }

  private unknown(what: string, path: string, known: readonly { readonly path: string }[]): never {
    const paths = known.map((each) => each.path);
    fail("unknown-signal", undefined, what, String(path), nearPaths(String(path), paths));
  }

  /** Gives the same list as last time for the same names, so that an engine can tell at a glance. */
  private findClocks(clocks: Clocks): readonly SignalInfo[] {
    const last = this.namedClocks;
    const single = typeof clocks === "string";
    if (!single && !Array.isArray(clocks))
      fail("bad-argument", undefined, "the clocks", "a path or a list of paths", shown(clocks));
    let same = last.length === (single ? 1 : clocks.length);
    for (let i = 0; same && i < last.length; i++) same = last[i]!.path === (single ? clocks : clocks[i]);
    if (same) return last;
    this.namedClocks = (single ? [clocks] : clocks).map((path) => {
      const { info } = this.signal(path);
      if (info.kind !== "input" || info.scope.length > 0 || info.width !== 1) fail("not-a-clock", info.location, path);
      return info;
    });
    return this.namedClocks;
  }

  private seedInputs(seed: number, inputs: readonly SignalInfo[]): void {
    this.together(() => {
      for (const { path, loweredName, type, width } of inputs) {
        if ((type.kind !== "uint" && type.kind !== "sint") || path === "clock" || path === "reset") continue;
        const bits = randomBits(seededKey(seed, loweredName), width);
        this.poke(path, type.kind === "sint" ? BigInt.asIntN(width, bits) : bits);
      }
    });
  }
}

/**
 * Checks, lowers and compiles a circuit, ready to run. Inputs start at 0. Signals that the caller has already had
 * optimised away, by lowering the circuit first, cannot be reached.
 *
 * @throws HdlError for a faulty circuit, or a black box that the engine cannot run.
 */
export function createSimulator(circuit: Circuit, options: SimulatorOptions = {}): Simulator {
  const { seed, observe, onWarning } = options;
  if (seed !== undefined && !Number.isSafeInteger(seed))
    fail("bad-argument", undefined, "the seed", "an integer", shown(seed));
  if (observe !== undefined && observe !== "all" && observe !== "ports")
    fail("bad-argument", undefined, "`observe`", '"all" or "ports"', shown(observe));
  return new CheckedSimulator(lower(circuit, { optimize: false, onWarning }), options);
}
