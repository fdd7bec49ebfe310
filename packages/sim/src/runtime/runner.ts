// Keeps a circuit running across compilations. The first compilation keeps only the ports current; forcing, watching
// and frequent peeking each ask for another, into which the state is carried.

import type { Circuit } from "@hdl/ir";
import type { EngineOptions } from "../api/engine.js";
import { fail } from "../errors.js";
import { type FlatCircuit, flatten } from "../netlist/flatten.js";
import { type Force, insertForce } from "../netlist/forces.js";
import { Interpreter } from "../netlist/interpret.js";
import { splitLoops } from "../netlist/split-loops.js";
import { mostRounds } from "../wasm/compile.js";
import { Control } from "../wasm/layout.js";
import { Effects } from "./effects.js";
import { Program } from "./program.js";
import { hasFirstValue, readState, startState, undefinedBits, writeState } from "./state.js";

/** Compiling takes about as long as interpreting this many nodes, plus this many for each node of the netlist. */
const compileCost = { fixed: 20_000, perNode: 4 };

/** A circuit up to this size is compiled at its first use, since a test most often starts by asking to watch more. */
const mostDeferredNodes = 20_000;

export class Runner {
  readonly flat: FlatCircuit;
  readonly effects: Effects;
  readonly forces = new Map<number, Force>();
  /** The cycles complete before the current run of the compiled loop. */
  cycles = 0;
  /** Whether anything has been written that the circuit has yet to see. */
  stale = false;
  /** Whether writes wait, even those that may make an edge. */
  batching = false;
  /** The writes of a batch that may make an edge, oldest first, each with the bits that it replaced. */
  private waiting: { readonly node: number; readonly before: number | bigint }[] | undefined;
  private inCallback = false;
  private compiled: Program | undefined;
  private interpreter: Interpreter | undefined;
  private readonly watched = new Set<number>();
  private readonly peeked = new Set<number>();
  private readonly clocks: number[] = [];

  constructor(
    circuit: Circuit,
    private readonly options: EngineOptions,
  ) {
    this.flat = flatten(circuit, options.observe === "all" || options.seed !== undefined);
    this.effects = new Effects(this.flat, circuit.top, options);
    const top = circuit.modules.find(({ name }) => name === circuit.top)!;
    top.ports.forEach(({ name, direction, type }, node) => {
      this.watched.add(node);
      const isClock = type.kind === "clock" || (name === "clock" && this.flat.netlist.width(node) === 1);
      if (direction === "input" && isClock) this.clocks.push(node);
    });
    if (options.observe === "ports" || this.flat.netlist.size > mostDeferredNodes) this.start();
  }

  get program(): Program {
    return this.compiled ?? this.start();
  }

  /** The cycles that are complete. */
  get cycle(): number {
    return this.cycles + (this.compiled?.view.getInt32(Control.Cycles, true) ?? 0);
  }

  /** The node that a signal's readers see. */
  visible(node: number): number {
    return this.forces.get(node)?.result ?? node;
  }

  /** Lets the circuit see what has been written. */
  propagate(): void {
    this.changed();
    this.waiting = undefined;
    // A peek from a callback must not start the next edge.
    if (this.inCallback) this.program.exports.settle();
    else this.program.exports.propagate();
    this.stale = false;
  }

  /** Refuses what would disturb the compiled code while it is waiting on a callback. */
  checkIdle(): void {
    if (this.inCallback) fail("call-in-callback", undefined);
  }

  /** Notes that state may have changed. */
  changed(): void {
    this.stale = true;
    this.interpreter?.forget();
  }

  /** Notes a write, which the circuit sees at once if it may make an edge. */
  wrote(mayTrigger: boolean): void {
    if (mayTrigger && !this.batching) this.propagate();
    else this.changed();
  }

  /** Makes a write that may make an edge, without letting the circuit see it yet. */
  writeTrigger(node: number, bits: number | bigint): void {
    const value = this.program.value(node)!;
    const before = value.read();
    if (!value.write(bits)) return;
    this.changed();
    if (!this.batching) return;
    if (this.waiting) this.waiting.push({ node, before });
    else this.waiting = [{ node, before }];
  }

