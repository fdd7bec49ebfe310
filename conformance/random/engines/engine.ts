import type { Circuit } from "@hdl/ir";
import type { Action, TestCase, Trace } from "../test-case.js";

/** A test case, with what several engines need of it worked out once. */
export interface Subject {
  readonly testCase: TestCase;
  /** The actions of its `cycles`. */
  readonly plain: readonly Action[];
  /** The circuit as the compiler gets it. */
  source(): Circuit;
  /** In the low form; optimised, but for one seed in five. */
  lowered(): Circuit;
  verilog(): string;
  /** What the reference interpreter sees in a run. */
  expected(run: Run): Trace;
}

/** Which of a test case's two runs. */
export type Run = "plain" | "session";

/** What an engine saw, why it could not run, or undefined for a circuit that is not for it. */
export type Outcome = Trace | Error | undefined;

/** One way to find out what a circuit does. */
export interface Engine {
  readonly name: string;
  readonly follows: Run;
  /** Whether it sees only some of the values. */
  readonly isPartial?: boolean;
  /** How many circuits cost it little more than one. */
  readonly batchSize?: number;
  /** Gives an outcome for each subject, in order. */
  run(subjects: readonly Subject[]): Promise<Outcome[]>;
}

/** The result of `compute`, or what it throws. */
export function caught<T>(compute: () => T): T | Error {
  try {
    return compute();
  } catch (error) {
    return error instanceof Error ? error : new Error(String(error));
  }
}
