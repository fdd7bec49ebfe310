// The host's view of values in the compiled code's memory. A write tells the code of the change as its own writes do.

import type { Notice } from "../schedule/schedule.js";
import type { Layout } from "../wasm/layout.js";
import { readBytes, type WordArray, writeBytes } from "./word-arrays.js";

/** The flags that a change of one word sets and flips. */
export class Notifier {
  private readonly changes: Int32Array;

  constructor(
    private readonly view: DataView,
    layout: Layout,
    notices: readonly Notice[],
  ) {
    this.changes = Int32Array.from(
      notices.flatMap(({ word, wake, flip }) => [layout.dirty(word), wake, layout.enabled(word), flip]),
    );
  }

  send(): void {
    const { view, changes } = this;
    for (let i = 0; i < changes.length; i += 4) {
      view.setInt32(changes[i]!, view.getInt32(changes[i]!, true) | changes[i + 1]!, true);
      view.setInt32(changes[i + 2]!, view.getInt32(changes[i + 2]!, true) ^ changes[i + 3]!, true);
    }
  }
}

/** One limb of a value. */
export class Cell {
  constructor(
    private readonly view: DataView,
    private readonly address: number,
    private readonly bytes: number,
    /** Present for an input or a register. */
    private readonly notifier?: Notifier,
  ) {}

  static constant(value: bigint): Cell {
    const view = new DataView(new ArrayBuffer(8));
    view.setBigUint64(0, value, true);
    return new Cell(view, 0, 8);
  }

  low(): number {
    return readBytes(this.view, this.address, this.bytes);
  }

  high(): number {
    return this.bytes === 8 ? this.view.getUint32(this.address + 4, true) : 0;
  }

  bits(): bigint {
    return this.bytes === 8 ? this.view.getBigUint64(this.address, true) : BigInt(this.low());
  }

  /** Gives whether the value changed. */
  write(low: number, high: number): boolean {
    if (low === this.low() && high === this.high()) return false;
    writeBytes(this.view, this.address, this.bytes, low);
    if (this.bytes === 8) this.view.setUint32(this.address + 4, high, true);
    this.notifier?.send();
    return true;
  }
}

/** The number whose 64-bit limbs `limb` gives. Halving keeps a very wide one from taking quadratic time. */
export function fromLimbs(count: number, limb: (position: number) => bigint, first = 0): bigint {
  if (count <= 1) return count === 0 ? 0n : limb(first);
  const half = count >> 1;
  return (fromLimbs(count - half, limb, first + half) << BigInt(half * 64)) | fromLimbs(half, limb, first);
}

/** Calls `take` with the two halves of each of a number's limbs. */
function toLimbs(bits: bigint, count: number, take: (position: number, low: number, high: number) => void, first = 0) {
  if (count === 1) take(first, Number(bits & 0xffffffffn), Number(bits >> 32n));
  else {
    const half = count >> 1;
    toLimbs(BigInt.asUintN(half * 64, bits), half, take, first);
    toLimbs(bits >> BigInt(half * 64), count - half, take, first + half);
  }
}

/** A value of any width. */
export class StoredValue {
  private readonly first: Cell;

  constructor(
    readonly cells: readonly Cell[],
    private readonly width: number,
  ) {
    this.first = cells[0]!;
  }

  /** A number up to 32 bits, else a bigint. */
  read(): number | bigint {
    return this.width <= 32 ? this.first.low() : this.bits();
  }

  bits(): bigint {
    return this.width <= 64 ? this.first.bits() : fromLimbs(this.cells.length, (i) => this.cells[i]!.bits());
  }

  /** Gives whether the value changed. */
  write(bits: number | bigint): boolean {
    return typeof bits === "number" ? this.first.write(bits, 0) : this.writeWide(bits);
  }

  private writeWide(bits: bigint): boolean {
    let changed = false;
    toLimbs(bits, this.cells.length, (i, low, high) => {
      changed = this.cells[i]!.write(low, high) || changed;
    });
    return changed;
  }
}

/** A memory of any width. */
export class StoredMemory {
  constructor(
    readonly limbs: readonly WordArray[],
    private readonly notifiers: readonly Notifier[],
  ) {}

  read(address: number): bigint {
    const half = (limb: number, which: number) => BigInt(this.limbs[limb]!.readHalf(address, which));
    return fromLimbs(this.limbs.length, (limb) => (half(limb, 1) << 32n) | half(limb, 0));
  }

  write(address: number, bits: bigint): void {
    toLimbs(bits, this.limbs.length, (i, low, high) => this.limbs[i]!.write(address, low, high));
    this.notify();
  }

  assign(limbs: readonly WordArray[]): void {
    for (const [position, limb] of this.limbs.entries()) limb.assign(limbs[position]!);
    this.notify();
  }

  private notify(): void {
    for (const notifier of this.notifiers) notifier.send();
  }
}
