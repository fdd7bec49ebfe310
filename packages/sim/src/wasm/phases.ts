// Writes the function of each phase, and under it one for each word of flags, which runs the groups that are ready.
// V8 compiles and optimises a function at a time, so none may grow with the design but these lists of tests.

import { unguarded } from "../schedule/guards.js";
import { flagsPerWord, type Schedule } from "../schedule/schedule.js";
import { Op } from "../words/graph.js";
import { Assembler } from "./assembler.js";
import { fillFunction } from "./caches.js";
import { FlagWriter } from "./flags.js";
import { GroupWriter } from "./groups.js";
import { i32 } from "./instructions.js";
import type { Layout } from "./layout.js";
import type { ModuleWriter } from "./module.js";
import type { ValueWriter } from "./values.js";
import { divideRoutine, multiplyRoutine } from "./wide-routines.js";

/** How many groups one test skips when none of them is ready. A table of jumps would be predicted far worse. */
const groupsPerTest = 8;

/** A word's groups go on in another function past this size. Engines refuse a function of over 7 MB. */
const mostFunctionBytes = 2 ** 20;

export class PhaseWriter {
  private readonly flags: FlagWriter;
  private readonly groups: GroupWriter;
  private readonly wideRoutines = new Map<Op, number>();
  private readonly fills = new Map<number, number>();

  constructor(
    private readonly module: ModuleWriter,
    private readonly schedule: Schedule,
    private readonly layout: Layout,
    private readonly values: ValueWriter,
  ) {
    this.flags = new FlagWriter(layout, values);
    this.groups = new GroupWriter(schedule, layout, values, this.flags, (node) => this.routine(node));
    for (const [number, where] of layout.caches) {
      const cache = schedule.live.circuit.caches[number]!;
      this.fills.set(number, module.add(fillFunction(schedule.graph, values, cache, where)));
    }
  }

  /** The function that runs a phase. */
  write(phase: number): Assembler {
    const { layout, schedule } = this;
    const a = new Assembler();
    const [dirty, enabled] = [a.local(i32), a.local(i32)];
    for (let word = schedule.phaseStarts[phase]!; word < schedule.phaseStarts[phase + 1]!; word++) {
      for (const part of this.word(word)) {
        a.read(layout.dirty(word)).tee(dirty).read(layout.enabled(word)).tee(enabled).op(i32.and).if();
        a.get(dirty).get(enabled).call(part).end();
      }
    }
    return a;
  }

  private routine(node: number): number {
    const g = this.schedule.graph;
    const op = g.op(node);
    if (op === Op.Recall) return this.fills.get(g.parameter(node))!;
    if (!this.wideRoutines.has(op)) {
      this.wideRoutines.set(op, this.module.add(op === Op.WideMultiply ? multiplyRoutine() : divideRoutine()));
    }
    return this.wideRoutines.get(op)!;
  }

  /**
   * Adds the functions that run a word's groups from a bit on: nearly always one. Each is given the dirty and the enabled
   * flags, and stores them when it is done.
   */
  private word(word: number, from = 0): number[] {
    const { layout, schedule } = this;
    const a = new Assembler(2);
    const own = { word, dirty: 0, enabled: 1 };
    this.values.startFunction(a);
    this.flags.own = own;
    const first = word * flagsPerWord;
    let [count, guarded] = [0, 0];
    for (; count < flagsPerWord && schedule.members.count(first + count) > 0; count++) {
      if (schedule.guardOf[first + count] !== unguarded) guarded |= 1 << count;
    }
    const pushReady = (bits: number) => {
      a.get(own.dirty);
      if (bits & guarded) a.get(own.enabled).op(i32.and);
      return a.int(bits).op(i32.and);
    };
    let bit = from;
    const hasMore = () => bit < count && a.code.length < mostFunctionBytes;
    while (hasMore()) {
      pushReady((2 ** groupsPerTest - 1) << bit).if();
      for (const end = bit + groupsPerTest; bit < end && hasMore(); bit++) {
        // With the groups out of line, their tests lie side by side and cost few cache lines to pass.
        pushReady(1 << bit).ifSeldom();
        a.get(own.dirty)
          .int(1 << bit)
          .op(i32.xor)
          .set(own.dirty);
        this.groups.write(first + bit);
        a.end();
      }
      a.end();
    }
    a.int(0).get(own.dirty).store(i32, 4, layout.dirty(word));
    a.int(0).get(own.enabled).store(i32, 4, layout.enabled(word));
    return [this.module.add(a), ...(bit < count ? this.word(word, bit) : [])];
  }
}
