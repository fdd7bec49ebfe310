// Holds the words of one limb of a memory. A word is read and written as two 32-bit halves, so that no bigint is made.

/** Gives one half of a word's first contents. */
export type Filler = (address: number, half: number) => number;

export interface WordArray {
  readHalf(address: number, half: number): number;
  write(address: number, low: number, high: number): void;
  /** Gives the words below a depth their first contents. */
  fill(depth: number, filler: Filler): void;
  /** A copy that shares nothing with it. */
  clone(): WordArray;
  /** Takes the contents of an array of the same kind and size. */
  assign(other: WordArray): void;
}

/** Words side by side, as the compiled code reads them. */
export class DenseArray implements WordArray {
  private readonly view: DataView;

  constructor(
    private readonly storage: Uint8Array,
    private readonly wordBytes: number,
  ) {
    this.view = new DataView(storage.buffer, storage.byteOffset, storage.length);
  }

  readHalf(address: number, half: number): number {
    const { view, wordBytes } = this;
    return half === 1 && wordBytes < 8 ? 0 : readBytes(view, address * wordBytes + half * 4, wordBytes);
  }

  write(address: number, low: number, high: number): void {
    const { view, wordBytes } = this;
    writeBytes(view, address * wordBytes, wordBytes, low);
    if (wordBytes === 8) view.setUint32(address * 8 + 4, high, true);
  }

  fill(depth: number, filler: Filler): void {
    for (let address = 0; address < depth; address++) this.write(address, filler(address, 0), filler(address, 1));
  }

  clone(): WordArray {
    return new DenseArray(this.storage.slice(), this.wordBytes);
  }

  assign(other: WordArray): void {
    this.storage.set((other as DenseArray).storage);
  }
}

/** The low 32 bits of a stored number. */
export function readBytes(view: DataView, at: number, bytes: number): number {
  return bytes === 1 ? view.getUint8(at) : bytes === 2 ? view.getUint16(at, true) : view.getUint32(at, true);
}

export function writeBytes(view: DataView, at: number, bytes: number, value: number): void {
  if (bytes === 1) view.setUint8(at, value);
  else if (bytes === 2) view.setUint16(at, value, true);
  else view.setUint32(at, value, true);
}

const pageBits = 8;
const pageWords = 1 << pageBits;

/** Words of which only the pages that have been written take room. */
export class SparseArray implements WordArray {
  private pages = new Map<number, Uint32Array>();
  private filler: Filler = () => 0;

  readHalf(address: number, half: number): number {
    const page = this.pages.get(address >>> pageBits);
    return page ? page[(address & (pageWords - 1)) * 2 + half]! : this.filler(address >>> 0, half) >>> 0;
  }

  write(address: number, low: number, high: number): void {
    const number = address >>> pageBits;
    let page = this.pages.get(number);
    if (!page) {
      page = new Uint32Array(pageWords * 2).map((_, i) => this.filler(number * pageWords + (i >> 1), i & 1));
      this.pages.set(number, page);
    }
    page[(address & (pageWords - 1)) * 2] = low;
    page[(address & (pageWords - 1)) * 2 + 1] = high;
  }

  fill(depth: number, filler: Filler): void {
    this.filler = (address, half) => (address < depth ? filler(address, half) : 0);
  }

  clone(): WordArray {
    const copy = new SparseArray();
    copy.assign(this);
    return copy;
  }

  assign(other: WordArray): void {
    const { pages, filler } = other as SparseArray;
    this.pages = new Map(Array.from(pages, ([number, page]) => [number, page.slice()]));
    this.filler = filler;
  }
}
