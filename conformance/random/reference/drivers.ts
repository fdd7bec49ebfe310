import type { Cell, Source } from "./netlist.js";

/** What a cell has been connected to so far. `undriven` under any condition is a faulty circuit. */
export type Driver = Source | "invalid" | "undriven";

/** The last connection of each cell in one module, as its statements are read in order. */
export class Drivers {
  private readonly blocks = [new Map<Cell, Driver>()];
  private readonly conditions: Source[] = [];

  set(cell: Cell, driver: Driver): void {
    this.blocks.at(-1)!.set(cell, driver);
  }

  /** Gives a cell a driver that holds wherever no other does, whatever the conditions around. */
  setDefault(cell: Cell, driver: Driver): void {
    this.blocks[0]!.set(cell, driver);
  }

  has(cell: Cell): boolean {
    return this.blocks.some((block) => block.has(cell));
  }

  /** Reads the two sides of a condition, and merges what they connect. */
  branch(condition: Source, whenTrue: () => void, whenFalse: () => void = () => {}): void {
    const taken = this.inBlock(condition, whenTrue);
    const otherwise = this.inBlock(() => condition() ^ 1n, whenFalse);
    for (const cell of new Set([...taken.keys(), ...otherwise.keys()])) {
      const before = this.blocks.findLast((block) => block.has(cell))?.get(cell);
      this.set(cell, merge(condition, taken.get(cell) ?? before, otherwise.get(cell) ?? before));
    }
  }

  /** 1 where all the conditions around the current statement hold. */
  enabled(): Source {
    const conditions = [...this.conditions];
    return () => BigInt(conditions.every((condition) => condition() === 1n));
  }

  /** The source of each cell, once all statements are read. */
  *sources(): Iterable<[Cell, Source]> {
    for (const [cell, driver] of this.blocks[0]!) {
      if (driver === "undriven") throw new Error("a signal is not driven under all conditions");
      yield [cell, driver === "invalid" ? () => 0n : driver];
    }
  }

  private inBlock(condition: Source, read: () => void): Map<Cell, Driver> {
    this.blocks.push(new Map());
    this.conditions.push(condition);
    read();
    this.conditions.pop();
    return this.blocks.pop()!;
  }
}

function merge(condition: Source, a: Driver | undefined, b: Driver | undefined): Driver {
  // A cell declared inside one side does not depend on the condition.
  if (!a || !b) return (a ?? b)!;
  if (a === "undriven" || b === "undriven") return "undriven";
  if (a === "invalid" || b === "invalid") return a === "invalid" ? b : a;
  return () => (condition() ? a() : b());
}
