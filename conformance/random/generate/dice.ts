import { knownWidth, type Type, wrapToType } from "@hdl/ir";

/** Seeded choices. */
export class Dice {
  private state: number;

  constructor(seed: number) {
    this.state = scramble(seed);
  }

  /** An integer from `low` to `high`, both included. */
  between(low: number, high: number): number {
    return low + (this.word() % (high - low + 1));
  }

  chance(probability: number): boolean {
    return this.word() < probability * 2 ** 32;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.between(0, choices.length - 1)]!;
  }

  /** Calls one of some functions, each as often as its weight says. */
  weighted<T>(choices: readonly (readonly [weight: number, make: () => T])[]): T {
    let rest = (this.word() / 2 ** 32) * choices.reduce((sum, [weight]) => sum + weight, 0);
    for (const [weight, make] of choices) {
      rest -= weight;
      if (rest < 0) return make();
    }
    throw new Error("no choice has any weight");
  }

  list<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.between(least, most) }, (_, index) => make(index));
  }

  /** A value of a ground type. Most faults hide at extremes and carries, so those come up often. */
  value(type: Type): bigint {
    const width = knownWidth(type);
    const power = () => 1n << BigInt(this.between(0, width));
    const signBit = (1n << BigInt(width)) >> 1n;
    const byWords = (word: () => number) => {
      let bits = 0n;
      for (let filled = 0; filled < width; filled += 32) bits = (bits << 32n) | BigInt(word());
      return bits;
    };
    const value = this.weighted([
      [8, () => byWords(() => this.word())],
      [2, () => byWords(() => this.pick([0, 1, 0x7fffffff, 0x80000000, 0xffffffff, 0xffffffff]))],
      [2, () => byWords(() => this.word()) & (power() - 1n)],
      [5, () => this.pick([0n, 1n, -1n, signBit, signBit - 1n])],
      [2, () => BigInt(this.between(-2, 9))],
      [1, () => BigInt(this.pick([31, 32, 33, 63, 64, 65, 127, 128, 129, 999, 1000]))],
      [3, () => this.pick([1n, -1n]) * power() - BigInt(this.between(0, 1))],
    ]);
    return wrapToType(value, type);
  }

  private word(): number {
    this.state = (this.state + 0x9e3779b9) >>> 0;
    return scramble(this.state);
  }
}

function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return (word ^ (word >>> 16)) >>> 0;
}
