import { Bool, Mux, type UInt } from "@hdl/core";

/** The meaning of each bit of a branch's `funct3`, from the highest. */
const Condition = { ordered: Bool(), unsigned: Bool(), negated: Bool() };

/** Whether a branch is taken. A plain function adds its hardware to the module that calls it. */
export function conditionHolds(funct3: UInt, a: UInt, b: UInt): Bool {
  const { ordered, unsigned, negated } = funct3.asTypeOf(Condition);
  const less = Mux(unsigned, a.lt(b), a.asSInt().lt(b.asSInt()));
  return Mux(ordered, less, a.eq(b)).xor(negated);
}
