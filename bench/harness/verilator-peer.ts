import { copyFile, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { cached, fingerprint } from "../../conformance/tools/cache.js";
import { closedBuild, runClosedInVerilator, splitLoopReport } from "../../conformance/tools/closed-circuit.js";
import { topOfFirrtl } from "../../conformance/tools/corpus.js";
import { withFiles } from "../../conformance/tools/files.js";
import { firtoolPath, portableFirtoolOptions } from "../../conformance/tools/firtool.js";
import { run } from "../../conformance/tools/process.js";
import { scalaFirrtlVerilog } from "../../conformance/tools/scala-firrtl.js";
import { verilate, verilatorCommand, verilatorOptions } from "../../conformance/tools/verilator.js";
import type { Design } from "./designs.js";
import { type ProcessorUse, watchProcessors } from "./measure.js";

/** What it took to get from FIRRTL to an executable. */
export interface PeerBuild extends ProcessorUse {
  readonly firtoolSeconds: number;
  readonly verilatorSeconds: number;
}

export interface PeerSimulation {
  readonly build: PeerBuild;
  /** Whether the build, and so its times, come from an earlier run. */
  readonly reused: boolean;
  readonly executable: string;
}

/** Builds firtool's Verilog of a design with Verilator 5.48, and keeps the result for runs that ask to `reuse` it. */
export async function buildPeerSimulation(design: Design, reuse: boolean): Promise<PeerSimulation> {
  const firrtl = design.firrtl();
  const name = `bench/${design.name}-${fingerprint([firrtl, portableFirtoolOptions, verilatorOptions.fastRun])}`;
  let reused = true;
  const fill = async (entry: string) => {
    reused = false;
    await writeFile(join(entry, "build.json"), JSON.stringify(await build(firrtl, entry)));
  };
  const entry = await cached(name, fill, { refresh: !reuse });
  const record: PeerBuild = JSON.parse(await readFile(join(entry, "build.json"), "utf8"));
  return { build: record, reused, executable: join(entry, "simulation") };
}

export async function runPeerSimulation({ executable }: PeerSimulation) {
  const { stderr } = await run(executable, []);
  return splitLoopReport(stderr);
}

/** What Scala FIRRTL's Verilog of a design prints. It is not timed, so it is worked out only once. */
export async function scalaFirrtlOutput(design: Design): Promise<string> {
  const firrtl = design.firrtl();
  const entry = await cached(`bench/${design.name}-output-${fingerprint(firrtl)}`, async (directory) => {
    const [compiled] = await scalaFirrtlVerilog([firrtl]);
    if ("error" in compiled!) throw new Error(compiled.error);
    const circuit = { verilog: compiled!.verilog, top: topOfFirrtl(firrtl) };
    const { stderr } = await runClosedInVerilator(circuit, "5.48", verilatorOptions.fastRun);
    await writeFile(join(directory, "printed"), splitLoopReport(stderr).printed);
  });
  return readFile(join(entry, "printed"), "utf8");
}

async function build(firrtl: string, entry: string): Promise<PeerBuild> {
  const [firtool] = await Promise.all([firtoolPath("1.62.1"), verilatorCommand("5.48")]);
  return withFiles({ "design.fir": firrtl }, async (cwd) => {
    const use = watchProcessors();
    const emitted = await run(firtool, ["design.fir", ...portableFirtoolOptions], { cwd });
    const circuit = { verilog: emitted.stdout, top: topOfFirrtl(firrtl) };
    const { executable, seconds } = await verilate(closedBuild(circuit, "5.48", verilatorOptions.fastRun), cwd);
    const record = { firtoolSeconds: emitted.seconds, verilatorSeconds: seconds, ...use() };
    await copyFile(executable, join(entry, "simulation"));
    return record;
  });
}
