import { isSignal } from "@hdl/core";
import type { Snapshot } from "@hdl/sim";
import type { Testbench } from "../api/testbench.js";
import { checkCount, fail, show } from "../errors.js";
import { forTest } from "../failures/explain.js";
import type { Run } from "../run.js";

/** The most cycles that one wait may take, unless the test says otherwise. */
export const defaultWait = 10_000;

export function timeMethods(run: Run): Pick<Testbench, "step" | "stepUntil" | "reset" | "save" | "restore"> {
  const { simulator, scheduler, timeline, access, design, random } = run;
  const restorers = new WeakMap<Snapshot, () => void>();

  const step: Testbench["step"] = (cycles = 1, options = undefined) => {
    try {
      timeline.step(checkCount("the cycles of `step`", cycles), run.domain(options));
    } catch (error) {
      throw forTest(run, error);
    }
  };

  const stepUntil: Testbench["stepUntil"] = (condition, options) => {
    run.checkRunning();
    scheduler.checkMayStep();
    const timeout = checkCount("`timeout`", options?.timeout ?? defaultWait);
    // A field with the name of a method is a function too.
    const isCallback = typeof condition === "function" && !isSignal(condition);
    const leaf = isCallback ? undefined : design.bit(condition, "the condition of `stepUntil`");
    for (let cycles = 0; ; cycles++) {
      const holds: unknown = leaf ? leaf.bits() : (condition as () => boolean)();
      if (typeof holds === "object" || typeof holds === "function")
        fail("bad-test-argument", ["the result of the condition", "true or false", show(holds)]);
      if (holds) return cycles;
      if (cycles === timeout) {
        const what = leaf ? `\`${leaf.path}\` did not go high` : "the condition did not hold";
        fail("test-timeout", [what, timeout], { paths: leaf?.isSignal ? [leaf.path] : [] });
      }
      step(1, options);
    }
  };

  const reset: Testbench["reset"] = (cycles = 1) => {
    checkCount("the cycles of a reset", cycles, 1);
    scheduler.checkMayStep();
    if (run.resets.length === 0)
      fail("cannot-drive", ["reset", "drive", "there is no such input, so name one in `resets`"]);
    const drive = (active: boolean) =>
      simulator.together(() => {
        for (const [path, activeHigh] of run.resets) access.poke(run.tree(path), active === activeHigh);
      });
    const ends = timeline.domains.map(({ cycle, high }) => cycle + cycles + Number(high));
    drive(true);
    while (timeline.domains.some(({ cycle }, i) => cycle < ends[i]!)) step();
    drive(false);
  };

  const checkQuiet = (when: string) => {
    run.checkRunning();
    scheduler.checkMayStep();
    run.checkJoined(when);
  };

  const save = () => {
    checkQuiet("the state was saved");
    const [state, restoreTime, { counter }] = [simulator.save(), timeline.save(), random];
    const snapshot = { cycle: timeline.main.cycle };
    restorers.set(snapshot, () => {
      simulator.restore(state);
      restoreTime();
      random.counter = counter;
    });
    return snapshot;
  };

  const restore = (snapshot: Snapshot) => {
    checkQuiet("a state was restored");
    (restorers.get(snapshot) ?? fail("bad-test-argument", ["a snapshot", "from this test's `save`", show(snapshot)]))();
  };

  return { step, stepUntil, reset, save, restore };
}
