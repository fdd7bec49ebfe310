// Proves two Verilog designs equivalent. Yosys flattens both into one miter, whose output is 1 in a cycle where they
// differ, and its ABC proves that output 0 for all time, or finds inputs that set it. Only the top modules' ports need
// to match: state may be named and encoded differently.
//
// Both designs start with all state at 0, bar power-on values, and are read with SYNTHESIS defined. Where the reference
// gives X, it is read as the other arm of its mux, or else as 0. Its division by zero is read as 0.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { withFiles, writeFiles } from "./files.js";
import { run } from "./process.js";

export interface Design {
  readonly verilog: string;
  readonly top: string;
}

export interface ProofOptions {
  /**
   * For an output, a Verilog condition under which it is compared, such as `{ io_deq_bits: "io_deq_valid" }`. A
   * condition names the inputs and the reference's outputs.
   */
  readonly definedWhen?: Readonly<Record<string, string>>;
  /** A condition of the same kind that the inputs must meet. From the first cycle that breaks it, nothing is compared. */
  readonly assume?: string;
  /** An input that is held at 1 for the first cycle, in which nothing is compared. */
  readonly reset?: string;
  /** Compares only this many cycles, for a pair whose proof for all time does not finish. */
  readonly cycles?: number;
  /** Declarations of the black boxes. The ports of their instances, matched by path, become inputs and outputs. */
  readonly blackBoxes?: string;
  /** The limit for each of the tools' runs; 60 s unless given. */
  readonly timeoutSeconds?: number;
}

export type Proof =
  | {
      readonly verdict: "equivalent";
      /** A sequential proof holds for all time, and a bounded one for `cycles`. */
      readonly kind: "combinational" | "sequential" | "bounded";
    }
  | { readonly verdict: "different" | "undecided"; readonly reason: string };

interface Port {
  readonly name: string;
  readonly direction: string;
  readonly width: number;
}

type Side = "reference" | "candidate";

const guardedDivision = ["div /", "mod %"].map((pair) => {
  const [cell, operator] = pair.split(" ");
  return `module \\$${cell} #(parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1)
  (input [A_WIDTH-1:0] A, input [B_WIDTH-1:0] B, output [Y_WIDTH-1:0] Y);
  wire [Y_WIDTH-1:0] result;
  if (A_SIGNED) assign result = $signed(A) ${operator} $signed(B); else assign result = A ${operator} B;
  assign Y = B == 0 ? 0 : result;
endmodule`;
});

function flattenScript(side: Side, top: string): string {
  const readUndefined = side === "reference" ? "opt_expr -mux_undef; techmap -max_iter 1 -map division.v" : "";
  return `design -reset
read_verilog -lib boxes.v
read_verilog -sv -noblackbox ${side}.v
hierarchy -check -top ${top}; proc; chformal -remove; flatten
expose -evert ${top}/t:* ${top}/t:$* %d
${readUndefined}
opt_clean -purge; memory_collect; memory_map; setundef -zero -undriven -init; opt_clean -purge
rename ${top} ${side}; cd ${side}
tee -q -o ${side}.ports dump x:*
tee -q -o ${side}.state dump t:$*ff* t:$*latch*
write_rtlil -selected ${side}.il
cd ..`;
}

