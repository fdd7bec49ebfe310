import { B, Cat, Mux, U, type UInt } from "@hdl/core";
import { type BitSequence, bitsOf } from "../support/bits.js";
import { checkCount, checkUInt, knownWidth } from "../support/parameters.js";

/** Some copies of a word, side by side. */
export function Fill(copies: number, input: UInt | boolean): UInt {
  checkCount(copies, "the copies of Fill", 0);
  const word = typeof input === "boolean" ? B(input) : input;
  checkUInt(word, "the input of Fill");
  if (knownWidth(word) === 1 && copies > 1)
    return Mux(word.asBool(), U((1n << BigInt(copies)) - 1n, copies), U(0, copies));
  return Cat(Array<UInt>(copies).fill(word));
}

/** Some copies of each bit, in the order of the bits: a mask of bytes becomes a mask of bits. */
export function FillInterleaved(copies: number, input: BitSequence): UInt {
  checkCount(copies, "the copies of FillInterleaved", 0);
  const highestFirst = bitsOf(input, "FillInterleaved").reverse();
  return Cat(highestFirst.map((bit) => Fill(copies, bit)));
}
