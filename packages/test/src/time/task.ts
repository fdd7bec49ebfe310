import type { Location } from "@hdl/core";
import type { Steps } from "../api/threads.js";
import type { Bits, Leaf } from "../signals/leaf.js";
import type { Domain } from "./domains.js";

/** What the scheduler knows of a thread. */
export class Task {
  state: "running" | "counting" | "settling" | "joining" | "done" = "running";
  /** While it counts, the rising edges still to come. It wakes at the fall after the last. */
  rises = 0;
  result: unknown;
  /** The threads that wait for it to end. */
  readonly joiners: Task[] = [];
  /** Whether anything has waited for it and seen it end. */
  joined = false;
  /** When it ended, as a tick of the scheduler. */
  endedAt = Number.POSITIVE_INFINITY;
  /** What it has read since the last edge. */
  readonly reads = new Map<Leaf, Bits>();

  constructor(
    readonly steps: Steps<unknown>,
    readonly domain: Domain,
    /** The thread that forked it; `undefined` for the test itself. */
    readonly parent: Task | undefined,
    /** When it was forked, as a tick of the scheduler. */
    readonly forkedAt: number,
    readonly location: Location | undefined,
    readonly background: boolean,
  ) {}
}
