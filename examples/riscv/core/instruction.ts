import { Bundle, Cat, defineEnum, type SignalOf, type SignalsOf, U, UInt } from "@hdl/core";
import { MuxLookup } from "@hdl/stdlib";
import { RegisterNumber, signExtend } from "./word.js";

/** The ways in which an instruction lays out its operands, by their letters in the RISC-V manual. */
export const Format = defineEnum("Format", ["r", "i", "s", "b", "u", "j"]);

/** The fields of an instruction, from its highest bit down. */
const fields = {
  funct7: UInt(7),
  rs2: RegisterNumber,
  rs1: RegisterNumber,
  funct3: UInt(3),
  rd: RegisterNumber,
  opcode: UInt(7),
};

class InstructionSignal extends Bundle<SignalsOf<typeof fields>> {
  /** The constant that the instruction holds, if it has the given format. */
  immediate(format: SignalOf<typeof Format>): UInt {
    const word = this.asUInt();
    const sign = word.bit(31);
    return MuxLookup(format, signExtend(word.bits(31, 20)), [
      [Format.s, signExtend(Cat(this.funct7, this.rd))],
      [Format.b, signExtend(Cat(sign, word.bit(7), word.bits(30, 25), word.bits(11, 8), false))],
      [Format.u, Cat(word.bits(31, 12), U(0, 12))],
      [Format.j, signExtend(Cat(sign, word.bits(19, 12), word.bit(20), word.bits(30, 21), false))],
    ]);
  }
}

/** The class gives its methods to every signal of this type. */
export const Instruction = Bundle(fields, InstructionSignal);
