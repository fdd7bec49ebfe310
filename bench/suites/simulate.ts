import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { withFiles } from "../../conformance/tools/files.js";
import { chips, type Design, smallCircuits } from "../harness/designs.js";
import { checkOutput, measureHdl } from "../harness/measure.js";
import type { BenchOptions, Row, Suite } from "../harness/suite.js";
import { quietCores } from "../harness/tables.js";
import {
  buildPeerSimulation,
  type PeerSimulation,
  runPeerSimulation,
  scalaFirrtlOutput,
} from "../harness/verilator-peer.js";

export const simulate: Suite = {
  name: "simulate",
  title: "Simulation",
  peer: "Verilator 5.48",
  method: `The four RISC-V chips of the corpus run a C program. Three small circuits run for millions of
cycles on pseudo-random inputs, which leave little of them idle. Both simulators use one thread and keep the assertions.
Their outputs must agree, and for a chip must be the corpus's, cycle count included. The exception is Rob, in
which two ports write one word at one edge. FIRRTL leaves that undefined and firtool picks the other winner, so there ours
must agree with Scala FIRRTL's Verilog instead. Each runs once.

Ours is \`hdl sim X.fir.gz --stats\` in a new process; its cycles a second include warm-up, and its time to the first
cycle is the rest of the process's life. Verilator gets firtool 1.62.1's Verilog, a C++ clock loop and
\`-O3 --x-assign fast --x-initial fast -j 2 -MAKEFLAGS OPT_FAST=-O2\`; its time to the first cycle is firtool's and the
build's.`,
  benchmarks: [...chips, ...smallCircuits].map((design) => ({
    name: design.name,
    run: (options) => compare(design, options),
  })),
};

async function compare(design: Design, { reuseBuilds }: BenchOptions): Promise<Row[]> {
  const simulation = await buildPeerSimulation(design, reuseBuilds);
  const peer = await runPeerSimulation(simulation);
  const ours = await withFiles({}, async (cwd) => {
    await writeFile(join(cwd, "design.fir.gz"), gzipSync(design.firrtl()));
    return measureHdl(["sim", "design.fir.gz", "--stats"], { cwd });
  });
  const expected = design.output() ?? peer.printed;
  checkOutput("Verilator", peer.printed, expected);
  checkOutput("hdl sim", ours.stdout, design.writesCollide ? await scalaFirrtlOutput(design) : expected);

  const stats: { cycles: number; runSeconds: number } = JSON.parse(ours.stderr.trimEnd().split("\n").at(-1)!);
  const speed = {
    unit: "cycles/s",
    ours: stats.cycles / stats.runSeconds,
    peer: peer.cycles / peer.runSeconds,
  } as const;
  if (design.kind === "small") return [{ measure: "Speed on a small busy circuit", ...speed, target: 0.7, aim: 1.5 }];
  const start = { unit: "s", ours: ours.seconds - stats.runSeconds, ...peerStart(simulation) } as const;
  return [
    { measure: "Speed on a chip", ...speed, target: 2, aim: 10 },
    { measure: "Time to the first cycle", ...start, target: 10, aim: 30 },
    {
      measure: "Peak memory",
      unit: "MB",
      ours: ours.peakMegabytes,
      ...(design.name === "boom-large" && { target: 2000, aim: 1000 }),
    },
  ];
}

/** Other programs slow a build, which would flatter us. So a disturbed one counts as the least it could have taken. */
function peerStart({ reused, build }: PeerSimulation): Pick<Row, "peer" | "note"> {
  const which = reused ? "an earlier build" : "the build";
  if (build.otherCores > quietCores) {
    const note = `the peer's time is a lower bound, half the processor time of ${which}, which shared the machine.`;
    return { peer: build.ownSeconds / 2, note };
  }
  const peer = build.firtoolSeconds + build.verilatorSeconds;
  return reused ? { peer, note: `the peer's time is that of ${which}.` } : { peer };
}
