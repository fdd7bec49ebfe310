import type { Bool, Signal } from "@hdl/core";

/** One word of a memory whose words are of type `T`. `Testbench.word` makes it. */
export interface Word<T> {
  /** Exists only for the type checker. */
  readonly "~word": T;
}

/** What a test can read: a signal that the design returns, a memory's word, or the path of a ground signal or word. */
export type Target = Signal | Word<unknown> | string;

/**
 * The value of a target as plain JavaScript: an object for a Bundle, an array for a Vec, a boolean for a Bool, the
 * name of the member for an enum, a number for a fixed-point signal, and otherwise an `Integer`.
 */
export type PlainValue<T, Integer = number> = T extends { readonly "~fields": infer F }
  ? { -readonly [K in keyof F]: PlainValue<F[K], Integer> }
  : T extends { readonly "~element": infer E }
    ? PlainValue<E, Integer>[]
    : T extends { readonly "~members": infer M }
      ? M
      : T extends { readonly "~bool": true } | { readonly "~kind": "Clock" | "Reset" | "AsyncReset" }
        ? boolean
        : T extends Word<infer W>
          ? PlainValue<W, Integer>
          : T extends { fromRaw(raw: bigint): number }
            ? number
            : T extends Signal | string
              ? Integer
              : undefined;

/** What can be poked into a target or expected of it. It is a plain value in which a Bundle may leave fields out. */
export type GivenValue<T> = T extends { readonly "~fields": infer F }
  ? { readonly [K in keyof F]?: GivenValue<F[K]> }
  : T extends { readonly "~element": infer E }
    ? readonly GivenValue<E>[]
    : T extends { readonly "~members": infer M }
      ? M | T
      : T extends { readonly "~bool": true } | { readonly "~kind": "Clock" | "Reset" | "AsyncReset" }
        ? boolean | 0 | 1
        : T extends Word<infer W>
          ? GivenValue<W>
          : T extends string
            ? number | bigint | boolean | string
            : number | bigint;

/** Says whether integers are read as bigints. Numbers are the default, and a value past 2^53 is then an error. */
export interface ReadOptions<Big extends boolean> {
  /** Whether integers are bigints. */
  readonly bigint?: Big;
}

/** The plain value of a target under {@link ReadOptions}. */
export type ReadValue<T, Big extends boolean> = PlainValue<T, Big extends true ? bigint : number>;

/** A Decoupled or Valid port, or any signals that play those parts. */
export interface Stream<Bits extends Signal> {
  /** Whether the producer offers `bits`. */
  readonly valid: Bool;
  /** What is carried. */
  readonly bits: Bits;
  /** Whether the consumer takes it. Without this, every valid cycle is a transfer. */
  readonly ready?: Bool;
}
