// Checks what a testbench gives, and converts between its values and an engine's unsigned bits.

import type { MemoryAccess, SignalAccess } from "../api/engine.js";
import type { MemoryInfo, NamedPart, SignalInfo, SimMemory, SimSignal, Value } from "../api/signals.js";
import { fail, shown } from "../errors.js";

/** What a handle needs of its simulator. */
export interface HandleOwner {
  readonly observesAll: boolean;
  /** Throws if what was just done made an assertion fail. */
  checkHalt(): unknown;
}

function bitsOf(value: Value, { path, type, width }: NamedPart): bigint {
  if (typeof value !== "bigint" && typeof value !== "boolean" && !Number.isSafeInteger(value)) {
    fail("bad-argument", undefined, `the value for \`${path}\``, "a bigint, a safe integer or a boolean", shown(value));
  }
  const exact = BigInt(value);
  const signed = type.kind === "sint";
  if ((signed ? BigInt.asIntN : BigInt.asUintN)(width, exact) === exact) return BigInt.asUintN(width, exact);
  const power = signed ? width - 1 : width;
  const [limit, greatest] =
    power <= 64 ? [2n ** BigInt(power), 2n ** BigInt(power) - 1n] : [`2^${power}`, `2^${power} - 1`];
  fail("value-out-of-range", undefined, String(value), path, `${signed ? `-${limit}` : 0} to ${greatest}`);
}

function valueOfBits(bits: bigint, { type, width }: NamedPart): bigint {
  return type.kind === "sint" ? BigInt.asIntN(width, bits) : bits;
}

export class SignalHandle implements SimSignal {
  private readonly isPokeable: boolean;
  /** For a signed signal of up to 32 bits, how far its sign is from bit 31; else -1. */
  private readonly signShift: number;
  /** The numbers below this go to the engine as they are. */
  private readonly plainLimit: number;

  constructor(
    readonly info: SignalInfo,
    private readonly access: SignalAccess,
    private readonly owner: HandleOwner,
  ) {
    const { kind, scope, type, width } = info;
    this.isPokeable = kind === "register" || (kind === "input" && scope.length === 0);
    this.signShift = type.kind === "sint" ? 32 - width : -1;
    this.plainLimit = width > 32 ? 0 : 2 ** (type.kind === "sint" ? width - 1 : width);
  }

  peek(): bigint {
    return valueOfBits(BigInt(this.access.read()), this.info);
  }

  peekNumber(): number {
    const bits = this.access.read();
    if (typeof bits === "number") return this.signShift < 0 ? bits : (bits << this.signShift) >> this.signShift;
    const value = valueOfBits(bits, this.info);
    if (!Number.isSafeInteger(Number(value))) fail("inexact-number", undefined, this.info.path, value);
    return Number(value);
  }

  poke(value: Value): void {
    if (!this.isPokeable) fail("not-pokeable", this.info.location, this.info.path);
    this.access.write(this.bits(value));
    this.owner.checkHalt();
  }

  force(value: Value): void {
    if (!this.owner.observesAll) fail("not-observed", undefined, `force \`${this.info.path}\``);
    this.access.force(this.bits(value));
    this.owner.checkHalt();
  }

  release(): void {
    this.access.force(undefined);
    this.owner.checkHalt();
  }

  private bits(value: Value): number | bigint {
    const plain = value === true ? 1 : value === false ? 0 : value;
    if (typeof plain === "number" && plain >>> 0 === plain && plain < this.plainLimit) return plain;
    const bits = bitsOf(value, this.info);
    return this.info.width <= 32 ? Number(bits) : bits;
  }
}

export class MemoryHandle implements SimMemory {
  constructor(
    readonly info: MemoryInfo,
    private readonly access: MemoryAccess,
    private readonly owner: HandleOwner,
  ) {}

  peek(address: number): bigint {
    return valueOfBits(this.access.read(this.checked(address)), this.info);
  }

  poke(address: number, value: Value): void {
    this.access.write(this.checked(address), bitsOf(value, this.info));
    this.owner.checkHalt();
  }

  private checked(address: number): number {
    const { path, depth } = this.info;
    if (Number.isInteger(address) && address >= 0 && address < depth) return address;
    fail("bad-argument", undefined, `an address in \`${path}\``, `a number from 0 to ${depth - 1}`, shown(address));
  }
}
