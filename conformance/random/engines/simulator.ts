import type { Circuit } from "@hdl/ir";
import { createSimulator } from "@hdl/sim";
import { play } from "../play.js";
import { caught, type Engine, type Run, type Subject } from "./engine.js";

function simulator(
  name: string,
  follows: Run,
  observe: "all" | "ports",
  circuitOf: (subject: Subject) => Circuit,
): Engine {
  const runOne = (subject: Subject) =>
    play(
      (onPrint) => createSimulator(circuitOf(subject), { observe, onPrint }),
      follows === "plain" ? subject.plain : subject.testCase.session,
    );
  return { name, follows, run: async (subjects) => subjects.map((subject) => caught(() => runOne(subject))) };
}

/** The simulator as `hdl sim` uses it: on the lowered circuit, and free to drop whatever the ports do not show. */
export const commandSimulator = simulator("simulator", "plain", "ports", ({ lowered }) => lowered());

/** The simulator as a testbench uses it: every signal can be read, set and forced, and state saved and restored. */
export const testbenchSimulator = simulator("testbench", "session", "all", ({ source }) => source());
