import type { FieldAccess, Literal, Reference } from "@hdl/ir";

/** One distinct piece of the input. What is built from it is kept here, so that all its uses share one object. */
export interface Word {
  readonly text: string;
  readonly hash: number;
  reference: Reference | undefined;
  /** The last access to a field of this name. */
  access: FieldAccess | undefined;
  literals: Literal[] | undefined;
}

/** Copies a slice out of its input, which it would otherwise keep alive. V8 already copies a short one. */
export function detach(slice: string): string {
  return slice.length < 13 ? slice : [slice[0], slice.slice(1)].join("");
}

export function mixHash(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x01000193);
}

/** Finds the word for a range of the input without making a string of the range. */
export class WordTable {
  private slots: (Word | undefined)[] = new Array(256).fill(undefined);
  private count = 0;

  constructor(private readonly input: string) {}

  find(start: number, end: number, mixed: number): Word {
    const { slots, input } = this;
    // Thirty bits stay a small integer in every engine.
    const hash = (mixed ^ (mixed >>> 15)) & 0x3fffffff;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (let word = slots[slot]; word !== undefined; word = slots[slot]) {
      if (word.hash === hash && word.text.length === end - start) {
        const { text } = word;
        let same = 0;
        while (same < text.length && text.charCodeAt(same) === input.charCodeAt(start + same)) same++;
        if (same === text.length) return word;
      }
      slot = (slot + 1) & mask;
    }
    const word = {
      text: detach(input.slice(start, end)),
      hash,
      reference: undefined,
      access: undefined,
      literals: undefined,
    };
    slots[slot] = word;
    if (++this.count * 2 > slots.length) this.grow();
    return word;
  }

  private grow(): void {
    const slots = new Array(this.slots.length * 4).fill(undefined);
    const mask = slots.length - 1;
    for (const word of this.slots) {
      if (!word) continue;
      let slot = word.hash & mask;
      while (slots[slot]) slot = (slot + 1) & mask;
      slots[slot] = word;
    }
    this.slots = slots;
  }
}
