import type { Leaf } from "./leaf.js";

/** A seeded stream of pseudo-random numbers. Streams of different names are unrelated, so adding one moves no other. */
export class Random {
  /** All of its state. */
  counter: number;

  constructor(seed: number, name: string) {
    this.counter = 0;
    for (const character of `${seed} ${name}`) this.counter = this.#word() ^ character.codePointAt(0)!;
  }

  /** A number from 0 up to but not including 1. */
  fraction(): number {
    return (this.#word() * 2 ** 21 + (this.#word() >>> 11)) / 2 ** 53;
  }

  /** Any value that a leaf can hold; for an enum, one of its members. */
  valueFor(leaf: Leaf): bigint {
    const { cell, reading } = leaf;
    const { type, width } = cell.info;
    if (reading.members) return [...reading.members.values()][Math.floor(this.fraction() * reading.members.size)]!;
    const [least, most] = leaf.range;
    const count = most - least + 1n;
    const isWhole = count === 1n << BigInt(width);
    const bits = isWhole
      ? (type.kind === "sint" ? BigInt.asIntN : BigInt.asUintN)(width, this.#bits(width))
      : least + this.#below(count);
    if (!leaf.isRounded(bits)) return bits;
    // The test gets a number, which has 53 significant bits.
    const unit = 1n << BigInt(width - 53);
    const floor = bits & -unit;
    return [floor, floor + unit].find((near) => least <= near && near <= most) ?? bits;
  }

  #below(count: bigint): bigint {
    for (;;) {
      const bits = this.#bits(count.toString(2).length);
      if (bits < count) return bits;
    }
  }

  #bits(width: number): bigint {
    let digits = "0x0";
    for (let made = 0; made < width; made += 32) digits += this.#word().toString(16).padStart(8, "0");
    return BigInt.asUintN(width, BigInt(digits));
  }

  #word(): number {
    this.counter = (this.counter + 0x9e3779b9) | 0;
    const x = Math.imul(this.counter ^ (this.counter >>> 16), 0x21f0aaad);
    const y = Math.imul(x ^ (x >>> 15), 0x735a2d97);
    return (y ^ (y >>> 15)) >>> 0;
  }
}
