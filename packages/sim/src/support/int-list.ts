/** A copy of an array with room for at least `length` elements, or the array itself if it has the room. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const larger = new Int32Array(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}

/** A growing list of 32-bit integers, kept off the garbage-collected heap. */
export class IntList {
  items: Int32Array = new Int32Array(16);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) this.items = withRoom(this.items, this.length + 1);
    this.items[this.length++] = item;
  }

  pop(): number {
    return this.items[--this.length]!;
  }

  /** The items, sharing the list's storage. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}
