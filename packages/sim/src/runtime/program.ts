// One compilation of a netlist, running: the module's instance, and the way to each value in its memory.

import { fail } from "../errors.js";
import type { Netlist } from "../netlist/netlist.js";
import { optimize } from "../optimize/optimize.js";
import { unguarded } from "../schedule/guards.js";
import { dead } from "../schedule/phases.js";
import { flagsPerWord, Schedule, triggerFlag } from "../schedule/schedule.js";
import { compile, type Exports, stepName } from "../wasm/compile.js";
import { Control, Layout, nowhere } from "../wasm/layout.js";
import type { Host } from "../wasm/module.js";
import type { Event, WordCircuit } from "../words/circuit.js";
import { Op, type WordGraph } from "../words/graph.js";
import { Liveness } from "../words/liveness.js";
import { type Request, translate } from "../words/translate.js";
import { Cell, fromLimbs, Notifier, StoredMemory, StoredValue } from "./stored.js";
import { DenseArray, SparseArray, type WordArray } from "./word-arrays.js";

/** What to compile. */
export interface ProgramRequest extends Request {
  /** The inputs that get a loop of their own. They are watched. */
  readonly clocks: readonly number[];
  /** The number of black boxes. */
  readonly models: number;
}

function instantiate(bytes: Uint8Array<ArrayBuffer>, host: Host): Exports {
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(bytes), { host: { ...host } }).exports as unknown as Exports;
  } catch (error) {
    const isRefusal = error instanceof RangeError || error instanceof WebAssembly.CompileError;
    if (isRefusal) fail("compilation-refused", undefined, error.message);
    throw error;
  }
}

export class Program {
  readonly exports: Exports;
  readonly view: DataView;
  private readonly circuit: WordCircuit;
  private readonly g: WordGraph;
  private readonly schedule: Schedule;
  private readonly layout: Layout;
  private readonly sparse = new Map<number, WordArray>();
  private readonly values = new Map<number, StoredValue>();
  private readonly memories = new Map<number, StoredMemory>();
  private readonly counts = new Map<number, Cell>();
  private triggerCone: Uint8Array | undefined;

  constructor(
    private readonly netlist: Netlist,
    request: ProgramRequest,
    host: Pick<Host, "report" | "updateModels" | "unsettled">,
  ) {
    this.circuit = optimize(translate(netlist, request));
    this.g = this.circuit.graph;
    this.schedule = new Schedule(new Liveness(this.circuit));
    this.layout = new Layout(this.schedule);
    const clocks = request.clocks.map((clock) => this.circuit.storage.get(clock)![0]!);
    const bytes = compile(this.schedule, this.layout, clocks, request.models);
    const imports: Host = {
      ...host,
      readHalf: (memory, address, half) => this.sparse.get(memory)!.readHalf(address, half),
      writeWord: (memory, address, low, high) => this.sparse.get(memory)!.write(address, low, high),
    };
    this.exports = instantiate(bytes, imports);
    this.view = new DataView(this.exports.memory.buffer);
    this.initialise();
  }

  /** The inputs, registers and memories of the netlist that have a place here. */
  storage(): number[] {
    const { phase } = this.schedule.phases;
    return [...this.circuit.storage]
      .filter(([, limbs]) => limbs.some((limb) => this.g.isStorage(limb) && phase[limb] !== dead))
      .map(([node]) => node);
  }

  /** An input, a register or a watched node of the netlist. */
  value(node: number): StoredValue | undefined {
    let value = this.values.get(node);
    if (value) return value;
    const limbs = this.circuit.storage.get(node) ?? this.circuit.watched.get(node);
    if (!limbs) return undefined;
    value = new StoredValue(
      limbs.map((limb) => this.cell(limb)),
      this.netlist.width(node),
    );
    this.values.set(node, value);
    return value;
  }

  memory(node: number): StoredMemory {
    let memory = this.memories.get(node);
    if (memory) return memory;
    const limbs = this.circuit.storage.get(node)!;
    memory = new StoredMemory(
      limbs.map((limb) => this.words(limb)),
      limbs.map((limb) => this.notifier(limb)),
    );
    this.memories.set(node, memory);
    return memory;
  }

  /** The count of a cover statement of the netlist. */
  count(cover: number): Cell {
    const sink = this.circuit.covers.get(cover) ?? -1;
    if (!this.counts.has(cover)) {
      const [view, address] =
        sink < 0 ? [new DataView(new ArrayBuffer(8)), 0] : [this.view, this.layout.address[sink]!];
      this.counts.set(cover, new Cell(view, address, 8));
    }
    return this.counts.get(cover)!;
  }

  /** The function that runs cycles of an input, if it was asked for. */
  stepper(clock: number): ((cycles: number) => void) | undefined {
    const name = stepName(this.circuit.storage.get(clock)![0]!);
    return (this.exports as unknown as Record<string, (cycles: number) => void>)[name];
  }

