import type { Bool, UInt } from "@hdl/core";
import { Reverse } from "../encoding/reverse.js";
import { LFSR } from "./lfsr.js";

/** The 16-bit LFSR of early Chisel: it starts at 1, and shifts down in each cycle in which `increment` is high. */
export function LFSR16(increment: Bool | boolean = true): UInt {
  const state = LFSR(16, increment, { seed: 0x8000 });
  return Reverse(state);
}
