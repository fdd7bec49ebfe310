/** The WebAssembly instructions that take no immediate, by opcode. */
export enum Instruction {
  Else = 0x05,
  End = 0x0b,
  Return = 0x0f,
  Select = 0x1b,
  Wrap = 0xa7,
  Extend = 0xad,
}

/** The instructions that exist for both sizes of integer. */
export interface IntegerInstructions {
  readonly type: number;
  readonly bits: number;
  readonly eqz: number;
  readonly eq: number;
  readonly ne: number;
  readonly lt: number;
  readonly gt: number;
  readonly ge: number;
  readonly clz: number;
  readonly ctz: number;
  readonly popcnt: number;
  readonly add: number;
  readonly sub: number;
  readonly mul: number;
  readonly div: number;
  readonly rem: number;
  readonly and: number;
  readonly or: number;
  readonly xor: number;
  readonly shl: number;
  readonly shrSigned: number;
  readonly shr: number;
  /** The zero-extending load and the store of each number of bytes. */
  readonly load: Readonly<Record<number, number>>;
  readonly store: Readonly<Record<number, number>>;
}

/** The two sizes number their instructions alike, from different starts. Comparisons and division are unsigned. */
function integers(type: number, bits: number, eqz: number, clz: number) {
  const [eq, ne, lt, gt, ge] = [eqz + 1, eqz + 2, eqz + 4, eqz + 6, eqz + 10];
  const [ctz, popcnt, add, sub, mul, div, rem] = [clz + 1, clz + 2, clz + 3, clz + 4, clz + 5, clz + 7, clz + 9];
  const [and, or, xor, shl, shrSigned, shr] = [clz + 10, clz + 11, clz + 12, clz + 13, clz + 14, clz + 15];
  return {
    type,
    bits,
    eqz,
    eq,
    ne,
    lt,
    gt,
    ge,
    clz,
    ctz,
    popcnt,
    add,
    sub,
    mul,
    div,
    rem,
    and,
    or,
    xor,
    shl,
    shrSigned,
    shr,
  };
}

/** A 32-bit load from 8 bytes takes the low half. */
export const i32: IntegerInstructions = {
  ...integers(0x7f, 32, 0x45, 0x67),
  load: { 1: 0x2d, 2: 0x2f, 4: 0x28, 8: 0x28 },
  store: { 1: 0x3a, 2: 0x3b, 4: 0x36, 8: 0x36 },
};

export const i64: IntegerInstructions = {
  ...integers(0x7e, 64, 0x50, 0x79),
  load: { 1: 0x31, 2: 0x33, 4: 0x35, 8: 0x29 },
  store: { 1: 0x3c, 2: 0x3d, 4: 0x3e, 8: 0x37 },
};

/** The integer that holds a width. */
export function integerFor(width: number): IntegerInstructions {
  return width > 32 ? i64 : i32;
}
