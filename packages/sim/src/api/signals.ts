import type { GroundType, Location } from "@hdl/ir";

/** What a signal can be set to. A `number` must be a safe integer. */
export type Value = bigint | number | boolean;

/** What signals and memories have in common. */
export interface NamedPart {
  /** Its place in the source design, from below the top module: `core.io.req.bits.a`, `v[3]`. */
  readonly path: string;
  /** The instances that lead to it, outermost first; empty in the top module. */
  readonly scope: readonly string[];
  /** The rest of the path, such as `io.req.bits.a`. */
  readonly name: string;
  /** Its name in the lowered module, such as `io_req_bits_a`. */
  readonly loweredName: string;
  /** The type of its value, with any enum. */
  readonly type: GroundType;
  /** The number of bits in its value; at least 1. */
  readonly width: number;
  /** Where it was declared. */
  readonly location?: Location;
}

/** Describes a ground signal of one instance. */
export interface SignalInfo extends NamedPart {
  /** How it was declared. A node counts as a wire. */
  readonly kind: "input" | "output" | "wire" | "register";
}

/** Describes a memory of one instance. A memory of aggregates has one for each ground part of its word. */
export interface MemoryInfo extends NamedPart {
  /** The number of words. */
  readonly depth: number;
}

/** A handle on one signal. Keep it, and a loop need not look the path up again. */
export interface SimSignal {
  /** Which signal it is. */
  readonly info: SignalInfo;
  /** Its current value, which is negative where a signed value's top bit is set. */
  peek(): bigint;
  /** As `peek`, but faster. Throws where the value is not a safe integer. */
  peekNumber(): number;
  /** Drives an input of the top module, or sets a register. Throws where the value does not fit. */
  poke(value: Value): void;
  /** Makes every reader see this value, whatever drives the signal, until `release`. */
  force(value: Value): void;
  /** Ends a force. A register keeps the forced value until it is next written. */
  release(): void;
}

/** A handle on one memory. */
export interface SimMemory {
  /** Which memory it is. */
  readonly info: MemoryInfo;
  /** The word at an address. */
  peek(address: number): bigint;
  /** Sets the word at an address. */
  poke(address: number, value: Value): void;
}

/** Follows many signals at little cost. */
export interface Watcher {
  /**
   * The positions, in the watched list, of the signals that changed since the last call. The first call gives them all,
   * and each may reuse the list that the one before gave.
   */
  changes(): readonly number[];
  /** The bits of a watched signal, unsigned, at the last call of `changes`. A number up to 32 bits. */
  bits(position: number): number | bigint;
}
