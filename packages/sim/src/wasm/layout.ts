// Gives an address to everything that the compiled code keeps in memory, in the order in which it is used.

import { addressWidth } from "@hdl/ir";
import { dead } from "../schedule/phases.js";
import type { Schedule } from "../schedule/schedule.js";
import type { Cache } from "../words/circuit.js";
import { Op } from "../words/graph.js";
import { logicOf } from "./caches.js";

/** The addresses of the 32-bit cells through which the code and the host talk. */
export enum Control {
  /** Set by the host to end a run after the current cycle. */
  Halt = 0,
  /** The cycles that the current run has completed. */
  Cycles = 4,
  /** The number of events waiting in the queue. */
  Pending = 8,
}

const flagsStart = 16;

/** A memory larger than this is kept by the host, a page at a time as it is used. */
const mostBytesInOneMemory = 2 ** 26;

/** So is any that would take the memories' total past this. */
const mostBytesInMemories = 2 ** 29;

/** A cache has up to 2 to this power entries, which holds the instructions of most loops. */
const cacheIndexBits = 9;

/** Once this much is in use, further caches get two entries. */
const mostBytesBeforeCache = 2 ** 26;

/** The address of a node that has none. */
export const nowhere = 0;

/** The bytes that a value of a width takes. */
export function bytesFor(width: number): number {
  return width <= 8 ? 1 : width <= 16 ? 2 : width <= 32 ? 4 : 8;
}

/** Where a table is. Like a memory, it has room for every index of its width. */
export interface TableLayout {
  readonly address: number;
  readonly indexBits: number;
  /** The bytes in one entry. */
  readonly bytes: number;
}

/** Where a cache is. An entry has a tag of 8 bytes, then the results. */
export interface CacheLayout {
  readonly address: number;
  readonly indexBits: number;
  readonly entryBytes: number;
  readonly results: readonly { readonly offset: number; readonly bytes: number }[];
}

export class Layout {
  /** Where each node's value is, or its words, its count or its operands. A memory that the host keeps is `nowhere`. */
  readonly address: Int32Array;
  /** The bytes in each stored value, or in each word of a memory. */
  readonly bytes: Uint8Array;
  readonly tables = new Map<number, TableLayout>();
  readonly caches = new Map<number, CacheLayout>();
  /** Where the values of each event are, 8 bytes a limb. */
  readonly events = new Map<number, number>();
  /** The numbers of the events that have happened, 4 bytes each. */
  readonly queue: number;
  /** For each domain, a byte with its trigger's last level, then a byte that says whether it just rose. */
  readonly levels: number;
  /** The memories that the host keeps. */
  readonly hostMemories: number[] = [];
  size: number;
  private memoryBytes = 0;

  constructor(private readonly schedule: Schedule) {
    const { graph: g, phases, members } = schedule;
    const { circuit, domains, roots } = schedule.live;
    this.address = new Int32Array(g.size);
    this.bytes = new Uint8Array(g.size);
    this.size = flagsStart + schedule.wordCount * 8;
    this.levels = this.allocate(2, domains.length);
    const tasks = members.items.subarray(0, members.start.at(-1));
    for (const task of tasks) if (g.op(task) === Op.Lookup) this.placeTable(task);
    for (const task of tasks) {
      const op = g.op(task);
      if (op === Op.WideMultiply || op === Op.WideDivide) this.place(task, 8, g.operandCount(task) * 3);
      else if (op === Op.Write) this.placeValue(g.parameter(task));
      else if (op === Op.Count) this.place(task, 8, 1);
      else if (schedule.hasListeners(task)) this.placeValue(task);
    }
    for (const root of roots) if (!g.isConstant(root)) this.placeValue(root);
    for (const task of tasks) {
      if (g.op(task) === Op.Recall) this.placeCache(g.parameter(task), circuit.caches[g.parameter(task)]!);
      if (g.op(task) !== Op.Report) continue;
      this.place(task, 8, g.operandCount(task) - 1);
      this.events.set(g.parameter(task), this.address[task]!);
    }
    this.queue = this.allocate(4, circuit.events.length);
    // In the netlist's order, so that every compilation of it leaves the same memories to the host.
    const storage = [...circuit.storage]
      .sort(([a], [b]) => a - b)
      .flatMap(([, limbs]) => limbs)
      .filter((node) => phases.phase[node] !== dead);
    for (const node of circuit.internal) if (phases.phase[node] !== dead) storage.push(node);
    for (const node of storage) if (g.op(node) === Op.State) this.placeValue(node);
    for (const node of new Set(storage)) if (g.op(node) === Op.Memory) this.placeMemory(node);
  }

  dirty(word: number): number {
    return flagsStart + word * 4;
  }

  enabled(word: number): number {
    return flagsStart + (this.schedule.wordCount + word) * 4;
  }

  private allocate(bytes: number, count: number): number {
    const address = Math.ceil(this.size / bytes) * bytes;
    this.size = address + bytes * count;
    return address;
  }

  private place(node: number, bytes: number, count: number): void {
    this.address[node] = this.allocate(bytes, count);
    this.bytes[node] = bytes;
  }

  private placeValue(node: number): void {
    if (this.address[node] === nowhere) this.place(node, bytesFor(this.schedule.graph.width(node)), 1);
  }

  private placeTable(lookup: number): void {
    const g = this.schedule.graph;
    const table = g.parameter(lookup);
    if (this.tables.has(table)) return;
    const bytes = bytesFor(g.width(lookup));
    const indexBits = addressWidth(g.tables[table]!.length);
    const address = this.allocate(bytes, 2 ** indexBits);
    this.tables.set(table, { address, indexBits, bytes });
    g.tables[table]!.forEach((entry, position) => {
      if (g.isConstant(entry)) return;
      this.address[entry] = address + position * bytes;
      this.bytes[entry] = bytes;
    });
  }

  private placeCache(number: number, cache: Cache): void {
    const g = this.schedule.graph;
    for (const node of logicOf(g, cache)) if (g.op(node) === Op.Lookup) this.placeTable(node);
    const results = cache.results.map((result) => ({ offset: 0, bytes: bytesFor(g.width(result)) }));
    let size = 8;
    for (const result of results.toSorted((a, b) => b.bytes - a.bytes)) {
      result.offset = size;
      size += result.bytes;
    }
    const indexBits = Math.min(g.width(cache.key), this.size < mostBytesBeforeCache ? cacheIndexBits : 1);
    const entryWords = Math.ceil(size / 8);
    const address = this.allocate(8, entryWords << indexBits);
    this.caches.set(number, { address, indexBits, entryBytes: entryWords * 8, results });
  }

  /** A memory has room for every address, so that no read needs a check. The words past its depth stay 0. */
  private placeMemory(memory: number): void {
    const g = this.schedule.graph;
    const [bytes, words] = [bytesFor(g.width(memory)), 2 ** g.parameter(memory)];
    this.bytes[memory] = bytes;
    if (bytes * words <= mostBytesInOneMemory && this.memoryBytes + bytes * words <= mostBytesInMemories) {
      this.place(memory, bytes, words);
      this.memoryBytes += bytes * words;
    } else this.hostMemories.push(memory);
  }
}
