import type { Simulator, VcdWriter } from "@hdl/sim";
import type { TestOptions } from "./api/options.js";
import type { OnClock } from "./api/threads.js";
import { checkCount, checkOptionNames, fail } from "./errors.js";
import { History } from "./failures/history.js";
import { Access } from "./signals/access.js";
import type { Design } from "./signals/design.js";
import { Random } from "./signals/random.js";
import type { Tree } from "./signals/tree.js";
import { type Domain, findDomains, findResets } from "./time/domains.js";
import { Scheduler } from "./time/scheduler.js";
import { Timeline } from "./time/timeline.js";

/** The options of all calls that count cycles. One object may serve several of them. */
const timeOptionNames = ["background", "bigint", "clock", "stall", "timeout"];

/** The parts of one running test, which the testbench's methods share. */
export class Run {
  readonly scheduler: Scheduler;
  readonly timeline: Timeline;
  readonly access: Access;
  readonly history: History;
  readonly random: Random;
  readonly resets: ReturnType<typeof findResets>;
  isOver = false;

  constructor(
    readonly simulator: Simulator,
    readonly design: Design,
    options: TestOptions,
    vcd: VcdWriter | undefined,
  ) {
    const domains = findDomains(simulator, options);
    const timeout = checkCount("`timeout`", options.timeout ?? 1_000_000);
    const clocks = domains.flatMap(({ paths }) => paths);
    this.resets = findResets(simulator, options);
    const kept = checkCount("`history`", options.history ?? 100);
    this.history = new History(simulator, kept, clocks);
    const recorder = kept > 0 ? this.history.recorder : undefined;
    this.scheduler = new Scheduler(domains[0]!);
    this.timeline = new Timeline(simulator, domains, this.scheduler, { recorder, vcd }, timeout);
    this.access = new Access(simulator, this.scheduler, domains);
    this.random = new Random(simulator.seed ?? 0, "");
  }

  checkRunning(): void {
    if (this.isOver) fail("test-ended", []);
  }

  tree(target: unknown): Tree {
    this.checkRunning();
    return this.design.tree(target);
  }

  domain(options: OnClock | undefined): Domain {
    this.checkRunning();
    if (options !== undefined) checkOptionNames(options, timeOptionNames);
    if (options?.clock === undefined) return this.scheduler.current?.domain ?? this.timeline.main;
    const { path } = this.design.bit(options.clock, "`clock`");
    const domain = this.timeline.domains.find(({ paths }) => paths.includes(path));
    return domain ?? fail("bad-test-argument", ["`clock`", "an input that runs as a clock", `\`${path}\``]);
  }

  /** Throws where a thread that the test should wait for is still running. */
  checkJoined(when: string): void {
    const [task] = this.scheduler.unfinished();
    if (task) fail("thread-unfinished", [when], { location: task.location });
  }
}

/** The tests that are running, the latest last. */
export const openRuns: Run[] = [];
