import {
  Bool,
  Cat,
  defineModule,
  IO,
  Mux,
  Output,
  Reg,
  RegInit,
  type SignalOf,
  type TypeLike,
  U,
  type UInt,
  when,
} from "@hdl/core";
import { MuxCase, MuxLookup, Valid } from "@hdl/stdlib";
import { Access, accessAt } from "./access.js";
import { Alu } from "./alu.js";
import { conditionHolds } from "./branch.js";
import { DataBus, InstructionBus } from "./bus.js";
import { Action, Base, Decoded, Decoder } from "./decoder.js";
import { RegisterFile } from "./register-file.js";
import { RegisterNumber, Word } from "./word.js";

/** What an instruction leaves behind. One that writes no register has x0 for `rd`. */
const Result = { pc: Word, rd: RegisterNumber, value: Word };

/** The registers before a stage: whether it holds an instruction, and what it needs. Only `valid` has a reset. */
function stage<T extends TypeLike>(type: T) {
  return { valid: RegInit(false), bits: Reg(type) };
}

/**
 * An RV32I processor in five stages, which starts at address 0. It has no trap handlers: `ecall`, `ebreak`, an unknown
 * instruction and a misaligned address each halt it until the next reset.
 */
export const Core = defineModule("Core", () => {
  const io = IO({ program: InstructionBus, data: DataBus, retired: Valid(Result), halted: Output(Bool()) });

  const pc = RegInit(Word, 0);
  const decode = stage({ pc: Word });
  const execute = stage({ pc: Word, ...Decoded });
  const memory = stage({ ...Result, isLoad: Bool(), access: Access });
  const writeBack = stage(Result);
  const halted = RegInit(false);

  const decoder = Decoder();
  const registers = RegisterFile();
  const alu = Alu();

  /** Whether the instruction in a stage is going to write a register. */
  const writes = (writer: { valid: Bool; bits: { rd: UInt } }, register: UInt) =>
    writer.valid.and(writer.bits.rd.eq(register)).and(register.neq(0));

  // Fetch.
  io.program.address.assign(pc);
  pc.assign(pc.add(4));
  decode.valid.assign(halted.not());
  decode.bits.pc.assign(io.program.address);

  // Decode, and start to read the registers.
  const { decoded } = decoder.io;
  decoder.io.word.assign(io.program.instruction);
  registers.io.rs1.number.assign(decoded.rs1);
  registers.io.rs2.number.assign(decoded.rs2);
  execute.valid.assign(decode.valid);
  execute.bits.assign({ pc: decode.bits.pc, ...decoded });

  // Execute. An operand comes from the youngest instruction that writes it.
  function operand(register: UInt, stored: UInt): UInt {
    const fromMemory = writes(memory, register);
    const fromWriteBack = writes(writeBack, register);
    return MuxCase(stored, [
      [fromMemory, memory.bits.value],
      [fromWriteBack, writeBack.bits.value],
    ]);
  }
  const current = execute.bits;
  const rs1 = operand(current.rs1, registers.io.rs1.value);
  const rs2 = operand(current.rs2, registers.io.rs2.value);
  const executing = (action: SignalOf<typeof Action>) => execute.valid.and(current.action.eq(action));
  const loading = executing(Action.load);
  const storing = executing(Action.store);
  const jumping = executing(Action.jump);

  alu.io.op.assign(current.op);
  alu.io.a.assign(
    MuxLookup(current.base, rs1, [
      [Base.pc, current.pc],
      [Base.zero, 0],
    ]),
  );
  alu.io.b.assign(Mux(current.usesImmediate, current.immediate, rs2));

  const address = alu.io.sum;
  const access = accessAt(address, current.funct3);
  const taken = jumping.or(executing(Action.branch).and(conditionHolds(current.funct3, rs1, rs2)));
  const badAccess = loading.or(storing).and(access.misaligned);
  const badTarget = taken.and(address.bit(1));
  const halting = executing(Action.halt).or(badAccess).or(badTarget);

  io.data.address.assign(address);
  io.data.read.assign(loading.and(badAccess.not()));
  io.data.write.assign(storing.and(badAccess.not()));
  io.data.writeData.assign(access.spread(rs2));
  io.data.writeMask.assign(access.mask);

  memory.valid.assign(execute.valid.and(halting.not()));
  memory.bits.assign({
    pc: current.pc,
    rd: current.rd,
    value: Mux(jumping, current.pc.add(4), alu.io.result),
    isLoad: loading,
    access,
  });

  // Memory: the word that a load asked for arrives.
  const loaded = memory.bits.access.extract(io.data.readData);
  writeBack.valid.assign(memory.valid);
  writeBack.bits.assignPartial(memory.bits);
  when(memory.bits.isLoad, () => writeBack.bits.value.assign(loaded));

  // Write back.
  registers.io.write.assignPartial(writeBack);
  io.retired.assign(writeBack);
  io.halted.assign(halted);

  // Hazards. The last assignment wins, so these override the flow above.

  // A loaded value comes too late for the next instruction, which is fetched again while a bubble goes ahead of it.
  const loadUse = loading.and(writes(execute, decoded.rs1).or(writes(execute, decoded.rs2)));
  when(loadUse, () => {
    io.program.address.assign(decode.bits.pc);
    pc.assign(pc);
    execute.valid.assign(false);
  });

  // The two instructions behind a taken branch, or behind a halt, must not run.
  const flush = taken.or(halting);
  when(flush, () => {
    decode.valid.assign(false);
    execute.valid.assign(false);
  });
  when(taken, () => pc.assign(Cat(address.bits(31, 2), U(0, 2))));
  when(halting, () => halted.assign(true));

  return { io };
});
