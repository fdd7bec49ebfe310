import { printFirrtl } from "@hdl/firrtl";
import { compare, type Failure, show } from "../compare.js";
import { caught, type Subject } from "../engines/engine.js";
import { subjectOf } from "../subject.js";
import { simplerTestCases } from "./simplify.js";

/** The smallest test case found, in the time allowed, that fails in the same way. */
export async function shrink(failure: Failure, seconds = 60): Promise<Failure> {
  const deadline = performance.now() + seconds * 1000;
  const { engine, kind } = failure;
  let smallest = engine.follows === "plain" ? { ...failure, testCase: { ...failure.testCase, session: [] } } : failure;
  // After a success the search goes on from the same position, since what came before has just been tried in vain.
  let position = 0;
  while (performance.now() < deadline) {
    let found: Failure | undefined;
    const candidates = validCandidates(smallest, position);
    while (!found && performance.now() < deadline) {
      const batch = take(candidates, engine.batchSize ?? 1);
      if (batch.length === 0) break;
      const { failures } = await compare(
        engine,
        batch.map(({ subject }) => subject),
      );
      found = failures.find((other) => other.kind === kind);
      if (found) position = batch.find(({ subject }) => subject.testCase === found!.testCase)!.index;
    }
    if (found) smallest = found;
    else if (position === 0) break;
    else position = 0;
  }
  return smallest;
}

function* validCandidates({ engine, testCase }: Failure, from: number): Generator<{ index: number; subject: Subject }> {
  let index = -1;
  for (const candidate of simplerTestCases(testCase)) {
    if (++index < from) continue;
    const subject = subjectOf(candidate);
    if (!(caught(() => subject.expected(engine.follows)) instanceof Error)) yield { index, subject };
  }
}

function take<T>(items: Iterator<T>, count: number): T[] {
  const taken: T[] = [];
  while (taken.length < count) {
    const next = items.next();
    if (next.done) break;
    taken.push(next.value);
  }
  return taken;
}

/** A failure as text: what went wrong, the circuit, and what was done to it. */
export function describeFailure({ engine, testCase, detail }: Failure): string {
  const actions =
    engine.follows === "plain" ? subjectOf(testCase).plain.filter(({ kind }) => kind !== "peek") : testCase.session;
  const steps = actions.map((action) =>
    Object.values(action)
      .map((part) => (typeof part === "bigint" ? show(part) : part))
      .join(" "),
  );
  return `Seed ${testCase.seed}, ${engine.name}: ${detail}\n\n${printFirrtl(testCase.circuit)}\n${steps.join("; ")}\n`;
}
