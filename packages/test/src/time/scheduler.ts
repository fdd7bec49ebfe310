// Runs threads, one at a time and in the order in which they were forked, and keeps that order from mattering: an
// input has one driver at a time, and a value that a thread has read may not be changed by another before the edge.

import { callerLocation, type Diagnostic } from "@hdl/core";
import type { Settled, Steps } from "../api/threads.js";
import { checkCount, fail, show } from "../errors.js";
import type { Bits, Leaf } from "../signals/leaf.js";
import { wavePaths } from "../signals/tree.js";
import type { Domain } from "./domains.js";
import { Task } from "./task.js";

export const settled: Settled = Object.freeze({ kind: "settled" });

/** The task behind each thread that a test holds. */
export const tasksOfThreads = new WeakMap<object, Task>();

/** Several helpers may each wait for one moment, but only a loop that never ends does so this often. */
const mostSettledWaits = 100_000;

/** The last poke of a cell. */
interface Claim {
  task: Task | undefined;
  at: number;
}

export class Scheduler {
  /** The thread that is running; `undefined` for the test itself. */
  current: Task | undefined;
  #tasks: Task[] = [];
  #readers: Task[] = [];
  /** By path, since a memory's word gets a new cell each time that it is named. */
  readonly #claims = new Map<string, Claim>();
  /** Counts forks and ends, to tell what came before what. */
  #tick = 0;
  #tickAtEdge = 0;
  #isSettled = false;
  #pokes = 0;
  #pokesAtFirstRead = 0;

  constructor(private readonly main: Domain) {}

  get hasThreads(): boolean {
    return this.#tasks.length > 0;
  }

  /** The threads that the test must still wait for. */
  unfinished(): Task[] {
    return this.#tasks.filter(({ state, background }) => state !== "done" && !background);
  }

  waitingNotes(): Diagnostic["notes"] {
    return this.unfinished().map(({ location }) => ({ message: "this thread is still running", location }));
  }

