// Writes the code of one group: its values first, then its sinks.

import { flagsPerWord, type Schedule } from "../schedule/schedule.js";
import { Op, type WordGraph } from "../words/graph.js";
import { recall } from "./caches.js";
import { Audience, type FlagWriter } from "./flags.js";
import { Instruction, i32, i64 } from "./instructions.js";
import { Control, type Layout, nowhere } from "./layout.js";
import { hostFunction } from "./module.js";
import type { ValueWriter } from "./values.js";

function callsRoutine(op: Op): boolean {
  return op === Op.WideMultiply || op === Op.WideDivide || op === Op.Recall;
}

export class GroupWriter {
  private readonly g: WordGraph;
  /** How often each node is read within its own group. */
  private readonly uses: Int32Array;
  /** The audience of each value and register that the current group stores. */
  private readonly audiences = new Map<number, Audience>();
  private readonly keys: ReadonlySet<number>;

  constructor(
    private readonly schedule: Schedule,
    private readonly layout: Layout,
    private readonly values: ValueWriter,
    private readonly flags: FlagWriter,
    /** Gives the function that a wide operation calls, or that fills a cache. */
    private readonly routine: (node: number) => number,
  ) {
    this.g = schedule.graph;
    this.keys = new Set(schedule.live.circuit.caches.map(({ key }) => key));
    this.uses = new Int32Array(this.g.size);
  }

  write(flag: number): void {
    const { g, schedule, uses, values } = this;
    const members = schedule.members.of(flag);
    for (let i = members.length - 1; i >= 0; i--) {
      const node = members[i]!;
      if (!this.isNeeded(node)) continue;
      for (let at = schedule.firstOperandRead(node); at < g.ends[node]!; at++) {
        const source = g.source(g.pool[at]!);
        if (schedule.flagOf[source] === flag) uses[source]!++;
      }
    }
    this.findAudiences(members);
    for (const node of members) if (!g.isSink(node) && this.isNeeded(node)) this.value(node);
    for (const node of members) if (g.isSink(node)) this.sink(node, flag);
    this.flags.flush();
    values.endGroup();
  }

  private findAudiences(members: Int32Array): void {
    const { g, schedule } = this;
    const byNotices = new Map<string, Audience>();
    this.audiences.clear();
    for (const member of members) {
      const op = g.op(member);
      const isStored = op < Op.Write && this.layout.address[member] !== nowhere && !callsRoutine(op);
      if (!isStored && (op !== Op.Write || schedule.phases.repeats(member))) continue;
      const node = isStored ? member : g.parameter(member);
      const notices = schedule.notices(node);
      let key = "";
      for (const { word, wake, flip } of notices) key += `${word} ${wake} ${flip},`;
      const audience = byNotices.get(key) ?? new Audience(notices);
      byNotices.set(key, audience);
      audience.size++;
      audience.width = Math.max(audience.width, g.width(node));
      this.audiences.set(node, audience);
    }
  }

  private isNeeded(node: number): boolean {
    return this.g.isSink(node) || this.uses[node]! > 0 || this.layout.address[node] !== nowhere;
  }

  private value(node: number): void {
    const { g, layout, values } = this;
    const op = g.op(node);
    if (op === Op.WideMultiply || op === Op.WideDivide) {
      this.storeOperands(node, 0);
      values.a
        .int(layout.address[node]!)
        .int(g.operandCount(node) * 4)
        .call(this.routine(node));
      this.flags.send(this.schedule.notices(node));
      return;
    }
    const isStored = layout.address[node] !== nowhere;
    if (op === Op.Recall) {
      const [cache, where] = [
        this.schedule.live.circuit.caches[g.parameter(node)]!,
        layout.caches.get(g.parameter(node))!,
      ];
      const entry = recall(g, values, cache, where, this.routine(node));
      values.hold(node, entry);
      if (isStored) values.a.int(0).get(entry).store(i32, 4, layout.address[node]!);
      // The same place may now hold another key's results.
      this.flags.send(this.schedule.notices(node));
      return;
    }
    // An indexed read cannot wait for its use, since a sink may have changed the array by then. A key is read often.
    const canWait = op !== Op.Load && op !== Op.Lookup && !this.keys.has(node);
    const local = values.define(node, !isStored && this.uses[node] === 1 && canWait);
    if (!isStored) return;
    this.flags.update(node, local, this.audiences.get(node)!);
  }

