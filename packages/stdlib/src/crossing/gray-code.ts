import { type Bool, Cat, type UInt } from "@hdl/core";
import { checkUInt } from "../support/parameters.js";

/** The Gray code of a number, of the same width. Those of neighbouring numbers differ in one bit. */
export function BinaryToGray(binary: UInt): UInt {
  checkUInt(binary, "the input of BinaryToGray");
  return binary.xor(binary.shr(1));
}

/** The number that a Gray code stands for, of the same width. */
export function GrayToBinary(gray: UInt): UInt {
  checkUInt(gray, "the input of GrayToBinary");
  const highestFirst: Bool[] = [];
  for (const bit of gray.asBools().reverse()) highestFirst.push(highestFirst.at(-1)?.xor(bit) ?? bit);
  return Cat(highestFirst);
}
