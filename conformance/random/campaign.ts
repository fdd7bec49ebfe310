import { compare, type Failure } from "./compare.js";
import { folder, passes } from "./engines/compiler.js";
import type { Engine } from "./engines/engine.js";
import { commandSimulator, testbenchSimulator } from "./engines/simulator.js";
import { icarus, verilator } from "./engines/verilog.js";
import { randomTestCase } from "./generate/test-case.js";
import { subjectOf } from "./subject.js";

/** In the order in which they blame: a fault of the passes shows in all the later engines too. */
export const engines: readonly Engine[] = [passes, folder, commandSimulator, testbenchSimulator, icarus, verilator];

/** Running totals, for each engine. */
export type Tally = Record<string, { circuits: number; values: number; failures: number; seconds: number }>;

/** Runs the test cases of `count` seeds through some engines. Gives the first failure of each, and adds to `tally`. */
export async function runSeeds(
  first: number,
  count: number,
  chosen: readonly Engine[],
  tally: Tally = {},
): Promise<Failure[]> {
  const subjects = Array.from({ length: count }, (_, i) => subjectOf(randomTestCase(first + i)));
  const bySeed = new Map<number, Failure>();
  for (const engine of chosen) {
    const start = performance.now();
    const { circuits, values, failures } = await compare(engine, subjects);
    tally[engine.name] ??= { circuits: 0, values: 0, failures: 0, seconds: 0 };
    const totals = tally[engine.name]!;
    totals.circuits += circuits;
    totals.values += values;
    totals.failures += failures.length;
    totals.seconds += (performance.now() - start) / 1000;
    for (const failure of failures) if (!bySeed.has(failure.testCase.seed)) bySeed.set(failure.testCase.seed, failure);
  }
  return [...bySeed.values()];
}
