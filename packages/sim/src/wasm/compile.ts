// Writes the module, with the functions that the host calls to settle a circuit and to run its clocks.

import { settling } from "../schedule/phases.js";
import { type Schedule, triggerFlag } from "../schedule/schedule.js";
import { Assembler } from "./assembler.js";
import { FlagWriter } from "./flags.js";
import { Instruction, i32 } from "./instructions.js";
import { Control, type Layout } from "./layout.js";
import { hostFunction, ModuleWriter } from "./module.js";
import { PhaseWriter } from "./phases.js";
import { ValueWriter } from "./values.js";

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

/** How many rounds of changes a number of domains and black boxes may take before they count as never settling. */
export function mostRounds(parts: number): number {
  return 1000 + 4 * parts;
}

class Compiler {
  readonly module = new ModuleWriter();
  private readonly values: ValueWriter;
  private readonly phaseFunctions: number[] = [];
  private readonly propagate: number;

  constructor(
    private readonly schedule: Schedule,
    private readonly layout: Layout,
    /** The number of black boxes. */
    private readonly models: number,
  ) {
    this.values = new ValueWriter(schedule, layout);
    const phases = new PhaseWriter(this.module, schedule, layout, this.values);
    for (let phase = 0; phase <= schedule.live.domains.length; phase++) {
      this.phaseFunctions.push(this.module.add(phases.write(phase), phase === settling ? "settle" : undefined));
    }
    this.propagate = this.module.add(this.propagation(), "propagate");
  }

  private start(parameters = 0): Assembler {
    this.values.startFunction(new Assembler(parameters));
    return this.values.a;
  }

  private reportEvents(a: Assembler): void {
    if (this.layout.events.size > 0) a.read(Control.Pending).if().call(hostFunction("report")).end();
  }

  private propagation(): Assembler {
    const { layout, values, models } = this;
    const { domains } = this.schedule.live;
    const a = this.start();
    const [rounds, level] = [a.local(i32), a.local(i32)];
    const limit = mostRounds(domains.length + models);
    a.loop().get(rounds).int(1).op(i32.add).tee(rounds).int(limit).op(i32.gt);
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

  /** In a small circuit the call is a good part of a cycle, and a look at the flags may save it. */
  private propagateIfNeeded(a: Assembler): void {
    const words = this.schedule.phaseStarts[settling + 1]!;
    a.int(0);
    for (let word = 0; word < words; word++) a.read(this.layout.dirty(word)).op(i32.or);
    a.if().call(this.propagate).end();
  }

  step(clock: number): Assembler {
    const { layout } = this;
    const a = this.start(1);
    const [wanted, done] = [0, a.local(i32)];
    const isPlain = this.isPlain(clock);
    const position = this.schedule.live.domains.findIndex(({ trigger }) => trigger === clock);
    // A plain clock is held high with no edge, since a callback can only run after a rise and may peek at it.
    const hold = (level: number) => {
      if (!isPlain || position < 0 || layout.events.size === 0) return;
      for (const at of [layout.address[clock]!, layout.levels + position * 2]) a.int(0).int(level).store(i32, 1, at);
    };
    a.call(this.propagate);
    hold(1);
    a.loop();
    if (isPlain) {
      if (position >= 0) a.call(this.phaseFunctions[position + 1]!);
      this.reportEvents(a);
      this.propagateIfNeeded(a);
    } else {
      for (const level of [1, 0]) {
        a.int(0).int(level).store(i32, 1, layout.address[clock]!);
        new FlagWriter(layout, this.values).send(this.schedule.notices(clock));
        a.call(this.propagate);
      }
    }
    a.int(0).get(done).int(1).op(i32.add).tee(done).store(i32, 4, Control.Cycles);
    a.get(done).get(wanted).op(i32.lt).read(Control.Halt).op(i32.eqz).op(i32.and).branchIf(0).end();
    hold(0);
    return a;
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
