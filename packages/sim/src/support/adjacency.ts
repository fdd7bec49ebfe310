import { IntList } from "./int-list.js";

/** A list of integers for each key from 0: those of `key` are `items[start[key]]` up to `items[start[key + 1]]`. */
export class Adjacency {
  constructor(
    readonly start: Int32Array,
    readonly items: Int32Array,
  ) {}

  of(key: number): Int32Array {
    return this.items.subarray(this.start[key]!, this.start[key + 1]!);
  }

  count(key: number): number {
    return this.start[key + 1]! - this.start[key]!;
  }
}

function collect(keys: Int32Array, values: Int32Array, keyCount: number, valueCount: number): Adjacency {
  const start = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) start[keys[i]! + 1]!++;
  for (let key = 0; key < keyCount; key++) start[key + 1]! += start[key]!;
  const items = new Int32Array(keys.length);
  const end = start.slice();
  for (let i = 0; i < keys.length; i++) items[end[keys[i]!]!++] = values[i]!;

  const lastKey = new Int32Array(valueCount).fill(-1);
  let kept = 0;
  for (let key = 0; key < keyCount; key++) {
    const first = start[key]!;
    start[key] = kept;
    for (let i = first; i < end[key]!; i++) {
      const value = items[i]!;
      if (lastKey[value] === key) continue;
      lastKey[value] = key;
      items[kept++] = value;
    }
  }
  start[keyCount] = kept;
  return new Adjacency(start, items);
}

/** Pairs of integers, to be looked up by either side. Repeats are dropped, and the order of adding is kept. */
export class Pairs {
  private readonly lefts = new IntList();
  private readonly rights = new IntList();

  /** Each side's values are below its count. */
  constructor(
    private readonly leftCount: number,
    private readonly rightCount: number,
  ) {}

  add(left: number, right: number): void {
    this.lefts.push(left);
    this.rights.push(right);
  }

  byLeft(): Adjacency {
    return collect(this.lefts.view(), this.rights.view(), this.leftCount, this.rightCount);
  }

  byRight(): Adjacency {
    return collect(this.rights.view(), this.lefts.view(), this.rightCount, this.leftCount);
  }
}
