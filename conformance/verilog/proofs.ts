// Proves our Verilog for the corpus circuits equivalent to a reference compiler's.
import { parseFirrtl } from "@hdl/firrtl";
import { forEachStatement } from "@hdl/ir";
import { type CorpusCircuit, readCorpusFile } from "../tools/corpus.js";
import { type Proof, proveEquivalent } from "../tools/equivalence.js";
import { firtoolVerilog } from "../tools/firtool.js";
import { scalaFirrtlVerilog } from "../tools/scala-firrtl.js";
import { compileWithStubs } from "./references.js";

/** One thing to prove: a corpus circuit, or a module of it. */
export interface Goal {
  readonly name: string;
  readonly firrtl: string;
}

export type Reference = "firtool 1.62.1" | "Scala FIRRTL 1.5.6";

export interface Outcome {
  readonly name: string;
  readonly reference: Reference;
  readonly proof: Proof;
}

const deepestMemory = 32;
const shortDepth = 4;

/** The same circuit with another of its modules at the top. */
function rootedAt(firrtl: string, module: string): string {
  return firrtl.replace(/^(\s*circuit\s+)\w+/m, `$1${module}`);
}

/** The proof turns memories into flip-flops, so both compilers get a deep one cut short. */
function withShortMemories({ name, firrtl }: Goal): Goal {
  const depths = /^(\s*(?:[cs]mem [^@\n]*\[|depth => ))(\d+)(?=\]? *(?:@.*)?$)/gm;
  const short = firrtl.replace(depths, (all, start, depth) =>
    Number(depth) > deepestMemory ? `${start}${shortDepth}` : all,
  );
  return short === firrtl ? { name, firrtl } : { name: `${name} (short memories)`, firrtl: short };
}

/** A tester has no outputs, so that any two are equivalent. In its place stand the modules that it tests. */
export function goalsOf(file: CorpusCircuit): Goal[] {
  const firrtl = readCorpusFile(file);
  const { top, modules } = parseFirrtl(firrtl);
  const tested = new Set<string>();
  if (!/^ +output /m.test(topPorts(compileWithStubs(firrtl).verilog, top))) {
    const tester = modules.find(({ name }) => name === top)!;
    forEachStatement(tester.kind === "module" ? tester.body : [], (statement) => {
      if (statement.kind === "instance") tested.add(statement.module);
    });
  }
  const parts = modules.filter(({ kind, name }) => kind === "module" && tested.has(name));
  if (parts.length === 0) return [withShortMemories({ name: file.name, firrtl })];
  return parts.map(({ name }) => withShortMemories({ name: `${file.name}: ${name}`, firrtl: rootedAt(firrtl, name) }));
}

function topPorts(verilog: string, top: string): string {
  const start = verilog.search(new RegExp(`^module ${top}\\b`, "m"));
  return verilog.slice(start, verilog.indexOf(";", start));
}

const unreadable = "Yosys cannot read the reference's Verilog";

/** A circuit of this many characters that runs out of time with one reference will with the other. */
const large = 100_000;

function deservesSecondTry({ firrtl }: Goal, proof: Proof | undefined): boolean {
  if (proof?.verdict !== "undecided") return proof?.verdict !== "equivalent";
  return proof.reason === unreadable || (proof.reason.includes("did not finish") && firrtl.length < large);
}

/** Tries firtool first, and Scala FIRRTL for whatever firtool refuses or treats otherwise. */
export async function proveAll(
  goals: readonly Goal[],
  timeoutSeconds: number,
  onOutcome: (outcome: Outcome) => void = () => {},
): Promise<Outcome[]> {
  const outcomes = new Map<Goal, Outcome>();
  const prove = async (goal: Goal, reference: Reference, verilog: string) => {
    const { blackBoxes, ...ours } = compileWithStubs(goal.firrtl);
    const proof = await proveEquivalent({ verilog, top: ours.top }, ours, { blackBoxes, timeoutSeconds }).catch(
      (error: Error): Proof => {
        if (!error.message.includes("reference.v:")) throw error;
        return { verdict: "undecided", reason: unreadable };
      },
    );
    outcomes.set(goal, { name: goal.name, reference, proof });
    onOutcome(outcomes.get(goal)!);
  };
  for (const goal of goals) {
    const verilog = await firtoolVerilog("1.62.1", goal.firrtl).catch(() => undefined);
    if (verilog) await prove(goal, "firtool 1.62.1", verilog);
  }
  const open = goals.filter((goal) => deservesSecondTry(goal, outcomes.get(goal)?.proof));
  const results = open.length > 0 ? await scalaFirrtlVerilog(open.map(({ firrtl }) => firrtl)) : [];
  for (const [i, result] of results.entries()) {
    const goal = open[i]!;
    const reference = "Scala FIRRTL 1.5.6";
    if ("verilog" in result) await prove(goal, reference, result.verilog);
    else if (!outcomes.has(goal)) {
      outcomes.set(goal, {
        name: goal.name,
        reference,
        proof: { verdict: "undecided", reason: "no reference compiles it" },
      });
    }
  }
  return goals.map((goal) => outcomes.get(goal)!);
}
