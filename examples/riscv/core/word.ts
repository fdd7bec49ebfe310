import { Cat, UInt, widthOf } from "@hdl/core";
import { Fill } from "@hdl/stdlib";

export const Word = UInt(32);

/** The number of one of the 32 registers. */
export const RegisterNumber = UInt(5);

/** Widens a value to a word, by repeating its top bit. */
export function signExtend(value: UInt): UInt {
  const width = widthOf(value);
  return Cat(Fill(widthOf(Word) - width, value.bit(width - 1)), value);
}
