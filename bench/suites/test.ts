import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { cached, fingerprint } from "../../conformance/tools/cache.js";
import { repositoryRoot, withFiles } from "../../conformance/tools/files.js";
import { type RunResult, run } from "../../conformance/tools/process.js";
import { compileScala, runScala } from "../../conformance/tools/scala.js";
import { checkOutput, medianOf } from "../harness/measure.js";
import type { Row, Suite } from "../harness/suite.js";

const folder = join(repositoryRoot, "bench", "testbenches");
const repeats = 3;

export const test: Suite = {
  name: "test",
  title: "Testbenches",
  peer: "chiseltest 0.5.1 on Treadle",
  method: `Both sides have the same designs and stimulus, in \`bench/testbenches\`, and their default options; each
figure is the median of three runs. \`suite\` is 50 small tests of an accumulator, a GCD and a queue, each elaborating
its own design, timed by the wall clock in a new process. Ours starts from the TypeScript source. The peer's Scala is
compiled beforehand, and that time is left out. \`loop\` pokes, steps and peeks an accumulator for 500,000 cycles, and the
two checksums must agree. \`forks\` passes 50,000 values through the queue between two forked drivers, one of which
checks each. Those two are timed inside the test, warm-up included.`,
  benchmarks: [
    { name: "suite", run: compareSuites },
    { name: "loop", run: () => compareLoops("loop", 500_000) },
    { name: "forks", run: () => compareLoops("forks", 50_000) },
  ],
};

async function runPeer(command: readonly string[]): Promise<RunResult> {
  const sources = {
    "Gcd.scala": await readFile(join(folder, "../generators/Gcd.scala"), "utf8"),
    "Testbenches.scala": await readFile(join(folder, "Testbenches.scala"), "utf8"),
  };
  const classes = await cached(`bench/testbenches-${fingerprint(sources)}`, (directory) =>
    compileScala("3.5.6", sources, directory),
  );
  return withFiles({}, (cwd) => runScala("3.5.6", classes, command, { cwd }));
}

const runNode = (args: readonly string[]) => run(process.execPath, args, { cwd: folder, env: { NO_COLOR: "1" } });

async function timeSuite(start: () => Promise<RunResult>, report: RegExp): Promise<number> {
  const { stdout, seconds } = await medianOf(repeats, start);
  checkOutput("the number of tests that passed", report.exec(stdout)?.[1] ?? stdout, "50");
  return seconds;
}

async function compareSuites(): Promise<Row[]> {
  const peer = await timeSuite(
    () => runPeer(["org.scalatest.tools.Runner", "-oW", "-s", "SmallTests"]),
    /succeeded (\d+)/,
  );
  const vitest = await timeSuite(
    () => runNode([join(repositoryRoot, "node_modules/vitest/vitest.mjs"), "run"]),
    /Tests +(\d+) passed/,
  );
  const node = await timeSuite(() => runNode(["--import=tsx", "--test-reporter=tap", "under-node.ts"]), /# pass (\d+)/);
  return [
    { measure: "Fifty tests under vitest", unit: "s", ours: vitest, peer, target: 5 },
    { measure: "Fifty tests under node:test", unit: "s", ours: node, peer, target: 5 },
  ];
}

function timeLoop(start: () => Promise<RunResult>): Promise<{ result: string; seconds: number }> {
  return medianOf(repeats, async () => {
    const [, result, seconds] = /^(\d+) ([\d.]+)$/m.exec((await start()).stdout)!;
    return { result: result!, seconds: Number(seconds) };
  });
}

async function compareLoops(name: string, cycles: number): Promise<Row[]> {
  const peer = await timeLoop(() => runPeer(["Loops", name, String(cycles)]));
  const ours = await timeLoop(() => runNode(["--import=tsx", "loops.ts", name, String(cycles)]));
  checkOutput("our result", ours.result, peer.result);
  return [
    {
      measure: "Testbench speed",
      unit: "cycles/s",
      ours: cycles / ours.seconds,
      peer: cycles / peer.seconds,
      target: 20,
    },
  ];
}
