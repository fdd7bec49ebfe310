import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { withFiles } from "../../conformance/tools/files.js";
import { firtoolPath, portableFirtoolOptions } from "../../conformance/tools/firtool.js";
import { chips, type Design } from "../harness/designs.js";
import { measure, measureHdl } from "../harness/measure.js";
import type { Row, Suite } from "../harness/suite.js";

export const compile: Suite = {
  name: "compile",
  title: "FIRRTL to Verilog",
  peer: "firtool 1.62.1",
  method: `\`hdl emit X.fir -o X.v\` and firtool each compile a chip once, in a new process, timed by the
wall clock; firtool uses every core. Here both outputs are only checked to hold the top module; that ours runs the
chip's program is checked by \`npm run conformance:full\`.`,
  benchmarks: chips.map((chip) => ({ name: chip.name, run: () => compare(chip) })),
};

async function compare(chip: Design): Promise<Row[]> {
  const firtool = await firtoolPath("1.62.1");
  const firrtl = chip.firrtl();
  const { ours, peer } = await withFiles({ "chip.fir": firrtl }, async (cwd) => {
    const ours = await measureHdl(["emit", "chip.fir", "-o", "hdl.v"], { cwd });
    const peer = await measure(firtool, ["chip.fir", ...portableFirtoolOptions, "-o", "firtool.v"], { cwd });
    for (const file of ["hdl.v", "firtool.v"]) {
      if (!/^module Board\b/m.test(await readFile(join(cwd, file), "utf8")))
        throw new Error(`${file} has no top module`);
    }
    return { ours, peer };
  });
  const hundredThousands = firrtl.split("\n").length / 100_000;
  return [
    { measure: "Time to Verilog", unit: "s", ours: ours.seconds, peer: peer.seconds, target: 1.5 },
    {
      measure: "Time for 100,000 lines",
      unit: "s",
      ours: ours.seconds / hundredThousands,
      peer: peer.seconds / hundredThousands,
    },
    {
      measure: "Peak memory",
      unit: "MB",
      ours: ours.peakMegabytes,
      ...(chip.name === "boom-large" && { target: 1500 }),
    },
  ];
}
