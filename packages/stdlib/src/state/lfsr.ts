import {
  assign,
  asTypeOf,
  asUInt,
  Bool,
  type Bundle,
  Cat,
  DontCare,
  defineModule,
  Input,
  IO,
  Output,
  RegInit,
  type Signal,
  typeOf,
  U,
  UInt,
  Vec,
  when,
} from "@hdl/core";
import { Fill } from "../encoding/fill.js";
import { Valid, type ValidIO } from "../interfaces/valid.js";
import { reduceTree } from "../support/bits.js";
import { fail } from "../support/errors.js";
import { checkCount, checkOptions, toArray, toBigInt, toBool } from "../support/parameters.js";
import { maxPeriodTaps } from "./lfsr-taps.js";

/** Settings of a linear-feedback shift register. */
export interface LFSROptions {
  /** The bits that feed back, counted from 1. Unless given, taps with a period of `2 ** width - 1`. */
  readonly taps?: Iterable<number>;
  /** The state under reset; 1 unless given. With `null`, only bit 0 is reset, which is enough to keep it running. */
  readonly seed?: number | bigint | null;
  /** The feedback's gate. With `"xor"`, the default, the state is never all 0s; with `"xnor"`, never all 1s. */
  readonly reduction?: "xor" | "xnor";
  /** The number of shifts in one cycle; 1 unless given. */
  readonly step?: number;
}

/** The ports of a pseudo-random generator. A valid `seed` replaces the state, whatever `increment` is. */
export type PRNGIO = Bundle<{ seed: ValidIO<Vec<Bool>>; increment: Bool; out: Vec<Bool> }>;

type Shift = (state: UInt, width: number, taps: readonly number[], isXnor: boolean) => UInt;

/** Shifts up, and feeds all the taps into bit 0. */
const fibonacci: Shift = (state, _, taps, isXnor) => {
  const tapped = taps.map((tap) => state.bit(tap - 1));
  const feedback = reduceTree(tapped, (a, b) => (isXnor ? a.eq(b) : a.xor(b)));
  return Cat(state.tail(1), feedback);
};

/** Rotates down, and feeds bit 0 into each tap. */
const galois: Shift = (state, width, taps, isXnor) => {
  const mask = taps.reduce((bits, tap) => (tap === width ? bits : bits | (1n << BigInt(tap - 1))), 0n);
  const feedback = isXnor ? state.bit(0).not() : state.bit(0);
  return state.rotateRight(1).xor(Fill(width, feedback).and(mask));
};

function tapsOf(component: string, width: number, given: Iterable<number> | undefined): number[] {
  if (given === undefined) return maxPeriodTaps(width);
  const taps = [...new Set(toArray(given, `the taps of ${component}`))];
  for (const tap of taps) checkCount(tap, `each tap of ${component}`, 1, width);
  checkCount(taps.length, `the number of taps of ${component}`, 1);
  return taps;
}

/** The function from a state to that of the next cycle. */
function advanceFor(component: string, shift: Shift, width: number, options: LFSROptions): (state: UInt) => UInt {
  checkCount(width, `the width of ${component}`, 2);
  const { reduction = "xor", step = 1 } = options;
  if (reduction !== "xor" && reduction !== "xnor")
    fail("bad-parameter", `the reduction of ${component}`, '"xor" or "xnor"', reduction);
  checkCount(step, `the step of ${component}`, 1);
  const taps = tapsOf(component, width, options.taps);
  return (state) =>
    Array.from({ length: step }).reduce<UInt>((s) => shift(s, width, taps, reduction === "xnor"), state);
}

/** The register of an LFSR: a UInt, or two fields of which one has no reset. */
function stateRegister(component: string, width: number, { seed = 1, reduction = "xor" }: LFSROptions): Signal {
  if (seed === null)
    return RegInit({ high: UInt(width - 1), low: Bool() }, { high: DontCare, low: reduction === "xor" });
  const bits = toBigInt(seed, `the seed of ${component}`, 0);
  const ones = (1n << BigInt(width)) - 1n;
  if (bits > ones) fail("bad-parameter", `the seed of ${component}`, `at most ${width} bits wide`, seed);
  if (bits === (reduction === "xor" ? 0n : ones)) fail("stuck-seed", bits, reduction);
  return RegInit(U(bits, width));
}

const load = (register: Signal, bits: UInt) => assign(register, asTypeOf(bits, typeOf(register)));
const optionNames = ["taps", "seed", "reduction", "step"];

/**
 * The state of a linear-feedback shift register in the current module, which advances in each cycle in which
 * `increment` is high. It has the Fibonacci form unless told.
 */
export function LFSR(
  width: number,
  increment: Bool | boolean = true,
  options: LFSROptions & { readonly form?: "fibonacci" | "galois" } = {},
): UInt {
  checkOptions(options, "LFSR", [...optionNames, "form"]);
  const { form = "fibonacci" } = options;
  if (form !== "fibonacci" && form !== "galois")
    fail("bad-parameter", "the form of LFSR", '"fibonacci" or "galois"', form);
  const advance = advanceFor("LFSR", form === "galois" ? galois : fibonacci, width, options);
  function running(): Signal {
    const state = stateRegister("LFSR", width, options);
    when(toBool(increment, "the increment of LFSR"), () => load(state, advance(asUInt(state))));
    return state;
  }
  // With no cast between, the register itself takes the caller's variable.
  if (options.seed !== null) return running() as UInt;
  return asUInt(running());
}

function defineLFSR(name: string, shift: Shift) {
  return defineModule(name, (width: number, options: LFSROptions & { readonly updateSeed?: boolean } = {}) => {
    checkOptions(options, name, optionNames, ["updateSeed"]);
    const advance = advanceFor(name, shift, width, options);
    const bits = Vec(width, Bool());
    const io: PRNGIO = IO({ seed: Input(Valid(bits)), increment: Input(Bool()), out: Output(bits) });
    const state = stateRegister(name, width, options);
    const seed = io.seed.bits.asUInt();
    when(io.seed.valid, () => load(state, options.updateSeed ? advance(seed) : seed)).elseWhen(io.increment, () =>
      load(state, advance(asUInt(state))),
    );
    io.out.assign(asTypeOf(state, bits));
    return { io };
  });
}

/** An instance of an LFSR whose taps all feed bit 0. With `updateSeed`, a seed is advanced once as it is loaded. */
export const FibonacciLFSR = defineLFSR("FibonacciLFSR", fibonacci);

/** As {@link FibonacciLFSR}, but bit 0 feeds each tap, so that no path has more than one gate. */
export const GaloisLFSR = defineLFSR("GaloisLFSR", galois);
