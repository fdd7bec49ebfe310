// Writes the code of one group: its values in order, then its sinks.

import type { Schedule } from "../schedule/schedule.js";
import { Op, type WordGraph } from "../words/graph.js";
import { type Audience, findAudiences } from "./audiences.js";
import { recall } from "./caches.js";
import type { FlagWriter } from "./flags.js";
import { i32 } from "./instructions.js";
import { type Layout, nowhere } from "./layout.js";
import { SinkWriter } from "./sinks.js";
import type { ValueWriter } from "./values.js";

export class GroupWriter {
  private readonly g: WordGraph;
  private readonly sinks: SinkWriter;
  /** How often each node is read within its own group. */
  private readonly uses: Int32Array;

  constructor(
    private readonly schedule: Schedule,
    private readonly layout: Layout,
    private readonly values: ValueWriter,
    private readonly flags: FlagWriter,
    /** Gives the function that a wide operation calls, or that fills a cache. */
    private readonly routine: (node: number) => number,
  ) {
    this.g = schedule.graph;
    this.sinks = new SinkWriter(schedule, layout, values, flags);
    this.uses = new Int32Array(this.g.size);
  }

  write(flag: number): void {
    const { g, schedule, uses } = this;
    const members = schedule.members.of(flag);
    for (let i = members.length - 1; i >= 0; i--) {
      const node = members[i]!;
      if (!this.isNeeded(node)) continue;
      for (let at = schedule.firstOperandRead(node); at < g.ends[node]!; at++) {
        const source = g.source(g.pool[at]!);
        if (schedule.flagOf[source] === flag) uses[source]! += g.op(node) === Op.Recall ? 2 : 1;
      }
    }
    const audiences = findAudiences(schedule, this.layout, members);
    for (const node of members) if (!g.isSink(node) && this.isNeeded(node)) this.value(node, audiences.get(node));
    this.sinks.write(
      members.filter((node) => g.isSink(node)),
      audiences,
    );
    this.flags.flush();
    this.values.endGroup();
  }

  /** A sink's enable is not needed where it is the group's guard. */
  private isNeeded(node: number): boolean {
    return this.g.isSink(node) || this.uses[node]! > 0 || this.layout.address[node] !== nowhere;
  }

  private value(node: number, audience: Audience | undefined): void {
    const { g, values } = this;
    const op = g.op(node);
    if (op === Op.WideMultiply || op === Op.WideDivide) this.callRoutine(node);
    else if (op === Op.Recall) this.recall(node);
    else {
      // An indexed read cannot wait for its use, since a sink may have changed the array by then.
      const local = values.define(node, !audience && this.uses[node] === 1 && op !== Op.Load && op !== Op.Lookup);
      if (audience) this.flags.update(node, local, audience);
    }
  }

  private callRoutine(node: number): void {
    const { g, values } = this;
    values.storeOperands(node, 0);
    values.a
      .int(this.layout.address[node]!)
      .int(g.operandCount(node) * 4)
      .call(this.routine(node));
    this.flags.send(this.schedule.notices(node));
  }

  private recall(node: number): void {
    const { g, layout, schedule, values } = this;
    const cache = schedule.live.circuit.caches[g.parameter(node)]!;
    const entry = recall(g, values, cache, layout.caches.get(g.parameter(node))!, this.routine(node));
    values.hold(node, entry);
    if (layout.address[node] !== nowhere) values.a.int(0).get(entry).store(i32, 4, layout.address[node]!);
    // The same entry may now hold another key's results.
    this.flags.send(schedule.notices(node));
  }
}
