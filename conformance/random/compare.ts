import type { Engine, Outcome, Subject } from "./engines/engine.js";
import type { TestCase } from "./test-case.js";

/** A test case on which an engine and the reference interpreter disagree. */
export interface Failure {
  readonly engine: Engine;
  readonly testCase: TestCase;
  /** What must stay the same while the test case shrinks: `wrong value`, or the start of an error's message. */
  readonly kind: string;
  readonly detail: string;
}

export interface Comparison {
  /** How many circuits the engine ran, and how many of its values were compared. */
  readonly circuits: number;
  readonly values: number;
  readonly failures: readonly Failure[];
}

export async function compare(engine: Engine, subjects: readonly Subject[]): Promise<Comparison> {
  const outcomes = await engine.run(subjects);
  const traces = outcomes.filter((outcome) => outcome instanceof Map);
  return {
    circuits: traces.length,
    values: traces.reduce((sum, trace) => sum + trace.size, 0),
    failures: subjects.flatMap((subject, i) => judge(engine, subject, outcomes[i]) ?? []),
  };
}

function judge(engine: Engine, { testCase, expected }: Subject, outcome: Outcome): Failure | undefined {
  if (outcome instanceof Error) {
    const kind = outcome.message.replace(/\d+|`.*?`/g, "").slice(0, 40);
    return { engine, testCase, kind, detail: outcome.stack ?? outcome.message };
  }
  if (!outcome) return undefined;
  const reference = expected(engine.follows);
  for (const key of (engine.isPartial ? outcome : reference).keys()) {
    const [actual, wanted] = [outcome.get(key), reference.get(key)];
    if (actual === wanted) continue;
    return {
      engine,
      testCase,
      kind: "wrong value",
      detail: `${key} is ${show(actual)}, but should be ${show(wanted)}`,
    };
  }
  return undefined;
}

export function show(value: bigint | string | undefined): string {
  if (typeof value !== "bigint") return JSON.stringify(value) ?? "missing";
  return value < 0n ? `-0x${(-value).toString(16)}` : `0x${value.toString(16)}`;
}