  /** Whether a change of an input or register can reach a clock or an asynchronous reset without an edge between. */
  reachesTrigger(node: number): boolean {
    const { g } = this;
    if (!this.triggerCone) {
      const cone = new Uint8Array(g.size);
      for (const { trigger } of this.schedule.live.domains) cone[trigger] = 1;
      for (let user = g.size - 1; user >= 0; user--) {
        if (cone[user]) for (let at = g.starts[user]!; at < g.ends[user]!; at++) cone[g.pool[at]!] = 1;
      }
      this.triggerCone = cone;
    }
    return this.circuit.storage.get(node)?.some((limb) => this.triggerCone![limb] === 1) ?? false;
  }

  /** Takes the triggers' present levels as their last, so that none rises. Active resets rise if `applyResets`. */
  forgetEdges(applyResets: boolean): void {
    const { g, layout, view } = this;
    this.schedule.live.domains.forEach(({ trigger, isReset }, position) => {
      const level = this.cell(g.source(trigger)).low() ^ (g.op(trigger) === Op.Not ? 1 : 0);
      view.setUint8(layout.levels + position * 2, isReset && applyResets ? 0 : level);
    });
    view.setInt32(layout.dirty(triggerFlag), 1, true);
  }

  /** Empties the queue, and gives each event in it with its values, in the order in which they are to be handled. */
  takeEvents(): { event: Event; values: bigint[] }[] {
    const { view, layout } = this;
    const pending = view.getInt32(Control.Pending, true);
    view.setInt32(Control.Pending, 0, true);
    const numbers = Array.from({ length: pending }, (_, i) => view.getInt32(layout.queue + i * 4, true));
    return numbers
      .sort((a, b) => a - b)
      .map((number) => {
        const event = this.circuit.events[number]!;
        let next = layout.events.get(number)!;
        const values = event.limbCounts.map((count) => {
          const start = next;
          next += count * 8;
          return fromLimbs(count, (i) => view.getBigUint64(start + i * 8, true));
        });
        return { event, values };
      });
  }

  /** Copies everything that it holds, and gives a function that goes back to that. */
  save(): () => void {
    const bytes = new Uint8Array(this.view.buffer);
    const saved = bytes.slice();
    const arrays = Array.from(this.sparse.values(), (array) => [array, array.clone()] as const);
    return () => {
      bytes.set(saved);
      for (const [array, copy] of arrays) array.assign(copy);
    };
  }

  /** Every value starts as 0 and every group as dirty. */
  private initialise(): void {
    const { g, schedule, layout, view } = this;
    schedule.guardOf.forEach((guard, flag) => {
      if (schedule.members.count(flag) === 0) return;
      const word = Math.floor(flag / flagsPerWord);
      const set = (address: number) => view.setInt32(address, view.getInt32(address, true) | (1 << flag), true);
      set(layout.dirty(word));
      if (guard === unguarded || (guard & 1) === 1) set(layout.enabled(word));
    });
    for (const [table, { address, bytes }] of layout.tables) {
      const entries = g.tables[table]!;
      const words = new DenseArray(new Uint8Array(view.buffer, address, entries.length * bytes), bytes);
      entries.forEach((entry, position) => {
        if (g.isConstant(entry))
          words.write(position, Number(g.value(entry) & 0xffffffffn), Number(g.value(entry) >> 32n));
      });
    }
    for (const node of layout.hostMemories) this.sparse.set(node, new SparseArray());
  }

  /** A change from outside also wakes the node's writers, which may have to undo it. */
  private notifier(node: number): Notifier {
    const { schedule } = this;
    const writers = schedule.phases.phase[node] === dead ? [] : schedule.phases.writers.of(node);
    return new Notifier(this.view, this.layout, schedule.notices(node, writers));
  }

  private cell(node: number): Cell {
    const { g, layout } = this;
    if (g.isConstant(node)) return Cell.constant(g.value(node));
    const notifier = g.op(node) === Op.State ? this.notifier(node) : undefined;
    // A limb that nothing reads has no place, though the rest of its register may.
    if (layout.address[node] === nowhere) return new Cell(new DataView(new ArrayBuffer(8)), 0, 8, notifier);
    return new Cell(this.view, layout.address[node]!, layout.bytes[node]!, notifier);
  }

  private words(memory: number): WordArray {
    const [address, bytes] = [this.layout.address[memory]!, this.layout.bytes[memory]!];
    if (address === nowhere) return this.sparse.get(memory) ?? new SparseArray();
    return new DenseArray(new Uint8Array(this.view.buffer, address, bytes * 2 ** this.g.parameter(memory)), bytes);
  }
}
