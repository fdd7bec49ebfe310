import type { Circuit } from "@hdl/ir";
import type { Device } from "../play.js";
import { instantiate } from "./instantiate.js";
import { Netlist, partOf, type Words } from "./netlist.js";

/** Runs a typed circuit of any form, slowly and plainly, on the operation table's bigint values. */
export class Interpreter implements Device<() => void> {
  readonly netlist: Netlist;
  /** The level at which each process last saw its clock. */
  private levels: bigint[];

  /** Throws for a circuit that uses an undeclared name or leaves a signal undriven. */
  constructor(circuit: Circuit, onPrint: (text: string) => void = () => {}) {
    this.netlist = new Netlist(onPrint);
    instantiate(circuit, this.netlist);
    this.levels = this.clockLevels();
    this.settle();
  }

  signal(path: string) {
    const named = this.netlist.signals.get(path);
    if (!named) throw new Error(`there is no signal ${path}`);
    const { cell } = named;
    const change = (value: bigint, forced: bigint | undefined) => {
      Object.assign(cell, { value, forced });
      this.settle();
    };
    return {
      peek: cell.read,
      poke: (value: bigint) => change(value, cell.forced),
      force: (value: bigint) => change(cell.value, value),
      release: () => change(cell.forced ?? cell.value, undefined),
    };
  }

  memory(path: string) {
    const { values } = partOf(this.netlist.memories, path) as Words;
    const poke = (address: number, value: bigint) => {
      values.set(address, value);
      this.settle();
    };
    return { peek: (address: number) => values.get(address) ?? 0n, poke };
  }

  step(cycles: number, clocks: readonly string[]): void {
    for (let edge = 0; edge < 2 * cycles; edge++) {
      for (const clock of clocks) this.netlist.signals.get(clock)!.cell.value = BigInt(edge % 2 === 0);
      this.settle();
    }
  }

  save(): () => void {
    const cells = this.netlist.cells.map((cell) => ({ cell, value: cell.value, forced: cell.forced }));
    const memories = [...this.netlist.memories.values()].map(({ values }) => ({ values, saved: [...values] }));
    return () => {
      for (const { cell, ...state } of cells) Object.assign(cell, state);
      for (const { values, saved } of memories) {
        values.clear();
        for (const [address, word] of saved) values.set(address, word);
      }
    };
  }

  restore(snapshot: () => void): void {
    snapshot();
    this.netlist.round++;
    this.levels = this.clockLevels();
  }

  private clockLevels(): bigint[] {
    return this.netlist.processes.map(({ clock }) => clock());
  }

  /** Lets resets and clock edges act, and then the edges that those cause, until none is left. */
  private settle(): void {
    const { netlist } = this;
    for (;;) {
      netlist.round++;
      const resets = netlist.asyncResets.filter(({ cell, signal, value }) => signal() && cell.value !== value());
      const before = this.levels;
      this.levels = this.clockLevels();
      const writes = [
        ...netlist.processes.filter((_, i) => this.levels[i]! > before[i]!).map((process) => process.sample()),
        ...resets.map(({ cell, value }) => cell.willTake(value())),
      ];
      if (writes.length === 0) return;
      for (const write of writes) write();
    }
  }
}
