import { Bool, defineEnum, defineRawModule, Input, IO, Mux, Output, UInt } from "@hdl/core";
import { BitPat, ListLookup } from "@hdl/stdlib";
import { AluOp } from "./alu.js";
import { Format, Instruction } from "./instruction.js";
import { RegisterNumber, Word } from "./word.js";

export const Action = defineEnum("Action", ["compute", "load", "store", "branch", "jump", "fence", "halt"]);

/** Where the ALU's first operand comes from. */
export const Base = defineEnum("Base", ["rs1", "pc", "zero"]);

/** An instruction, as the later stages need it. A register that it does not use is given as x0. */
export const Decoded = {
  action: Action(),
  base: Base(),
  op: AluOp(),
  usesImmediate: Bool(),
  immediate: Word,
  funct3: UInt(3),
  rs1: RegisterNumber,
  rs2: RegisterNumber,
  rd: RegisterNumber,
};

/** The instructions with these fields, whatever their registers. */
const pattern = (opcode: string, funct3 = "???", funct7 = "???????") =>
  BitPat(`b${funct7}_?????_?????_${funct3}_?????_${opcode}`);

/** Decodes RV32I. Whatever matches no row of the table is a halt, `ecall` and `ebreak` included. */
export const Decoder = defineRawModule("Decoder", () => {
  const io = IO({ word: Input(Word), decoded: Output(Decoded) });

  // biome-ignore format: a table
  const [action, format, base, op] = ListLookup(io.word, [Action.halt, Format.i, Base.rs1, AluOp.add], [
    [pattern("0110111"),                   [Action.compute, Format.u, Base.zero, AluOp.add]],  // lui
    [pattern("0010111"),                   [Action.compute, Format.u, Base.pc,   AluOp.add]],  // auipc
    [pattern("1101111"),                   [Action.jump,    Format.j, Base.pc,   AluOp.add]],  // jal
    [pattern("1100111", "000"),            [Action.jump,    Format.i, Base.rs1,  AluOp.add]],  // jalr
    [pattern("1100011", "00?"),            [Action.branch,  Format.b, Base.pc,   AluOp.add]],  // beq, bne
    [pattern("1100011", "1??"),            [Action.branch,  Format.b, Base.pc,   AluOp.add]],  // blt, bge, bltu, bgeu
    [pattern("0000011", "?0?"),            [Action.load,    Format.i, Base.rs1,  AluOp.add]],  // lb, lh, lbu, lhu
    [pattern("0000011", "010"),            [Action.load,    Format.i, Base.rs1,  AluOp.add]],  // lw
    [pattern("0100011", "00?"),            [Action.store,   Format.s, Base.rs1,  AluOp.add]],  // sb, sh
    [pattern("0100011", "010"),            [Action.store,   Format.s, Base.rs1,  AluOp.add]],  // sw
    [pattern("0010011", "000"),            [Action.compute, Format.i, Base.rs1,  AluOp.add]],  // addi
    [pattern("0010011", "001", "0000000"), [Action.compute, Format.i, Base.rs1,  AluOp.sll]],  // slli
    [pattern("0010011", "010"),            [Action.compute, Format.i, Base.rs1,  AluOp.slt]],  // slti
    [pattern("0010011", "011"),            [Action.compute, Format.i, Base.rs1,  AluOp.sltu]], // sltiu
    [pattern("0010011", "100"),            [Action.compute, Format.i, Base.rs1,  AluOp.xor]],  // xori
    [pattern("0010011", "101", "0000000"), [Action.compute, Format.i, Base.rs1,  AluOp.srl]],  // srli
    [pattern("0010011", "101", "0100000"), [Action.compute, Format.i, Base.rs1,  AluOp.sra]],  // srai
    [pattern("0010011", "110"),            [Action.compute, Format.i, Base.rs1,  AluOp.or]],   // ori
    [pattern("0010011", "111"),            [Action.compute, Format.i, Base.rs1,  AluOp.and]],  // andi
    [pattern("0110011", "000", "0000000"), [Action.compute, Format.r, Base.rs1,  AluOp.add]],
    [pattern("0110011", "000", "0100000"), [Action.compute, Format.r, Base.rs1,  AluOp.sub]],
    [pattern("0110011", "001", "0000000"), [Action.compute, Format.r, Base.rs1,  AluOp.sll]],
    [pattern("0110011", "010", "0000000"), [Action.compute, Format.r, Base.rs1,  AluOp.slt]],
    [pattern("0110011", "011", "0000000"), [Action.compute, Format.r, Base.rs1,  AluOp.sltu]],
    [pattern("0110011", "100", "0000000"), [Action.compute, Format.r, Base.rs1,  AluOp.xor]],
    [pattern("0110011", "101", "0000000"), [Action.compute, Format.r, Base.rs1,  AluOp.srl]],
    [pattern("0110011", "101", "0100000"), [Action.compute, Format.r, Base.rs1,  AluOp.sra]],
    [pattern("0110011", "110", "0000000"), [Action.compute, Format.r, Base.rs1,  AluOp.or]],
    [pattern("0110011", "111", "0000000"), [Action.compute, Format.r, Base.rs1,  AluOp.and]],
    [pattern("0001111", "000"),            [Action.fence,   Format.i, Base.rs1,  AluOp.add]],
  ]);

  const instruction = io.word.asTypeOf(Instruction);
  io.decoded.assign({
    action,
    base,
    op,
    usesImmediate: format.neq(Format.r),
    immediate: instruction.immediate(format),
    funct3: instruction.funct3,
    rs1: Mux(format.isOneOf(Format.u, Format.j), 0, instruction.rs1),
    rs2: Mux(format.isOneOf(Format.r, Format.s, Format.b), instruction.rs2, 0),
    rd: Mux(action.isOneOf(Action.compute, Action.load, Action.jump), instruction.rd, 0),
  });

  return { io };
});
