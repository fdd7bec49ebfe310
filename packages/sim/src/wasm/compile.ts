// Writes the module: a function for each word of flags, one for each phase, and those that the host calls.

import { unguarded } from "../schedule/guards.js";
import { settling } from "../schedule/phases.js";
import { flagsPerWord, type Schedule, triggerFlag } from "../schedule/schedule.js";
import { tuning } from "../schedule/tuning.js";
import { Op } from "../words/graph.js";
import { Assembler } from "./assembler.js";
import { fillFunction } from "./caches.js";
import { FlagWriter } from "./flags.js";
import { GroupWriter } from "./groups.js";
import { Instruction, i32 } from "./instructions.js";
import { Control, type Layout } from "./layout.js";
import { hostFunction, ModuleWriter } from "./module.js";
import { ValueWriter } from "./values.js";
import { divideRoutine, multiplyRoutine } from "./wide-routines.js";

/** What the module exports, besides a `step` function for each clock. */
export interface Exports {
  readonly memory: WebAssembly.Memory;
  /** Brings the watched values and the triggers up to date. */
  settle(): void;
  /** Settles, and runs the domains whose triggers have risen, until nothing changes. */
  propagate(): void;
}

/** The name of the function that runs a given number of cycles, at least 1, of a clock that starts low. */
export function stepName(clock: number): string {
  return `step${clock}`;
}

class Compiler {
  readonly module = new ModuleWriter();
  private readonly values: ValueWriter;
  private readonly flags: FlagWriter;
  private readonly groups: GroupWriter;
  private readonly routines = new Map<Op, number>();
  private readonly fills = new Map<number, number>();
  private readonly phaseFunctions: number[] = [];
  private readonly propagate: number;

  constructor(
    private readonly schedule: Schedule,
    private readonly layout: Layout,
    /** The number of black boxes. */
    private readonly models: number,
  ) {
    this.values = new ValueWriter(schedule, layout);
    this.flags = new FlagWriter(layout, this.values);
    this.groups = new GroupWriter(schedule, layout, this.values, this.flags, (node) => this.routine(node));
    for (const [number, where] of layout.caches) {
      const fill = fillFunction(schedule.graph, this.values, schedule.live.circuit.caches[number]!, where);
      this.fills.set(number, this.module.add(fill));
    }
    for (let phase = 0; phase <= schedule.live.domains.length; phase++) {
      this.phaseFunctions.push(this.module.add(this.phase(phase), phase === settling ? "settle" : undefined));
    }
    this.propagate = this.module.add(this.propagation(), "propagate");
  }

  private routine(node: number): number {
    const op = this.schedule.graph.op(node);
    if (op === Op.Recall) return this.fills.get(this.schedule.graph.parameter(node))!;
    if (!this.routines.has(op)) {
      this.routines.set(op, this.module.add(op === Op.WideMultiply ? multiplyRoutine() : divideRoutine()));
    }
    return this.routines.get(op)!;
  }

  private start(parameters = 0): Assembler {
    this.values.startFunction(new Assembler(parameters));
    this.flags.own = undefined;
    return this.values.a;
  }

  /** Runs the groups of one word that are dirty and enabled. It is given those two words of flags. */
  private word(word: number): Assembler {
    const { layout, schedule } = this;
    const a = this.start(2);
    const own = { word, dirty: 0, enabled: 1 };
    this.flags.own = own;
    const first = word * flagsPerWord;
    let count = 0;
    while (count < flagsPerWord && schedule.members.count(first + count) > 0) count++;
    let guarded = 0;
    for (let bit = 0; bit < count; bit++) if (schedule.guardOf[first + bit] !== unguarded) guarded |= 1 << bit;
    const ifReady = (bits: number, rare: boolean) => {
      a.get(own.dirty);
      if (bits & guarded) a.get(own.enabled).op(i32.and);
      a.int(bits).op(i32.and);
      if (rare) a.hints.push(a.code.length);
      a.if();
    };
    for (let from = 0; from < count; from += tuning.dispatch) {
      const to = Math.min(count, from + tuning.dispatch);
      if (count > tuning.dispatch) ifReady(((1 << (to - from)) - 1) << from, (tuning.hint & 1) > 0);
      for (let bit = from; bit < to; bit++) {
        ifReady(1 << bit, (tuning.hint & 2) > 0);
        a.get(own.dirty)
          .int(1 << bit)
          .op(i32.xor)
          .set(own.dirty);
        this.groups.write(first + bit);
        a.end();
      }
      if (count > tuning.dispatch) a.end();
    }
    a.int(0).get(own.dirty).store(i32, 4, layout.dirty(word));
    return a.int(0).get(own.enabled).store(i32, 4, layout.enabled(word));
  }

