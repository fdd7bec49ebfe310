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

  /** Where the first of a key's items is that is above a value. The items must be in order. */
  firstAbove(key: number, value: number): number {
    let low = this.start[key]!;
    let high = this.start[key + 1]!;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.items[middle]! <= value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** For each item below a count, the keys that have it, in order. */
  inverse(itemCount: number): Adjacency {
    const { start, items } = this;
    const starts = startsOf(items.subarray(0, start.at(-1)), itemCount);
    const keys = new Int32Array(start.at(-1)!);
    const next = starts.slice();
    for (let key = 0; key < start.length - 1; key++) {
      for (let at = start[key]!; at < start[key + 1]!; at++) keys[next[items[at]!]!++] = key;
    }
    return new Adjacency(starts, keys);
  }
}

/** Where each key would start if they were sorted. */
function startsOf(keys: Int32Array, keyCount: number): Int32Array {
  const start = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) start[keys[i]! + 1]!++;
  for (let key = 0; key < keyCount; key++) start[key + 1]! += start[key]!;
  return start;
}

function collect(keys: Int32Array, values: Int32Array, keyCount: number, valueCount: number): Adjacency {
  const start = startsOf(keys, keyCount);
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

/** Pairs of integers, to be looked up by the left. Repeats are dropped, and the order of adding is kept. */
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
}