function parsePorts(dump: string): Port[] {
  const wires = dump.matchAll(/^\s*wire (?:width (\d+) )?.*?(input|output|inout) \d+ (?:signed )?\\(\S+)$/gm);
  const ports = Array.from(wires, ([, width, direction, name]) => ({
    name: name!,
    direction: direction!,
    width: Number(width ?? 1),
  }));
  return ports.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Whether all state changes at the rising edge of one input, so that a step of the proof can be a whole cycle. */
function hasOneClock(stateDump: string, ports: readonly Port[]): boolean {
  const clocks = new Set(Array.from(stateDump.matchAll(/connect \\CLK (.*)/g), (match) => match[1]));
  const isInput = (net?: string) => ports.some(({ name, direction }) => direction === "input" && net === `\\${name}`);
  return clocks.size <= 1 && [...clocks].every(isInput) && !/CLK_POLARITY (1')?0|latch/.test(stateDump);
}

/** A module whose inputs are free, and whose one output says that the designs differ. */
function miter(ports: readonly Port[], { definedWhen = {}, assume = "1", reset }: ProofOptions): string {
  const net = (name: string, prefix = "") => `\\${prefix}${name} `;
  const header = ["output miter_differs"];
  const wires: string[] = [];
  const differences: string[] = [];
  const connections: Record<Side, string[]> = { reference: [], candidate: [] };
  for (const { name, direction, width } of ports) {
    const range = `[${width - 1}:0]`;
    const [shared, other] = [net(name), net(name, direction === "input" ? "free." : "candidate.")];
    connections.reference.push(`.${shared}(${shared})`);
    connections.candidate.push(`.${shared}(${direction === "input" ? shared : other})`);
    if (direction === "input") {
      header.push(`input ${range} ${other}`);
      wires.push(`wire ${range} ${shared} = ${other}${name === reset ? "| !miter_begun" : ""};`);
    } else {
      wires.push(`wire ${range} ${shared}, ${other};`);
      differences.push(`(${definedWhen[name] ?? "1"}) && ${shared} != ${other}`);
    }
  }
  return `module miter(${header.join(",\n")});
  reg miter_begun = 0, miter_broken = 0;
  ${wires.join("\n")}
  reference miter_reference(${connections.reference.join(",\n")});
  candidate miter_candidate(${connections.candidate.join(",\n")});
  wire miter_breaks = miter_broken || !(${assume});
  always @($global_clock) begin miter_begun <= 1; miter_broken <= miter_breaks; end
  assign miter_differs = ${reset ? "miter_begun && " : ""}!miter_breaks && |{${differences.join(",\n")}};
endmodule`;
}

function miterScript(oneClock: boolean): string {
  return `read_rtlil reference.il
read_rtlil candidate.il
read_verilog -formal -noautowire miter.v
hierarchy -check -top miter; proc; flatten
${oneClock ? "async2sync; dffunmap" : "clk2fflogic"}
setundef -zero -undriven -init; opt_expr -keepdc; wreduce -keepdc; opt_merge; opt_clean
techmap; setundef -zero -undriven -init; aigmap; opt_clean
write_aiger -zinit miter.aig`;
}

function readVerdict(log: string, kind: "combinational" | "sequential" | "bounded", cycles?: number): Proof {
  const frame = /was asserted in frame +(\d+)/.exec(log)?.[1];
  if (frame) return { verdict: "different", reason: `the outputs can differ after ${frame} steps` };
  if (/NOT EQUIVALENT|not equivalent|^SATISFIABLE/m.test(log))
    return { verdict: "different", reason: "the outputs can differ" };
  const proved =
    kind === "bounded"
      ? `No output asserted in ${cycles} frames|Explored all reachable`
      : "Networks are equivalent|^UNSATISFIABLE";
  if (new RegExp(proved, "m").test(log)) return { verdict: "equivalent", kind };
  return { verdict: "undecided", reason: log.trim().split("\n").at(-1)! };
}

async function prove(cwd: string, tops: Record<Side, string>, options: ProofOptions): Promise<Proof> {
  const { cycles, timeoutSeconds = 60 } = options;
  const yosys = async (script: string) => {
    await writeFiles(cwd, { "script.ys": script });
    await run("yosys", ["-q", "-s", "script.ys"], { cwd, timeoutSeconds });
  };
  const read = (name: string) => readFile(join(cwd, name), "utf8");
  await yosys(`${flattenScript("reference", tops.reference)}\n${flattenScript("candidate", tops.candidate)}`);
  const ports = parsePorts(await read("reference.ports"));
  const [expected, found] = [ports, parsePorts(await read("candidate.ports"))].map(
    (list) => new Set(list.map(({ name, direction, width }) => `${direction} ${name} of ${width} bits`)),
  );
  const odd = [...expected!, ...found!].find((port) => !expected!.has(port) || !found!.has(port));
  if (odd) return { verdict: "different", reason: `only one has the ${odd}` };
  const unknown = [...Object.keys(options.definedWhen ?? {}), options.reset ?? []].flat();
  for (const name of unknown)
    if (!ports.some((port) => port.name === name)) throw new Error(`No port is named ${name}`);
  if (ports.some(({ direction }) => direction === "inout"))
    return { verdict: "undecided", reason: "it has inout ports" };
  if (!ports.some(({ direction }) => direction === "output"))
    return { verdict: "undecided", reason: "it has no outputs" };

  const state = (await read("reference.state")) + (await read("candidate.state"));
  await writeFiles(cwd, { "miter.v": miter(ports, options) });
  await yosys(miterScript(hasOneClock(state, ports)));
  const kind = !state.includes(" cell ") ? "combinational" : cycles ? "bounded" : "sequential";
  const engine = kind === "bounded" ? `bmc3 -F ${cycles}` : "dprove";
  const { stdout } = await run("yosys-abc", ["-c", `read miter.aig; strash; ${engine}`], { cwd, timeoutSeconds });
  return readVerdict(stdout, kind, cycles);
}

/** Compares two designs whose top modules have the same ports. Throws if Yosys cannot read one. */
export function proveEquivalent(reference: Design, candidate: Design, options: ProofOptions = {}): Promise<Proof> {
  const files = {
    "reference.v": reference.verilog,
    "candidate.v": candidate.verilog,
    "boxes.v": options.blackBoxes ?? "",
    "division.v": guardedDivision.join("\n"),
  };
  return withFiles(files, async (cwd) => {
    try {
      return await prove(cwd, { reference: reference.top, candidate: candidate.top }, options);
    } catch (error) {
      const { message } = error as Error;
      if (!message.includes("did not finish")) throw error;
      return { verdict: "undecided", reason: message };
    }
  });
}
