import type { Watcher } from "../api/signals.js";
import type { Program } from "./program.js";
import type { Runner } from "./runner.js";
import { type Cell, fromLimbs } from "./stored.js";

/** Follows nodes that the compiled code keeps current, by comparing them with a copy. */
export class CompiledWatcher implements Watcher {
  private program: Program | undefined;
  private cells: Cell[] = [];
  /** Where each node's limbs start among the cells, and then their number. */
  private readonly starts = [0];
  /** The two halves of each cell, as last seen. */
  private readonly halves: Uint32Array;
  private readonly changed: number[] = [];
  private readonly isNarrow: readonly boolean[];
  private isFirst = true;

  constructor(
    private readonly runner: Runner,
    private readonly nodes: readonly number[],
  ) {
    runner.watch(nodes);
    for (const node of nodes) this.starts.push(this.starts.at(-1)! + this.cellsOf(node).length);
    this.isNarrow = nodes.map((node) => runner.flat.netlist.width(node) <= 32);
    this.halves = new Uint32Array(this.starts.at(-1)! * 2);
  }

  changes(): readonly number[] {
    const { runner, starts, halves, changed } = this;
    if (runner.stale) runner.propagate();
    if (this.program !== runner.program) {
      this.program = runner.program;
      this.cells = this.nodes.flatMap((node) => this.cellsOf(node));
    }
    let count = 0;
    for (let position = 0; position < this.nodes.length; position++) {
      let differs = this.isFirst;
      for (let at = starts[position]!; at < starts[position + 1]!; at++) {
        const low = this.cells[at]!.low();
        const high = this.cells[at]!.high();
        if (low === halves[at * 2] && high === halves[at * 2 + 1]) continue;
        halves[at * 2] = low;
        halves[at * 2 + 1] = high;
        differs = true;
      }
      if (differs) changed[count++] = position;
    }
    this.isFirst = false;
    if (changed.length !== count) changed.length = count;
    return changed;
  }

  bits(position: number): number | bigint {
    const { halves } = this;
    const start = this.starts[position]!;
    if (this.isNarrow[position]) return halves[start * 2]!;
    const limb = (at: number) => (BigInt(halves[at * 2 + 1]!) << 32n) | BigInt(halves[at * 2]!);
    return fromLimbs(this.starts[position + 1]! - start, limb, start);
  }

  private cellsOf(node: number): readonly Cell[] {
    return this.runner.program.value(this.runner.visible(node))!.cells;
  }
}
