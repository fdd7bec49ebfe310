/** The bytes in which Verilator keeps a value of a width. */
function sizeOf(width: number): number {
  return width <= 8 ? 1 : width <= 16 ? 2 : 4 * Math.ceil(width / 32);
}

/** A variable in a model's memory. Values are unsigned: numbers up to 32 bits wide, else bigints. */
export class Variable {
  readonly #size: number;

  constructor(
    private readonly state: DataView,
    readonly offset: number,
    private readonly width: number,
  ) {
    this.#size = sizeOf(width);
  }

  /** For a memory, one of its words. */
  word(address: number): Variable {
    return new Variable(this.state, this.offset + address * this.#size, this.width);
  }

  read(): number | bigint {
    const { state, offset } = this;
    if (this.#size === 1) return state.getUint8(offset);
    if (this.#size === 2) return state.getUint16(offset, true);
    if (this.#size === 4) return state.getUint32(offset, true);
    let bits = 0n;
    for (let at = this.#size - 4; at >= 0; at -= 4) bits = (bits << 32n) | BigInt(state.getUint32(offset + at, true));
    return bits;
  }

  write(bits: number | bigint): void {
    const { state, offset } = this;
    if (this.#size === 1) state.setUint8(offset, Number(bits));
    else if (this.#size === 2) state.setUint16(offset, Number(bits), true);
    else if (this.#size === 4) state.setUint32(offset, Number(bits), true);
    else {
      for (let at = 0, rest = BigInt(bits); at < this.#size; at += 4, rest >>= 32n) {
        state.setUint32(offset + at, Number(rest & 0xffffffffn), true);
      }
    }
  }
}
