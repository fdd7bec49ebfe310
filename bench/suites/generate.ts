import { readFile } from "node:fs/promises";
import { repositoryRoot, withFiles } from "../../conformance/tools/files.js";
import { firtoolPath, portableFirtoolOptions } from "../../conformance/tools/firtool.js";
import { runIcarus } from "../../conformance/tools/icarus.js";
import { compileScala, runScala } from "../../conformance/tools/scala.js";
import { checkOutput, measureHdl, median } from "../harness/measure.js";
import type { Row, Suite } from "../harness/suite.js";

/** One design in both languages, with the same ports. */
interface Generator {
  readonly name: string;
  readonly top: string;
  readonly argument: number;
  readonly typescript: string;
  /** Connects the ports other than `clock` and `reset`. The result is read after 40 cycles. */
  readonly connections: string;
  readonly result: number;
}

interface Run {
  readonly stdout: string;
  readonly seconds: number;
}

const repeats = 5;

const generators: readonly Generator[] = [
  {
    name: "GCD",
    top: "Gcd",
    argument: 32,
    typescript: "examples/gcd/gcd.ts",
    connections:
      ".io_req_valid(1'b1), .io_req_bits_a(1071), .io_req_bits_b(462), .io_resp_ready(1'b0), .io_resp_bits(result)",
    result: 21,
  },
  {
    name: "registers",
    top: "RegisterChain",
    argument: 20_000,
    typescript: "bench/generators/register-chain.ts",
    connections: ".io_enable(1'b1), .io_in(0), .io_out(result)",
    // What the last 40 stages add.
    result: (40 * (19_960 + 19_999)) / 2,
  },
];

export const generate: Suite = {
  name: "generate",
  title: "Generator to Verilog",
  peer: "Chisel 7.14.0",
  method: `GCD is the 32-bit example; \`registers\` is a chain of 20,000 registers of 32 bits, each updated under a
\`when\`. Ours is \`hdl emit\` on the TypeScript source, in a new process and with no cache of compiled source. Chisel's
is the Scala compiler, called directly with no build tool, and then the program, which calls firtool 1.155.0. The two
take turns, and each figure is the median of five runs. Both outputs are simulated in Icarus and must give the right
answer.`,
  benchmarks: generators.map((generator) => ({ name: generator.name, run: () => compare(generator) })),
};

async function compare(generator: Generator): Promise<Row[]> {
  const { top, argument, typescript } = generator;
  const args = ["emit", typescript, "--top-name", top, "--args", `[${argument}]`];
  // The two take turns, so that a slow spell of the machine falls on both.
  const [ourRuns, peerRuns]: [Run[], Run[]] = [[], []];
  while (ourRuns.length < repeats) {
    ourRuns.push(await measureHdl(args, { cwd: repositoryRoot, env: { TSX_DISABLE_CACHE: "1" } }));
    peerRuns.push(await runChiselGenerator(generator));
  }
  const [ours, peer] = [median(ourRuns), median(peerRuns)];
  checkOutput("hdl's Verilog", await simulate(generator, ours.stdout), `${generator.result}\n`);
  checkOutput("Chisel's Verilog", await simulate(generator, peer.stdout), `${generator.result}\n`);
  return [{ measure: "Time from source to Verilog", unit: "s", ours: ours.seconds, peer: peer.seconds, target: 10 }];
}

async function runChiselGenerator({ top, argument }: Generator): Promise<Run> {
  await firtoolPath("1.155.0");
  const options = `Array(${portableFirtoolOptions.map((option) => JSON.stringify(option))})`;
  const sources = {
    "Design.scala": await readFile(new URL(`../generators/${top}.scala`, import.meta.url), "utf8"),
    "Main.scala": `object Main extends App {
  print(circt.stage.ChiselStage.emitSystemVerilog(new ${top}(${argument}), firtoolOpts = ${options}))
}`,
  };
  return withFiles({}, async (classes) => {
    const compiled = await compileScala("7.14.0", sources, classes);
    const { stdout, seconds } = await runScala("7.14.0", classes, ["Main"]);
    // What follows the design are the files of its verification layers, which are empty here.
    return { stdout: stdout.split("// ----- 8< -----")[0]!, seconds: compiled.seconds + seconds };
  });
}

async function simulate({ top, connections }: Generator, verilog: string): Promise<string> {
  const testbench = `module Bench;
  reg clock = 0, reset = 1;
  wire [31:0] result;
  ${top} top(.clock(clock), .reset(reset), ${connections});
  initial begin
    repeat (41) begin #1 clock = 1; #1 clock = 0; reset = 0; end
    $display("%0d", result);
  end
endmodule`;
  return (await runIcarus({ "design.v": verilog, "bench.v": testbench }, { generation: "2012" })).stdout;
}
