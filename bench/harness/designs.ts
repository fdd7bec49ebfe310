import { chipNames, corpusChip, corpusRuns, readCorpusFile } from "../../conformance/tools/corpus.js";

/** A closed circuit to compile or simulate. */
export interface Design {
  readonly name: string;
  readonly kind: "chip" | "small";
  firrtl(): string;
  /** What it must print, where the corpus says. */
  output(): string | undefined;
  /**
   * Whether two ports write one word at one edge, which FIRRTL leaves undefined. The later port wins in hdl and in
   * Scala FIRRTL, but not in firtool 1.62.1.
   */
  readonly writesCollide?: boolean;
}

export const chips: readonly Design[] = chipNames.map((name) => ({
  name,
  kind: "chip",
  firrtl: () => readCorpusFile(corpusChip(name)),
  output: () => corpusChip(name).output,
}));

/** Circuits that pseudo-random inputs keep busy in every cycle, each run for some seconds. */
export const smallCircuits: readonly Design[] = [
  longRun("Sodor5Stage", "rfuzz.Sodor5Stage", 23),
  longRun("FPU", "firrtl.FPU", 22),
  { ...longRun("Rob", "firrtl.Rob", 20), writesCollide: true },
];

/** A run of the corpus, whose `Exercise` module now stops after `2 ** log2Cycles` cycles and prints eight checksums. */
function longRun(name: string, corpusName: string, log2Cycles: number): Design {
  const edits = [
    ["reg cycle : UInt<16>,", "reg cycle : UInt<32>,"],
    ["andr(bits(cycle, 6, 0))", `andr(bits(cycle, ${log2Cycles - 4}, 0))`],
    ["eq(cycle, UInt<16>(1024))", `eq(cycle, UInt<32>(${2 ** log2Cycles}))`],
  ] as const;
  const firrtl = () =>
    edits.reduce(
      (text, [before, after]) => {
        if (text.split(before).length !== 2) throw new Error(`${corpusName} must hold "${before}" exactly once`);
        return text.replace(before, after);
      },
      readCorpusFile(corpusRuns().find((run) => run.name === corpusName)!),
    );
  return { name, kind: "small", firrtl, output: () => undefined };
}
