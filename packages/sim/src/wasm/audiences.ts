import type { Notice, Schedule } from "../schedule/schedule.js";
import { Op } from "../words/graph.js";
import { type IntegerInstructions, integerFor } from "./instructions.js";
import { type Layout, nowhere } from "./layout.js";

/** The results of one group that send the same notices, and so share one test for a change. */
export class Audience {
  size = 0;
  /** How many of them have been stored so far. */
  stored = 0;
  /** The width of the widest. */
  width = 0;
  /** The local with the bits that have changed in those stored so far. */
  difference = -1;

  constructor(
    readonly notices: readonly Notice[],
    /** Whether they are words of memories, which are stored only if enabled. */
    readonly ofMemories: boolean,
  ) {}

  get type(): IntegerInstructions {
    return integerFor(this.width);
  }
}

/** The node whose changes a task must look for, or -1. */
function resultOf({ graph: g, phases }: Schedule, layout: Layout, task: number): number {
  const op = g.op(task);
  if (g.isSink(task)) return g.isWriter(task) && !phases.repeats(task) ? g.parameter(task) : -1;
  const alwaysNotifies = op === Op.WideMultiply || op === Op.WideDivide || op === Op.Recall;
  return alwaysNotifies || layout.address[task] === nowhere ? -1 : task;
}

/** The audience of each value, register and memory that a group stores. */
export function findAudiences(schedule: Schedule, layout: Layout, members: Int32Array): Map<number, Audience> {
  const g = schedule.graph;
  const audiences = new Map<number, Audience>();
  const byNotices = new Map<string, Audience>();
  for (const member of members) {
    const node = resultOf(schedule, layout, member);
    if (node < 0 || audiences.has(node)) continue;
    const notices = schedule.notices(node);
    const isMemory = g.op(node) === Op.Memory;
    let key = isMemory ? "memory" : "";
    for (const { word, wake, flip } of notices) key += `,${word} ${wake} ${flip}`;
    const audience = byNotices.get(key) ?? new Audience(notices, isMemory);
    byNotices.set(key, audience);
    audience.size++;
    audience.width = Math.max(audience.width, g.width(node));
    audiences.set(node, audience);
  }
  return audiences;
}
