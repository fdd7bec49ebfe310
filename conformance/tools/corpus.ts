import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { repositoryRoot } from "./files.js";

/** The corpus is not in the repository: it lies beside the checkout, or wherever `HDL_CORPUS` says. */
export const corpusRoot = resolve(repositoryRoot, process.env.HDL_CORPUS ?? "../shared/corpus");

/** For `describe.skipIf`: the corpus is absent. In CI that is an error instead. */
export const corpusIsAbsent = !existsSync(corpusRoot);
if (corpusIsAbsent && process.env.CI) throw new Error(`CI needs the corpus at ${corpusRoot}`);

export interface CorpusFile {
  /** The file's name without its extension, as `firrtl.FPU`. */
  readonly name: string;
  readonly path: string;
}

/** A file of `circuits/`, as its project publishes it. */
export interface CorpusCircuit extends CorpusFile {
  readonly scalaFirrtlCompiles: boolean;
  readonly firtoolCompiles: boolean;
  /** `compiles`, `compiles, or a located error`, or `error: CAUSE`. */
  readonly expected: string;
}

/** A closed circuit, with only `clock` and `reset`, that stops with code 0. */
export interface CorpusRun extends CorpusFile {
  /** What it prints; undefined where the reference compilers disagree. */
  readonly output: string | undefined;
}

export const chipNames = ["rocket-small", "rocket-large", "boom-small", "boom-large"] as const;
export type ChipName = (typeof chipNames)[number];

/** The files of `circuits/`; none if the corpus is absent. */
export function corpusCircuits(): CorpusCircuit[] {
  return readIndex("circuits").map(([file, scalaFirrtl, firtool, expected]) => ({
    ...corpusFile("circuits", file!),
    scalaFirrtlCompiles: scalaFirrtl === "compiles",
    firtoolCompiles: firtool === "compiles",
    expected: expected!,
  }));
}

/** The files of `runs/`; none if the corpus is absent. */
export function corpusRuns(): CorpusRun[] {
  return readIndex("runs").map(([file]) => corpusRun("runs", file!));
}

export function corpusChip(name: ChipName): CorpusRun {
  return corpusRun("chips", `${name}.fir.gz`);
}

/** The FIRRTL text of a corpus file. */
export function readCorpusFile({ path }: CorpusFile): string {
  const bytes = readFileSync(path);
  return (path.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
}

/** The name of the top module of FIRRTL text. */
export function topOfFirrtl(firrtl: string): string {
  return /^\s*circuit\s+(\w+)/m.exec(firrtl)![1]!;
}

function corpusFile(folder: string, file: string): CorpusFile {
  return { name: file.replace(/\.fir(\.gz)?$/, ""), path: join(corpusRoot, folder, file) };
}

function corpusRun(folder: string, file: string): CorpusRun {
  const { name, path } = corpusFile(folder, file);
  const outputPath = join(corpusRoot, folder, `${name}.out`);
  return { name, path, output: existsSync(outputPath) ? readFileSync(outputPath, "utf8") : undefined };
}

function readIndex(folder: string): string[][] {
  if (corpusIsAbsent) return [];
  const [, ...rows] = readFileSync(join(corpusRoot, folder, "index.tsv"), "utf8")
    .trimEnd()
    .split("\n");
  return rows.map((row) => row.split("\t"));
}
