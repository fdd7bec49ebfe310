/** Less is better in every unit but `cycles/s`. A `growth` is a cost for each item, over that in a smaller design. */
export type Unit = "s" | "cycles/s" | "MB" | "growth";

/** One figure of ours, beside the peer's where there is one. */
export interface Row {
  /** What was measured. Rows that share it make one table. */
  readonly measure: string;
  readonly unit: Unit;
  readonly ours: number;
  readonly peer?: number;
  /** With a peer, how many times better ours is to be; without, the most that ours may be. */
  readonly target?: number;
  /** As `target`, but only hoped for. */
  readonly aim?: number;
  /** Whatever a reader must know to trust the figure. */
  readonly note?: string;
}

export interface BenchOptions {
  /** Whether a peer's build, and the time recorded for it, may come from an earlier run. */
  readonly reuseBuilds: boolean;
}

/** One design or workload of a suite. It throws if an output is wrong. */
export interface Benchmark {
  readonly name: string;
  run(options: BenchOptions): Promise<readonly Row[]>;
}

/** A topic of docs/performance.md. To add one, list it in `suites/index.ts`. */
export interface Suite {
  /** Its name on the command line, and that of its file in `results/`. */
  readonly name: string;
  readonly title: string;
  /** The heading of the peer's column. */
  readonly peer: string;
  /** How it measures, and what it checks, in Markdown. */
  readonly method: string;
  readonly benchmarks: readonly Benchmark[];
}

/** How many times better ours is than the peer. */
export function ratioOf({ unit, ours, peer }: Row): number | undefined {
  if (peer === undefined) return undefined;
  return unit === "cycles/s" ? ours / peer : peer / ours;
}

/** Whether a row reaches its `target` or its `aim`. */
export function reaches(row: Row, goal: number): boolean {
  const ratio = ratioOf(row);
  return ratio === undefined ? row.ours <= goal : ratio >= goal;
}
