import { type Type, wrapToType } from "@hdl/ir";

/** Computes a current value. */
export type Source = () => bigint;

/** A ground value, or the parts of an aggregate by field name or index. */
export type Tree<Leaf> = Leaf | Map<string | number, Tree<Leaf>>;

/** Something that acts at a clock's rising edge. It reads in `sample`, and writes in the function that it returns. */
export interface Process {
  readonly clock: Source;
  sample(): () => void;
}

/** One ground part of a memory. */
export interface Words {
  readonly type: Type;
  readonly depth: number;
  /** By address. The others are 0. */
  readonly values: Map<number, bigint>;
}

/** A signal that a testbench can reach. */
export interface NamedCell {
  readonly cell: Cell;
  readonly role: "logic" | "state" | "asyncState";
}

/** Everything in a circuit, with its hierarchy flattened. */
export class Netlist {
  readonly processes: Process[] = [];
  readonly asyncResets: { cell: Cell; signal: Source; value: Source }[] = [];
  readonly signals = new Map<string, NamedCell>();
  readonly memories = new Map<string, Words>();
  readonly cells: Cell[] = [];
  /** Computed values hold for one round. Any change of state starts another. */
  round = 1;

  constructor(readonly print: (text: string) => void) {}

  cell(type: Type): Cell {
    const cell = new Cell(type, this);
    this.cells.push(cell);
    return cell;
  }

  /** A register that no statement declares. It takes `input` at each edge at which `enable` is 1. */
  delay(type: Type, clock: Source, input: Source, enable: Source = () => 1n): Source {
    const cell = this.cell(type);
    this.processes.push({ clock, sample: () => cell.willTake(enable() ? input() : cell.value) });
    return cell.read;
  }
}

/** One ground signal: logic where it has a source, and state otherwise. */
export class Cell {
  source: Source | undefined;
  value = 0n;
  forced: bigint | undefined;
  private round = 0;
  private isBusy = false;
  private feedsItself = false;

  constructor(
    readonly type: Type,
    private readonly netlist: Netlist,
  ) {}

  readonly read: Source = () => {
    if (this.forced !== undefined) return this.forced;
    if (this.isBusy) this.feedsItself = true;
    else if (this.source && this.round !== this.netlist.round) this.compute(this.source);
    return this.value;
  };

  willTake(value: bigint): () => void {
    return () => {
      this.value = wrapToType(value, this.type);
    };
  }

  // A word may feed its own other bits. Each time it is computed again, at least one more bit is right.
  private compute(source: Source): void {
    this.isBusy = true;
    for (let attempts = 0; ; attempts++) {
      const before = this.value;
      this.value = wrapToType(source(), this.type);
      if (!this.feedsItself || this.value === before) break;
      if (attempts > 10_000) throw new Error("a combinational loop does not settle");
      this.netlist.round++;
    }
    this.isBusy = false;
    this.round = this.netlist.round;
  }
}

/** The part of an aggregate with a name or index. */
export function partOf<Leaf>(tree: Tree<Leaf>, step: string | number): Tree<Leaf> {
  const part = tree instanceof Map ? tree.get(step) : undefined;
  if (!part) throw new Error(`there is no part ${step}`);
  return part;
}

/** A tree in the shape of a type. `leaf` gets each ground part's type and path, and whether it is flipped. */
export function treeOf<Leaf>(
  type: Type,
  leaf: (type: Type, path: string, flipped: boolean) => Leaf,
  path = "",
  flipped = false,
): Tree<Leaf> {
  if (type.kind === "bundle") {
    return new Map(type.fields.map((f) => [f.name, treeOf(f.type, leaf, `${path}.${f.name}`, flipped !== f.flipped)]));
  }
  if (type.kind !== "vector") return leaf(type, path, flipped);
  return new Map(
    Array.from({ length: type.length }, (_, i) => [i, treeOf(type.element, leaf, `${path}[${i}]`, flipped)]),
  );
}

export function leavesOf<Leaf>(tree: Tree<Leaf>): Leaf[] {
  return tree instanceof Map ? [...tree.values()].flatMap((part) => leavesOf(part)) : [tree];
}

/** Combines trees of one shape, leaf by leaf. */
export function zipTrees<Leaf, Result>(
  trees: readonly Tree<Leaf>[],
  combine: (leaves: Leaf[]) => Result,
): Tree<Result> {
  const [first] = trees;
  if (!(first instanceof Map)) return combine(trees as Leaf[]);
  const zipPart = (step: string | number) =>
    zipTrees(
      trees.map((tree) => partOf(tree, step)),
      combine,
    );
  return new Map([...first.keys()].map((step) => [step, zipPart(step)]));
}
