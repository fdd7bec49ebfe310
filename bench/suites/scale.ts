import { repositoryRoot } from "../../conformance/tools/files.js";
import { runIcarus } from "../../conformance/tools/icarus.js";
import { constantAt } from "../generators/large.js";
import { checkOutput, measureHdl } from "../harness/measure.js";
import type { Row, Suite } from "../harness/suite.js";

interface LargeDesign {
  readonly name: string;
  readonly top: string;
  readonly size: number;
  /** `io.out`, when `io.in` is {@link input}. */
  result(size: number): number;
}

const input = 1234;
const growth = 4;

function afterOperators(count: number): number {
  let value = input;
  for (let i = 0; i < count; i++) value = (i % 2 === 0 ? value ^ constantAt(i) : value + constantAt(i)) >>> 0;
  return value;
}

const designs: readonly LargeDesign[] = [
  { name: "operators", top: "Operators", size: 100_000, result: afterOperators },
  { name: "arms", top: "Arms", size: 2000, result: () => constantAt(input) },
  { name: "rom", top: "Rom", size: 65_536, result: () => constantAt(input) },
  { name: "instances", top: "Instances", size: 10_000, result: (size) => input + size },
];

export const scale: Suite = {
  name: "scale",
  title: "Large generators",
  peer: "",
  method: `\`hdl emit\` on a chain of 100,000 operators, a \`when\` with 2,000 \`elseWhen\` arms, a ROM of
65,536 entries and a chain of 10,000 instances; and again on each at ${growth} times that size. Growth is the cost of an item
in the larger design over that in the smaller, start-up included: at most 1 if the cost is linear, and near ${growth} if it is
quadratic. The Verilog of the smaller is simulated in Icarus and must give the right answer.`,
  benchmarks: designs.map((design) => ({ name: design.name, run: () => grow(design) })),
};

async function grow({ top, size, result }: LargeDesign): Promise<Row[]> {
  const emit = (count: number) =>
    measureHdl(["emit", "bench/generators/large.ts", "--top-name", top, "--args", `[${count}]`], {
      cwd: repositoryRoot,
    });
  const [small, large] = [await emit(size), await emit(growth * size)];
  const testbench = `module Bench;
  wire [31:0] result;
  ${top} top(.io_in(${input}), .io_out(result));
  initial #1 $display("%0d", result);
endmodule`;
  const { stdout } = await runIcarus({ "design.v": small.stdout, "bench.v": testbench });
  checkOutput("The Verilog", stdout, `${result(size)}\n`);
  return [
    { measure: "Time to Verilog", unit: "s", ours: small.seconds },
    { measure: "Growth of time", unit: "growth", ours: large.seconds / small.seconds / growth, target: 1.25 },
    {
      measure: "Growth of memory",
      unit: "growth",
      ours: large.peakMegabytes / small.peakMegabytes / growth,
      target: 1.25,
    },
  ];
}
