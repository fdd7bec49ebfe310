import { type Circuit, elaborate, type Instance, instanceOf, markLibrary } from "@hdl/core";
import { type CoverCount, createSimulator, type Simulator, writeVcd } from "@hdl/sim";
import { openFile } from "#files";
import type { TestOptions } from "./api/options.js";
import type { Testbench } from "./api/testbench.js";
import { withDefaults } from "./defaults.js";
import { checkCount, fail, show } from "./errors.js";
import { explain } from "./failures/explain.js";
import { reportMethods } from "./methods/reports.js";
import { signalMethods } from "./methods/signals.js";
import { streamMethods } from "./methods/streams.js";
import { threadMethods } from "./methods/threads.js";
import { timeMethods } from "./methods/time.js";
import { openRuns, Run } from "./run.js";
import { Design } from "./signals/design.js";

markLibrary(import.meta.url);

/** Each is told the cover counts of every test. */
export const coverListeners = new Set<(covers: readonly CoverCount[]) => void>();

function topOf(part: object): Instance {
  let instance = instanceOf(part);
  while (instance.parent) instance = instance.parent;
  return instance;
}

/** The top instance behind what a module returned, where that can be told. */
function topReturning(dut: unknown): Instance | undefined {
  try {
    return topOf(dut as object);
  } catch {
    return undefined;
  }
}

function load(design: unknown, options: TestOptions): { dut: unknown; simulator: Simulator; found: Design } {
  const { seed, engine, blackBoxes, onPrint, onWarning } = options;
  let dut: unknown;
  let circuit = design as Circuit;
  if (typeof design === "function") circuit = elaborate(() => (dut = design()), { onWarning });
  else if (circuit?.kind !== "circuit") {
    fail("bad-test-argument", ["the design", "a function such as `() => Top()`, or a circuit", show(design)]);
  }
  const simulator = createSimulator(circuit, { seed, engine, blackBoxes, onPrint, onWarning });
  const top = topReturning(dut);
  return { dut, simulator, found: new Design(simulator, (part) => !top || topOf(part) === top) };
}

function testbenchOf(run: Run): Testbench {
  const { simulator, timeline } = run;
  const threads = threadMethods(run);
  return {
    get cycle() {
      return timeline.main.cycle;
    },
    get time() {
      return timeline.now;
    },
    get stopped() {
      return timeline.isStopped;
    },
    seed: simulator.seed,
    ...signalMethods(run),
    ...timeMethods(run),
    ...threads,
    ...streamMethods(run, threads.fork),
    ...reportMethods(run),
  };
}

/** Calls `body`, and then `after`, also where the body gives a promise. */
function settle(body: () => unknown, after: (failure?: { error: unknown }) => void): unknown {
  const succeed = (result: unknown) => {
    after();
    return result;
  };
  const rethrow = (error: unknown) => {
    after({ error });
    throw error;
  };
  let result: unknown;
  try {
    result = body();
  } catch (error) {
    rethrow(error);
  }
  return result instanceof Promise ? result.then(succeed, rethrow) : succeed(result);
}

function runTest(simulator: Simulator, design: Design, options: TestOptions, body: (t: Testbench) => unknown): unknown {
  const file = typeof options.vcd === "string" ? openFile(options.vcd) : undefined;
  const write = typeof options.vcd === "function" ? options.vcd : file?.write;
  let open: { run: Run; t: Testbench } | undefined;

  const start = () => {
    const run = new Run(simulator, design, options, write && writeVcd(simulator, write));
    const t = testbenchOf(run);
    open = { run, t };
    openRuns.push(run);
    const resetCycles = checkCount("`resetCycles`", options.resetCycles ?? 1);
    if (resetCycles > 0 && run.resets.length > 0) t.reset(resetCycles);
    return settle(
      () => body(t),
      (failure) => {
        if (failure) return;
        run.scheduler.endPokes();
        run.checkJoined("the test ended");
      },
    );
  };

  return settle(start, (failure) => {
    try {
      if (!open) return;
      const { run, t } = open;
      openRuns.splice(openRuns.indexOf(run), 1);
      run.isOver = true;
      run.scheduler.abandon();
      if (failure) explain(run, failure.error);
      run.timeline.dump();
      for (const listener of [options.onCovers, ...coverListeners]) listener?.(t.covers());
    } finally {
      file?.close();
    }
  });
}

/**
 * Builds a design, resets it, and runs a test on it. The test fails by throwing, so any runner will do.
 *
 * @param design - A function that calls the top module, or a circuit, whose signals then go by path.
 * @param test - Gets what the module returns, and the testbench. Its result is returned.
 * @example
 * ```ts
 * simulate(() => Adder(8), ({ io }, t) => {
 *   t.poke(io, { a: 1, b: 2 });
 *   t.expect(io.sum, 3);
 * });
 * ```
 */
export function simulate<Dut, Result>(design: (() => Dut) | Circuit, test: (dut: Dut, t: Testbench) => Result): Result;
/** Builds a design, resets it, and runs a test on it, under some options. */
export function simulate<Dut, Result>(
  design: (() => Dut) | Circuit,
  options: TestOptions,
  test: (dut: Dut, t: Testbench) => Result,
): Result;
export function simulate(design: unknown, ...rest: unknown[]): unknown {
  const test = rest.at(-1);
  if (typeof test !== "function" || test.constructor.name.endsWith("GeneratorFunction")) {
    const given = typeof test === "function" ? "a generator, which belongs in `t.fork`" : show(test);
    fail("bad-test-argument", ["the last argument of `simulate`", "a function", given]);
  }
  const options = withDefaults(rest.length > 1 ? (rest[0] as TestOptions) : {});
  const { dut, simulator, found } = load(design, options);
  return settle(
    () => runTest(simulator, found, options, (t) => test(dut, t)),
    () => simulator.close(),
  );
}
