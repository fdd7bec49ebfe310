// Writes the code of a group's sinks, which comes after that of its values.

import { flagsPerWord, type Schedule } from "../schedule/schedule.js";
import { Op, one, type WordGraph } from "../words/graph.js";
import type { Audience } from "./audiences.js";
import type { FlagWriter } from "./flags.js";
import { Instruction, i32, i64 } from "./instructions.js";
import { Control, type Layout, nowhere } from "./layout.js";
import { hostFunction } from "./module.js";
import type { ValueWriter } from "./values.js";

export class SinkWriter {
  private readonly g: WordGraph;
  /** The enable whose `if` the code is now inside. */
  private condition = one;

  constructor(
    private readonly schedule: Schedule,
    private readonly layout: Layout,
    private readonly values: ValueWriter,
    private readonly flags: FlagWriter,
  ) {
    this.g = schedule.graph;
  }

  write(sinks: Int32Array, audiences: ReadonlyMap<number, Audience>): void {
    const { g, schedule, flags, values } = this;
    const ofMemories = [...new Set(audiences.values())].filter((audience) => audience.ofMemories);
    for (const audience of ofMemories) {
      values.a.int(0, audience.type);
      flags.noteDifference(audience, audience.type);
    }
    for (const sink of sinks) {
      const enable = schedule.isAlwaysEnabled(sink) ? one : g.operand(sink, 0);
      if (schedule.phases.repeats(sink)) this.repeating(sink, enable);
      else if (g.op(sink) === Op.Write) this.register(sink, enable, audiences.get(g.parameter(sink))!);
      else this.store(sink, enable, audiences.get(g.parameter(sink))!);
    }
    this.under(one);
    for (const audience of ofMemories) flags.announce(audience);
  }

  /** Makes what follows depend on an enable. Sinks in a row with the same one share a branch. */
  private under(enable: number): void {
    if (enable === this.condition) return;
    if (this.condition !== one) this.values.a.end();
    if (enable !== one) this.values.push(enable, i32).if();
    this.condition = enable;
  }

  /** Loads state into a local, from which whatever reads it later in this group gets its value from before the edge. */
  private keepPrevious(state: number): number {
    const { layout, values } = this;
    const local = values.temporary(values.typeOf(state));
    this.under(one);
    values.a.read(layout.address[state]!, values.typeOf(state), layout.bytes[state]!).set(local);
    values.hold(state, local);
    return local;
  }

  private register(sink: number, enable: number, audience: Audience): void {
    const { g, values } = this;
    const state = g.parameter(sink);
    const type = values.typeOf(state);
    const [previous, next] = [this.keepPrevious(state), values.temporary(type)];
    if (enable === one) values.push(g.operand(sink, 1), type);
    else values.choose(enable, g.operand(sink, 1), state, type);
    values.a.set(next);
    this.flags.update(state, next, audience, previous);
  }

  private store(sink: number, enable: number, audience: Audience): void {
    const { g, layout, values } = this;
    const { a } = values;
    const [memory, address, data] = [g.parameter(sink), g.operand(sink, 1), g.operand(sink, 2)];
    const type = layout.address[memory] === nowhere ? i64 : values.typeOf(memory);
    const [offset, word] = [values.temporary(i32), values.temporary(type)];
    this.under(enable);
    values.push(data, type).set(word);
    if (layout.address[memory] === nowhere) {
      a.int(memory);
      values.push(address, i32).get(word).op(Instruction.Wrap);
      a.get(word).int(32, i64).op(i64.shr).op(Instruction.Wrap).call(hostFunction("writeWord")).int(1);
      this.flags.noteDifference(audience, i32);
      return;
    }
    const [start, bytes] = [layout.address[memory]!, layout.bytes[memory]!];
    values.pushOffset(address, bytes).tee(offset).load(type, bytes, start).get(word).op(type.xor);
    this.flags.noteDifference(audience, type);
    a.get(offset).get(word).store(type, bytes, start);
  }

  /** A sink that acts at every edge while it is enabled, and so wakes its own group. */
  private repeating(sink: number, enable: number): void {
    const { g, layout, values } = this;
    const { a } = values;
    const previous = g.op(sink) === Op.Write ? this.keepPrevious(g.parameter(sink)) : -1;
    this.under(enable);
    if (g.op(sink) === Op.Write) this.reset(sink, previous);
    else if (g.op(sink) === Op.Count) {
      a.int(0).read(layout.address[sink]!, i64, 8).int(1, i64).op(i64.add).store(i64, 8, layout.address[sink]!);
    } else {
      values.storeOperands(sink, 1);
      a.read(Control.Pending).int(2).op(i32.shl).int(g.parameter(sink)).store(i32, 4, layout.queue);
      a.int(0).read(Control.Pending).int(1).op(i32.add).store(i32, 4, Control.Pending);
    }
    const flag = this.schedule.flagOf[sink]!;
    this.flags.send([{ word: Math.floor(flag / flagsPerWord), wake: 1 << flag, flip: 0 }]);
  }

  /** A change also wakes the register's usual write, which acts only when woken. */
  private reset(sink: number, previous: number): void {
    const { g, layout, schedule, values } = this;
    const { a } = values;
    const state = g.parameter(sink);
    const type = values.typeOf(state);
    const next = values.temporary(type);
    values.push(g.operand(sink, 1), type).tee(next).get(previous).op(type.ne).if();
    a.int(0).get(next).store(type, layout.bytes[state]!, layout.address[state]!);
    this.flags.send(schedule.notices(state, [schedule.phases.firstWriter(state)]));
    a.end();
  }
}