  private phase(phase: number): Assembler {
    const { layout, schedule } = this;
    const a = new Assembler();
    const [dirty, enabled] = [a.local(i32), a.local(i32)];
    for (let word = schedule.phaseStarts[phase]!; word < schedule.phaseStarts[phase + 1]!; word++) {
      a.read(layout.dirty(word)).tee(dirty).read(layout.enabled(word)).tee(enabled).op(i32.and).if();
      a.get(dirty)
        .get(enabled)
        .call(this.module.add(this.word(word)))
        .end();
    }
    return a;
  }

  private reportEvents(a: Assembler): void {
    if (this.layout.events.size > 0) a.read(Control.Pending).if().call(hostFunction("report")).end();
  }

  private propagation(): Assembler {
    const { layout, values, models } = this;
    const { domains } = this.schedule.live;
    const a = this.start();
    const [rounds, level] = [a.local(i32), a.local(i32)];
    const mostRounds = 1000 + 4 * (domains.length + models);
    a.loop().get(rounds).int(1).op(i32.add).tee(rounds).int(mostRounds).op(i32.gt);
    a.if().call(hostFunction("unsettled")).end();
    a.call(this.phaseFunctions[settling]!);
    if (models > 0) a.call(hostFunction("updateModels")).branchIf(0);
    a.read(layout.dirty(triggerFlag)).op(i32.eqz).if().op(Instruction.Return).end();
    a.int(0).int(0).store(i32, 4, layout.dirty(triggerFlag));
    // Every trigger is sampled before any domain runs, since one may write another's trigger.
    domains.forEach(({ trigger }, position) => {
      const last = layout.levels + position * 2;
      a.int(0);
      values.push(trigger, i32).tee(level).read(last, i32, 1).op(i32.gt);
      a.store(i32, 1, last + 1);
      a.int(0).get(level).store(i32, 1, last);
    });
    for (let position = 0; position < domains.length; position++) {
      a.read(layout.levels + position * 2 + 1, i32, 1).if();
      a.call(this.phaseFunctions[position + 1]!).end();
    }
    this.reportEvents(a);
    return a.branch(0).end();
  }

  /** Whether nothing sees a clock but the rising edge of one domain, so that its level need never change. */
  private isPlain(clock: number): boolean {
    const { schedule } = this;
    const triggered = schedule.live.domains.filter(({ trigger }) => schedule.graph.source(trigger) === clock);
    return (
      this.models === 0 &&
      schedule.notices(clock).every(({ word }) => word === triggerFlag) &&
      triggered.every(({ trigger, isReset }) => trigger === clock && !isReset)
    );
  }

  step(clock: number): Assembler {
    const { layout } = this;
    const a = this.start(1);
    const [wanted, done] = [0, a.local(i32)];
    a.call(this.propagate).loop();
    if (this.isPlain(clock)) {
      const position = this.schedule.live.domains.findIndex(({ trigger }) => trigger === clock);
      if (position >= 0) a.call(this.phaseFunctions[position + 1]!);
      this.reportEvents(a);
      a.call(this.propagate);
    } else {
      for (const level of [1, 0]) {
        a.int(0).int(level).store(i32, 1, layout.address[clock]!);
        this.flags.send(this.schedule.notices(clock));
        a.call(this.propagate);
      }
    }
    a.int(0).get(done).int(1).op(i32.add).tee(done).store(i32, 4, Control.Cycles);
    return a.get(done).get(wanted).op(i32.lt).read(Control.Halt).op(i32.eqz).op(i32.and).branchIf(0).end();
  }
}

/** The bytes of the module for a scheduled circuit. `clocks` are the inputs that get a `step` function. */
export function compile(
  schedule: Schedule,
  layout: Layout,
  clocks: readonly number[],
  models: number,
): Uint8Array<ArrayBuffer> {
  const compiler = new Compiler(schedule, layout, models);
  for (const clock of clocks) compiler.module.add(compiler.step(clock), stepName(clock));
  return compiler.module.finish(layout.size);
}
