import { Bool, Bundle, Cat, defineEnum, Mux, type SignalsOf, UInt } from "@hdl/core";
import { Fill, MuxLookup } from "@hdl/stdlib";
import { Bytes } from "./bus.js";
import { signExtend } from "./word.js";

const Size = defineEnum("Size", ["byte", "half", "word", "double"]);

const fields = { unsigned: Bool(), size: Size(), offset: UInt(2) };

class AccessSignal extends Bundle<SignalsOf<typeof fields>> {
  get misaligned(): Bool {
    return MuxLookup(this.size, this.offset.neq(0), [
      [Size.byte, false],
      [Size.half, this.offset.bit(0)],
    ]);
  }

  /** For each byte of the word, whether it takes part. */
  get mask(): Bool[] {
    return [0, 1, 2, 3].map((lane) =>
      MuxLookup(this.size, true, [
        [Size.byte, this.offset.eq(lane)],
        [Size.half, this.offset.bit(1).eq(lane >> 1)],
      ]),
    );
  }

  /** A value to store, repeated so that it is in the right bytes at any offset. */
  spread(value: UInt) {
    const repeated = MuxLookup(this.size, value, [
      [Size.byte, Fill(4, value.bits(7, 0))],
      [Size.half, Fill(2, value.bits(15, 0))],
    ]);
    return repeated.asTypeOf(Bytes);
  }

  /** The value that a load takes from a word of memory. */
  extract(word: UInt): UInt {
    const half = Mux(this.offset.bit(1), word.bits(31, 16), word.bits(15, 0));
    const byte = Mux(this.offset.bit(0), half.bits(15, 8), half.bits(7, 0));
    const extend = (part: UInt) => Mux(this.unsigned, part, signExtend(part));
    return MuxLookup(this.size, word, [
      [Size.byte, extend(byte)],
      [Size.half, extend(half)],
    ]);
  }
}

/** Which part of a word a load or a store means. */
export const Access = Bundle(fields, AccessSignal);

/** The access that a load or a store makes at an address. Its `funct3` is the first two fields. */
export function accessAt(address: UInt, funct3: UInt) {
  return Cat(funct3, address.bits(1, 0)).asTypeOf(Access);
}