  private loadPrevious(node: number): number {
    const { layout, values } = this;
    const local = values.temporary(values.typeOf(node));
    values.a.read(layout.address[node]!, values.typeOf(node), layout.bytes[node]!).set(local);
    return local;
  }

  private storeOperands(node: number, from: number): void {
    this.g.operands(node, from).forEach((operand, position) => {
      this.values.a.int(0);
      this.values.push(operand, i64).store(i64, 8, this.layout.address[node]! + position * 8);
    });
  }

  private sink(sink: number, flag: number): void {
    const { g, layout, schedule, values } = this;
    const { a } = values;
    const op = g.op(sink);
    const repeats = schedule.phases.repeats(sink);
    const conditional = !schedule.isAlwaysEnabled(sink);
    if (op === Op.Write && !repeats) {
      this.writeState(sink, conditional);
      return;
    }

    // What reads the state later in this group must still get the value from before the edge.
    if (op === Op.Write) values.hold(g.parameter(sink), this.loadPrevious(g.parameter(sink)));
    if (conditional) values.push(g.operand(sink, 0), i32).if();
    if (op === Op.Write) this.overwriteState(sink);
    else if (op === Op.Store) this.store(sink);
    else if (op === Op.Count) {
      a.int(0).read(layout.address[sink]!, i64, 8).int(1, i64).op(i64.add).store(i64, 8, layout.address[sink]!);
    } else {
      this.storeOperands(sink, 1);
      a.read(Control.Pending).int(2).op(i32.shl).int(g.parameter(sink)).store(i32, 4, layout.queue);
      a.int(0).read(Control.Pending).int(1).op(i32.add).store(i32, 4, Control.Pending);
    }
    if (repeats) this.flags.send([{ word: Math.floor(flag / flagsPerWord), wake: 1 << flag, flip: 0 }]);
    if (conditional) a.end();
  }

  /** The usual write of a register. */
  private writeState(sink: number, conditional: boolean): void {
    const { g, values } = this;
    const state = g.parameter(sink);
    const type = values.typeOf(state);
    const previous = this.loadPrevious(state);
    const next = values.temporary(type);
    values.hold(state, previous);
    if (conditional) values.choose(g.operand(sink, 0), g.operand(sink, 1), state, type);
    else values.push(g.operand(sink, 1), type);
    values.a.set(next);
    this.flags.update(state, next, this.audiences.get(state)!, previous);
  }

  /** A change by any writer but the first wakes the first, which acts only when woken. */
  private noticesOf(sink: number) {
    const { phases } = this.schedule;
    const storage = this.g.parameter(sink);
    return this.schedule.notices(storage, phases.repeats(sink) ? [phases.firstWriter(storage)] : []);
  }

  private overwriteState(sink: number): void {
    const { g, layout, values } = this;
    const state = g.parameter(sink);
    const offset = () => values.a.int(0);
    this.storeIfChanged(sink, offset, g.operand(sink, 1), layout.address[state]!);
  }

  private store(sink: number): void {
    const { g, layout, values } = this;
    const { a } = values;
    const [memory, address, data] = [g.parameter(sink), g.operand(sink, 1), g.operand(sink, 2)];
    if (layout.address[memory] !== nowhere) {
      const offset = values.temporary(i32);
      values.pushOffset(address, layout.bytes[memory]!).set(offset);
      this.storeIfChanged(sink, () => a.get(offset), data, layout.address[memory]!);
      return;
    }
    const word = values.temporary(i64);
    a.int(memory);
    values.push(address, i32);
    values.push(data, i64).tee(word).op(Instruction.Wrap);
    a.get(word).int(32, i64).op(i64.shr).op(Instruction.Wrap).call(hostFunction("writeWord"));
    this.flags.send(this.noticesOf(sink));
  }

  private storeIfChanged(sink: number, pushOffset: () => void, value: number, address: number): void {
    const { values } = this;
    const { a } = values;
    const storage = this.g.parameter(sink);
    const [type, bytes] = [values.typeOf(storage), this.layout.bytes[storage]!];
    const next = values.temporary(type);
    values.push(value, type).tee(next);
    pushOffset();
    a.load(type, bytes, address).op(type.ne).if();
    pushOffset();
    a.get(next).store(type, bytes, address);
    this.flags.send(this.noticesOf(sink));
    a.end();
  }
}
