import { checkNoArgument, meant } from "../diagnostics/arguments.js";
import { bitType, checkedWidth, integerType } from "../types/construct.js";
import type { Type } from "../types/type.js";
import type { AsyncReset, Clock } from "./control.js";
import "./integer-methods.js";
import type { Signal, Source } from "./signal.js";

/** A number in hardware. A generator that is generic in its number type takes `T extends Num<T>`. */
export interface Num<T> extends Signal {
  /** Drives this signal with a constant. */
  assign(value: number | bigint): void;
  /** Drives this signal with another. */
  assign<S extends Signal>(this: S, value: NoInfer<Source<S>>): void;
  /** The sum, as wide as the wider operand, so it wraps. */
  add(other: T | number | bigint): T;
  /** The sum with its carry: one bit wider than the wider operand. */
  addExpand(other: T | number | bigint): T;
  /** The difference, as wide as the wider operand, so it wraps. */
  sub(other: T | number | bigint): T;
  /** The difference with its borrow: one bit wider than the wider operand. */
  subExpand(other: T | number | bigint): T;
  /** The product, as wide as both operands together. */
  mul(other: T | number | bigint): T;
  /** The negation, of the same width, so it wraps. */
  neg(): T;
  /** The magnitude, of the same width, so the least signed value stays as it is. */
  abs(): T;
  /** The lesser operand, as wide as the wider. */
  min(other: T | number | bigint): T;
  /** The greater operand, as wide as the wider. */
  max(other: T | number | bigint): T;
  /** Whether the two are equal. */
  eq(other: T | number | bigint): Bool;
  /** Whether the two differ. */
  neq(other: T | number | bigint): Bool;
  /** Whether this is less than the other. */
  lt(other: T | number | bigint): Bool;
  /** Whether this is at most the other. */
  lte(other: T | number | bigint): Bool;
  /** Whether this is greater than the other. */
  gt(other: T | number | bigint): Bool;
  /** Whether this is at least the other. */
  gte(other: T | number | bigint): Bool;
}

/** An integer, signed or not, whose bits can be worked on. */
export interface Bits<T = UInt | SInt> extends Num<T> {
  /** Drives this signal, as Chisel's `:=`. The last assignment wins. A narrower value is extended; a wider one is an error. */
  assign<S extends Signal>(this: S, value: NoInfer<Source<S>>): void;
  /** As `add`, and says that wrapping is meant, so comparing the sum is no warning. */
  addWrap(other: T | number | bigint): T;
  /** The quotient, rounded toward 0, and 0 for a divisor of 0. As wide as this; one bit wider where signed. */
  div(other: T | number | bigint): T;
  /** The remainder, with the sign of this, and 0 for a divisor of 0. As wide as the narrower operand. */
  rem(other: T | number | bigint): T;
  /** Each bit inverted; the same width. */
  not(): T;
  /** Bitwise and, as wide as the wider operand. */
  and(other: T | number | bigint): T;
  /** Bitwise or, as wide as the wider operand. */
  or(other: T | number | bigint): T;
  /** Bitwise exclusive or, as wide as the wider operand. */
  xor(other: T | number | bigint): T;
  /** Whether every bit is 1. */
  andR(): Bool;
  /** Whether any bit is 1. */
  orR(): Bool;
  /** Whether an odd number of bits are 1. */
  xorR(): Bool;
  /** Shifted left; wider by the amount, or by the most that it can be where it has a width. */
  shl(amount: UInt | number | bigint): T;
  /** Shifted right, keeping the sign. A number narrows it; an amount that has a width does not. */
  shr(amount: UInt | number | bigint): T;
  /** Rotated toward the top bit; the same width. */
  rotateLeft(amount: UInt | number | bigint): T;
  /** Rotated toward bit 0; the same width. */
  rotateRight(amount: UInt | number | bigint): T;
  /** One bit, which can be assigned where this can. Where a signal's index is out of range, it is 0. */
  bit(index: UInt | number | bigint): Bool;
  /** The bits from `high` down to `low`, both included, which can be assigned where this can. */
  bits(high: number, low: number): UInt;
  /** The top `count` bits. */
  head(count: number): UInt;
  /** All but the top `count` bits. */
  tail(count: number): UInt;
  /** Extended to at least a width, with its sign where it has one. */
  pad(width: number): T;
  /** Exactly `width` bits: the low ones of a wider value, or a narrower one extended. */
  truncate(width: number): T;
  /** The same bits, signed. */
  asSInt(): SInt;
  /** Its one bit. Any other width is an error. */
  asBool(): Bool;
  /** Each bit, bit 0 first. */
  asBools(): Bool[];
}

/** An unsigned integer. */
export interface UInt extends Bits<UInt> {
  /** Exists only for the type checker. */
  readonly "~kind": "UInt";
  /** The same number, signed: one bit wider. */
  zext(): SInt;
}

/** A signed integer, in two's complement. */
export interface SInt extends Bits<SInt> {
  /** Exists only for the type checker. */
  readonly "~kind": "SInt";
}

/** One bit, which can be a condition. It is also a UInt. */
export interface Bool extends UInt {
  /** Exists only for the type checker. */
  readonly "~bool": true;
  /** Whether this is false. */
  not(): Bool;
  /** Whether both are true. */
  and(other: Bool | boolean): Bool;
  /** Bitwise and, as wide as the other. */
  and(other: UInt | number | bigint): UInt;
  /** Whether either is true. */
  or(other: Bool | boolean): Bool;
  /** Bitwise or, as wide as the other. */
  or(other: UInt | number | bigint): UInt;
  /** Whether exactly one is true. */
  xor(other: Bool | boolean): Bool;
  /** Bitwise exclusive or, as wide as the other. */
  xor(other: UInt | number | bigint): UInt;
  /** Whether the two are equal. */
  eq(other: UInt | number | bigint | boolean): Bool;
  /** Whether the two differ. */
  neq(other: UInt | number | bigint | boolean): Bool;
  /** The same bit as a clock. */
  asClock(): Clock;
  /** The same bit as an asynchronous reset. */
  asAsyncReset(): AsyncReset;
}

/** The type of an unsigned integer. Without a width, it is as wide as the widest value assigned to it. */
export function UInt(width?: number): Type<UInt> {
  if (arguments.length > 1) meant("UInt", arguments, 1, "for a literal, use U(value, width)");
  return integerType("UInt", checkedWidth(width));
}

/** The type of a signed integer. Without a width, it is as wide as the widest value assigned to it. */
export function SInt(width?: number): Type<SInt> {
  if (arguments.length > 1) meant("SInt", arguments, 1, "for a literal, use S(value, width)");
  return integerType("SInt", checkedWidth(width));
}

/** The type of a plain row of bits, which is a UInt. */
export function Bits(width?: number): Type<UInt> {
  if (arguments.length > 1) meant("Bits", arguments, 1, "for a literal, use U(value, width)");
  return UInt(width);
}

/** The type of one bit. */
export function Bool(): Type<Bool> {
  if (arguments.length > 0)
    checkNoArgument("Bool", arguments, "for a literal, use B(value); for several bits, UInt(width)");
  return bitType("Bool");
}
