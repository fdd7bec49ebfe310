// RV32I, one instruction at a time, in plain TypeScript. It shares nothing with the hardware.

/** What an instruction did. `rd` is 0 if it wrote no register. */
export interface Retired {
  readonly pc: number;
  readonly rd: number;
  readonly value?: number;
}

/** An instruction's result, and where it goes if not to the next one. */
interface Effect {
  readonly value?: number;
  readonly target?: number;
}

function compute(funct3: number, alternate: boolean, a: number, b: number): number {
  const results = [
    alternate ? a - b : a + b,
    a << b,
    Number(a < b),
    Number(a >>> 0 < b >>> 0),
    a ^ b,
    alternate ? a >> b : a >>> b,
    a | b,
    a & b,
  ];
  return results[funct3]!;
}

export class Model {
  pc = 0;
  readonly registers = new Int32Array(32);
  readonly memory: Buffer;

  constructor(words: readonly number[]) {
    this.memory = Buffer.alloc(words.length * 4);
    for (const [index, word] of words.entries()) this.memory.writeUInt32LE(word, index * 4);
  }

  /** Runs an instruction, or gives undefined if it is one that halts the processor. */
  step(): Retired | undefined {
    const { pc } = this;
    const word = this.memory.readInt32LE(pc);
    const effect = this.execute(word);
    if (!effect) return undefined;
    const { value, target = pc + 4 } = effect;
    if (target % 4 !== 0) return undefined;
    this.pc = target;
    const rd = (word >> 7) & 31;
    if (value === undefined || rd === 0) return { pc, rd: 0 };
    this.registers[rd] = value;
    return { pc, rd, value: value >>> 0 };
  }

  private execute(word: number): Effect | undefined {
    const { pc, memory } = this;
    const field = (high: number, low: number) => (word << (31 - high)) >>> (31 - high + low);
    const [funct3, funct7, sign] = [field(14, 12), field(31, 25), word >> 31];
    const [a, b] = [this.registers[field(19, 15)]!, this.registers[field(24, 20)]!];
    const size = 1 << (funct3 & 3);

    switch (field(6, 0)) {
      case 0x37:
        return { value: word & ~0xfff };
      case 0x17:
        return { value: pc + (word & ~0xfff) };
      case 0x6f: {
        const offset = (sign << 20) | (field(19, 12) << 12) | (field(20, 20) << 11) | (field(30, 21) << 1);
        return { value: pc + 4, target: pc + offset };
      }
      case 0x67:
        return funct3 === 0 ? { value: pc + 4, target: (a + (word >> 20)) & ~1 } : undefined;
      case 0x63: {
        const taken = [a === b, a !== b, undefined, undefined, a < b, a >= b, a >>> 0 < b >>> 0, a >>> 0 >= b >>> 0];
        const offset = (sign << 12) | (field(7, 7) << 11) | (field(30, 25) << 5) | (field(11, 8) << 1);
        if (taken[funct3] === undefined) return undefined;
        return taken[funct3] ? { target: pc + offset } : {};
      }
      case 0x03: {
        const address = a + (word >> 20);
        if (![0, 1, 2, 4, 5].includes(funct3) || address % size !== 0) return undefined;
        return { value: funct3 < 4 ? memory.readIntLE(address, size) : memory.readUIntLE(address, size) };
      }
      case 0x23: {
        const address = a + (((word >> 25) << 5) | field(11, 7));
        if (funct3 > 2 || address % size !== 0) return undefined;
        memory.writeUIntLE((b >>> 0) % 256 ** size, address, size);
        return {};
      }
      case 0x13: {
        const alternate = funct3 === 5 && funct7 === 0x20;
        if ([1, 5].includes(funct3) && funct7 !== 0 && !alternate) return undefined;
        return { value: compute(funct3, alternate, a, word >> 20) };
      }
      case 0x33: {
        const alternate = [0, 5].includes(funct3) && funct7 === 0x20;
        return funct7 === 0 || alternate ? { value: compute(funct3, alternate, a, b) } : undefined;
      }
      case 0x0f:
        return funct3 === 0 ? {} : undefined;
      default:
        return undefined;
    }
  }
}