  forgetWaiting(): void {
    this.waiting = undefined;
  }

  /** The bits of a node that the compiled code does not keep. Once that has cost enough, it is made to. */
  interpret(node: number): bigint {
    const interpreter = this.interpreter!;
    const bits = interpreter.evaluate(this.visible(node));
    this.peeked.add(node);
    const isCostly = interpreter.work > compileCost.fixed + compileCost.perNode * this.flat.netlist.size;
    if (isCostly && !this.inCallback) this.watch([...this.peeked]);
    return bits;
  }

  /** Makes the compiled code keep nodes current. */
  watch(nodes: readonly number[]): void {
    this.checkIdle();
    for (const node of nodes) this.watched.add(node);
    if (nodes.some((node) => !this.program.value(this.visible(node)))) this.recompile();
  }

  forceOf(node: number): Force {
    if (!this.forces.has(node)) this.recompile(() => this.forces.set(node, insertForce(this.flat.netlist, node)));
    return this.forces.get(node)!;
  }

  save(): () => void {
    this.checkIdle();
    if (this.stale) this.propagate();
    const { cycles } = this;
    // With only the ports observed there is one compilation, whose state no longer matches the netlist's.
    const restoreState = this.options.observe === "ports" ? this.program.save() : this.saveState();
    const restoreModels = this.effects.saveModels();
    return () => {
      this.checkIdle();
      this.cycles = cycles;
      restoreModels();
      restoreState();
      this.resume(false);
    };
  }

  /** Copies the state, and gives a function that writes it into whichever compilation is then running. */
  private saveState(): () => void {
    const state = readState(this.program, this.flat.netlist, this.effects.covers);
    return () => writeState(this.program, this.flat.netlist, state);
  }

  /** Runs the user's code from inside the compiled code, which has changed state before and will again after. */
  private callBack<T>(callback: () => T): T {
    this.inCallback = true;
    this.changed();
    try {
      return callback();
    } finally {
      this.inCallback = false;
      this.changed();
    }
  }

  private start(): Program {
    this.compile();
    startState(this.program, this.flat, this.options.seed);
    this.resume(true);
    return this.program;
  }

  private compile(): void {
    const { flat, effects, options } = this;
    const netlist = splitLoops(flat.netlist);
    const invalid = (node: number) => undefinedBits(flat, options.seed, node);
    const request = {
      watched: Array.from(this.watched, (node) => this.visible(node)),
      keepState: options.observe === "all",
      invalid,
      startsAtZero: (node: number) => options.seed === undefined && !hasFirstValue(netlist, node),
      clocks: this.clocks,
      models: effects.blackBoxes.size,
    };
    const program: Program = new Program(netlist, request, {
      report: () => this.callBack(() => effects.report(program, this.cycle)),
      updateModels: () => Number(this.callBack(() => effects.updateModels(program))),
      unsettled: () => fail("unsettled", undefined, "its clocks, resets or black boxes keep changing one another"),
    });
    this.compiled = program;
    this.interpreter = new Interpreter(netlist, {
      state: (node) => program.value(node)!.bits(),
      invalid,
      word: (memory, address) => program.memory(memory).read(address),
    });
  }

  private recompile(change?: () => void): void {
    // An edge cannot be carried over, so a batch's writes are taken back and made again: they stay one change.
    const { waiting = [], program } = this;
    const written = waiting.map(({ node }) => ({ node, bits: program.value(node)!.read() }));
    for (const { node, before } of waiting.reverse()) program.value(node)!.write(before);
    if (this.stale) this.propagate();
    const restoreState = this.saveState();
    change?.();
    this.compile();
    restoreState();
    this.resume(false);
    for (const { node, bits } of written) this.writeTrigger(node, bits);
  }

  /** Starts from state that the host has written, with no edge of any clock. */
  private resume(applyResets: boolean): void {
    const { program, effects } = this;
    const updateModels = () => this.callBack(() => effects.updateModels(program));
    program.exports.settle();
    // A change may pass through one model many times. If it never ends, `propagate` says so.
    for (let left = mostRounds(effects.blackBoxes.size); left > 0 && updateModels(); left--) program.exports.settle();
    program.forgetEdges(applyResets);
    this.propagate();
  }
}
