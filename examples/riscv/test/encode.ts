// The machine code of each kind of instruction.

const bits = (value: number, high: number, low: number) => (value >> low) & ((1 << (high - low + 1)) - 1);

const encode = (opcode: number, rd: number, funct3: number, rs1: number, top: number) =>
  ((top << 20) | (rs1 << 15) | (funct3 << 12) | (rd << 7) | opcode) >>> 0;

export const ebreak = encode(0x73, 0, 0, 0, 1);
export const ecall = encode(0x73, 0, 0, 0, 0);
export const fence = (rd: number) => encode(0x0f, rd, 0, 0, 0xff);
export const lui = (rd: number, upper: number) => encode(0x37, rd, 0, 0, 0) + upper * 0x1000;
export const auipc = (rd: number, upper: number) => encode(0x17, rd, 0, 0, 0) + upper * 0x1000;
export const jalr = (rd: number, rs1: number, offset: number) => encode(0x67, rd, 0, rs1, offset);
export const load = (funct3: number, rd: number, rs1: number, offset: number) => encode(0x03, rd, funct3, rs1, offset);

export const withImmediate = (funct3: number, rd: number, rs1: number, immediate: number) =>
  encode(0x13, rd, funct3, rs1, immediate);

export const addi = (rd: number, rs1: number, immediate: number) => withImmediate(0, rd, rs1, immediate);

export const withRegisters = (funct3: number, funct7: number, rd: number, rs1: number, rs2: number) =>
  encode(0x33, rd, funct3, rs1, (funct7 << 5) | rs2);

export const store = (funct3: number, rs2: number, rs1: number, offset: number) =>
  encode(0x23, bits(offset, 4, 0), funct3, rs1, (bits(offset, 11, 5) << 5) | rs2);

export function branch(funct3: number, rs1: number, rs2: number, offset: number): number {
  const low = (bits(offset, 4, 1) << 1) | bits(offset, 11, 11);
  return encode(0x63, low, funct3, rs1, (bits(offset, 12, 12) << 11) | (bits(offset, 10, 5) << 5) | rs2);
}

export function jal(rd: number, offset: number): number {
  const top = (bits(offset, 20, 20) << 11) | (bits(offset, 10, 1) << 1) | bits(offset, 11, 11);
  return encode(0x6f, rd, bits(offset, 14, 12), bits(offset, 19, 15), top);
}

/** Two instructions that put any value in a register. */
export const li = (rd: number, value: number) => [lui(rd, (value + 0x800) >>> 12), addi(rd, rd, value)];
