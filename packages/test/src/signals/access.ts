// Pokes, peeks and expects, with the checks that keep threads from racing.

import type { Location } from "@hdl/core";
import type { Simulator } from "@hdl/sim";
import { fail } from "../errors.js";
import type { Domain } from "../time/domains.js";
import type { Scheduler } from "../time/scheduler.js";
import { type Bits, type Cell, Leaf } from "./leaf.js";
import { encodeTree, leavesOf, mapTree, type Tree } from "./tree.js";

const mostMismatchesListed = 8;

export class Access {
  readonly #main: Domain;
  readonly #clocks: ReadonlySet<Cell>;

  constructor(
    private readonly simulator: Simulator,
    private readonly scheduler: Scheduler,
    domains: readonly Domain[],
  ) {
    this.#main = domains[0]!;
    this.#clocks = new Set(domains.flatMap(({ clocks }) => clocks));
  }

  read(leaf: Leaf): Bits {
    const bits = leaf.bits();
    this.scheduler.noteRead(leaf, bits);
    return bits;
  }

  peek(tree: Tree, bigint: boolean): unknown {
    if (tree instanceof Leaf) return tree.decode(this.read(tree), bigint);
    return mapTree(tree, (leaf) => leaf.decode(this.read(leaf), bigint));
  }

  poke(tree: Tree, value: unknown): void {
    if (tree instanceof Leaf) {
      const bits = tree.encode(value);
      this.#claim(tree);
      tree.cell.poke(bits);
      return;
    }
    const parts = encodeTree(tree, value);
    for (const [leaf] of parts) this.#claim(leaf);
    this.simulator.together(() => {
      for (const [leaf, bits] of parts) leaf.cell.poke(bits);
    });
  }

  force(tree: Tree, value: unknown): void {
    const parts = encodeTree(tree, value);
    for (const [leaf] of parts) this.#claimForce(leaf);
    this.simulator.together(() => {
      for (const [leaf, bits] of parts) leaf.cell.force?.(bits);
    });
  }

  release(tree: Tree): void {
    const leaves = leavesOf(tree);
    for (const leaf of leaves) this.#claimForce(leaf);
    this.simulator.together(() => {
      for (const leaf of leaves) leaf.cell.release?.();
    });
  }

  /** The leaves that do not have the bits that a value gives them, with those bits. */
  mismatches(tree: Tree, value: unknown): [Leaf, Bits][] {
    return encodeTree(tree, value).filter(([leaf, bits]) => this.read(leaf) !== bits);
  }

  expect(tree: Tree, value: unknown, reason = "", location?: Location): void {
    if (tree instanceof Leaf && this.read(tree) === tree.encode(value)) return;
    const mismatches = this.mismatches(tree, value);
    if (mismatches.length === 0) return;
    const listed = mismatches.slice(0, mostMismatchesListed);
    const [leaf, bits] = listed[0]!;
    const notes: { message: string; location?: Location }[] = listed.slice(1).map(([leaf, bits]) => ({
      message: leaf.describeMismatch(bits),
    }));
    if (listed.length < mismatches.length) notes.push({ message: `${mismatches.length - listed.length} more differ` });
    const declared = leaf.cell.info.location;
    if (declared) notes.push({ message: `\`${leaf.path}\` is declared here`, location: declared });
    const paths = listed.filter(([leaf]) => leaf.isSignal).map(([{ path }]) => path);
    fail("expect-failed", [leaf.path, leaf.describe(leaf.bits()), leaf.describe(bits), this.#main.cycle, reason], {
      notes,
      paths,
      location,
    });
  }

  #claimForce(leaf: Leaf): void {
    const { kind, width } = leaf.cell.info;
    if (!leaf.isSignal && width > 0) {
      fail("cannot-drive", [
        leaf.path,
        "force",
        kind === "word" ? "it is a word of a memory, so poke it" : "it is a constant",
      ]);
    }
    this.scheduler.noteWrite(leaf);
  }

  #claim(leaf: Leaf): void {
    if (leaf.fixedBecause) fail("cannot-drive", [leaf.path, "poke", leaf.fixedBecause]);
    if (leaf.cell.info.width === 1 && this.#clocks.has(leaf.cell)) {
      fail("cannot-drive", [leaf.path, "poke", "it is a running clock; name it with `false` in `clocks` to poke it"]);
    }
    this.scheduler.noteWrite(leaf);
  }
}
