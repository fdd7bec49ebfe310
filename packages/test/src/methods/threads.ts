import type { Testbench } from "../api/testbench.js";
import type { Steps, Thread } from "../api/threads.js";
import { fail, show } from "../errors.js";
import { forTest } from "../failures/explain.js";
import type { Run } from "../run.js";
import { settled, tasksOfThreads } from "../time/scheduler.js";

const isGenerator = (steps: unknown): steps is Steps<unknown> =>
  Object.prototype.toString.call(steps) === "[object Generator]";

export function threadMethods(run: Run): Pick<Testbench, "fork" | "join" | "settled"> {
  const { scheduler, timeline } = run;

  const joinOne = (thread: unknown): never => {
    const task = tasksOfThreads.get(thread as object);
    if (!task) fail("bad-test-argument", ["what `join` waits for", "a thread", show(thread)]);
    try {
      while (task.state !== "done") timeline.advance();
    } catch (error) {
      throw forTest(run, error);
    }
    scheduler.markJoined(task);
    return task.result as never;
  };

  const join = (...threads: unknown[]) => {
    run.checkRunning();
    scheduler.checkMayStep();
    return threads.map(joinOne) as never;
  };

  const fork: Testbench["fork"] = (body, options) => {
    const domain = run.domain(options);
    const steps: unknown = typeof body === "function" ? body() : body;
    if (!isGenerator(steps)) {
      const given = typeof body === "function" ? "another kind of function" : show(body);
      fail("bad-test-argument", ["the body of a thread", "a generator, such as `function* () { yield; }`", given]);
    }
    const task = scheduler.fork(steps, domain, options?.background ?? false);
    const thread: Thread<never> = {
      get done() {
        return task.state === "done";
      },
      join: () => join(thread)[0],
      cancel: () => scheduler.cancel(task),
      *[Symbol.iterator]() {
        yield thread;
        return task.result as never;
      },
    };
    tasksOfThreads.set(thread, task);
    return thread;
  };

  return { fork, join, settled };
}