  /** Starts a thread, and runs it up to its first wait. */
  fork(steps: Steps<unknown>, domain: Domain, background: boolean): Task {
    const task = new Task(steps, domain, this.current, ++this.#tick, callerLocation(), background);
    this.#tasks.push(task);
    this.current?.reads.clear();
    this.#run(task);
    return task;
  }

  cancel(task: Task): void {
    if (task.state === "done") return;
    if (task.state === "running") fail("bad-test-argument", ["a thread to cancel", "waiting", "running"]);
    const outer = this.current;
    this.current = task;
    try {
      task.steps.return(undefined);
    } finally {
      this.current = outer;
      this.markJoined(task);
      for (const joiner of this.#end(task)) this.#run(joiner);
    }
  }

  /** Ends every thread without letting any go on. */
  abandon(): void {
    for (const task of this.#tasks) task.state = "done";
    this.#tasks = [];
  }

  /** Whatever follows a join is ordered after the thread, so it cannot race with it. */
  markJoined(task: Task): void {
    task.joined = true;
    task.reads.clear();
  }

  checkMayStep(): void {
    if (this.current) fail("step-in-thread", []);
  }

  noteRead(leaf: Leaf, bits: Bits): void {
    const task = this.current;
    if (!task || this.#isSettled) return;
    if (this.#readers.length === 0) this.#pokesAtFirstRead = this.#pokes;
    if (task.reads.size === 0) this.#readers.push(task);
    task.reads.set(leaf, bits);
  }

  /** Call this before each change to a cell. */
  noteWrite(leaf: Leaf): void {
    this.#pokes++;
    if (this.#tick === 0) return;
    const { path } = leaf;
    if (this.#isSettled) fail("cannot-drive", [path, "drive", "the thread has yielded `t.settled`, so `yield` first"]);
    const claim = this.#claims.get(path);
    if (!claim) this.#claims.set(path, { task: this.current, at: this.#tick });
    else {
      if (claim.task !== this.current && !this.#mayTakeOver(claim)) this.#failTwoDrivers(leaf, claim);
      claim.task = this.current;
      claim.at = this.#tick;
    }
  }

  /** Ends the time for pokes before an edge. */
  endPokes(): void {
    this.#tickAtEdge = this.#tick;
    if (this.#readers.length === 0) return;
    for (const task of this.#readers) {
      if (this.#pokes !== this.#pokesAtFirstRead) this.#checkReads(task);
      task.reads.clear();
    }
    this.#readers = [];
  }

  beforeRise(domain: Domain): void {
    this.#isSettled = true;
    try {
      for (const task of this.#tasks) {
        if (task.domain === domain && task.state === "settling") this.#run(task);
      }
    } finally {
      this.#isSettled = false;
    }
    for (const task of this.#tasks) if (task.domain === domain && task.state === "counting") task.rises--;
  }

  afterFall(): void {
    let ended = false;
    for (const task of this.#tasks) {
      if (task.state === "counting" && task.rises <= 0 && !task.domain.high) this.#run(task);
      ended ||= task.state === "done";
    }
    if (ended) this.#tasks = this.#tasks.filter(({ state }) => state !== "done");
  }

  /** Runs a thread until it waits, and then those that its end sets free. */
  #run(first: Task): void {
    const outer = this.current;
    let freed: Task[] | undefined;
    try {
      for (let task: Task | undefined = first; task; task = freed?.shift()) {
        const pokes = this.#pokes;
        this.current = task;
        if (!this.#resume(task)) freed = [...(freed ?? []), ...this.#end(task)];
        // A thread may change what it has read itself.
        if (this.#pokes !== pokes) for (const leaf of task.reads.keys()) task.reads.set(leaf, leaf.bits());
      }
    } catch (error) {
      // A test may catch this and go on.
      if (this.current) this.#end(this.current);
      throw error;
    } finally {
      this.current = outer;
    }
  }

  /** Gives whether the thread now waits. */
  #resume(task: Task): boolean {
    task.state = "running";
    let settledWaits = 0;
    do {
      const { done, value } = task.steps.next();
      if (done) {
        task.result = value;
        return false;
      }
      if (value === settled && ++settledWaits > mostSettledWaits) fail("thread-spins", [], { location: task.location });
      this.#wait(task, value);
    } while (task.state === "running");
    return true;
  }

  #wait(task: Task, wait: unknown): void {
    if (wait === undefined || typeof wait === "number") {
      task.rises = wait === undefined ? 1 : checkCount("the cycles that a thread yields", wait);
      if (task.rises > 0) task.state = "counting";
    } else if (wait === settled) {
      if (!this.#isSettled) task.state = "settling";
    } else {
      const other = tasksOfThreads.get(wait as object);
      const wanted = "nothing, a number of cycles, `t.settled` or a thread (call a generator with `yield*`)";
      if (!other) fail("bad-test-argument", ["what a thread yields", wanted, show(wait)], { location: task.location });
      if (other.state === "done") this.markJoined(other);
      else {
        task.state = "joining";
        other.joiners.push(task);
      }
    }
  }

  /** Gives the threads that can go on at once. */
  #end(task: Task): Task[] {
    task.state = "done";
    task.endedAt = ++this.#tick;
    const joiners = task.joiners.filter(({ state }) => state === "joining");
    if (joiners.length > 0) this.markJoined(task);
    if (!this.#isSettled) return joiners;
    for (const joiner of joiners) this.#wait(joiner, 1);
    return [];
  }

  #mayTakeOver({ task: owner, at }: Claim): boolean {
    const { current } = this;
    if (owner?.state === "done") {
      return !current || owner.joined || owner.endedAt <= this.#tickAtEdge || owner.endedAt < current.forkedAt;
    }
    // What a thread poked before a fork, it hands on to the new thread.
    for (let task = current; task; task = task.parent) if (task.parent === owner) return at < task.forkedAt;
    return false;
  }

  #failTwoDrivers(leaf: Leaf, { task: owner }: Claim): never {
    const note = (task: Task | undefined, which: string) =>
      task
        ? { message: `the ${which} is this thread`, location: task.location }
        : { message: `the ${which} is the test itself` };
    const notes = [note(owner, "first"), note(this.current, "second")];
    return fail("two-drivers", [leaf.path, this.main.cycle], { notes, paths: wavePaths([leaf]) });
  }

  #checkReads({ reads, location }: Task): void {
    for (const [leaf, before] of reads) {
      const after = leaf.bits();
      if (after === before) continue;
      fail("thread-race", [leaf.path, BigInt(before), BigInt(after), this.main.cycle], {
        location,
        paths: wavePaths([leaf]),
      });
    }
  }
}
