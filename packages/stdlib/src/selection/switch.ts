import { B, isSignal, typeOf, type WhenChain, when } from "@hdl/core";
import { fail } from "../support/errors.js";
import { isBitPat } from "./bit-pat.js";
import { type Comparable, checkComparable, constantOf, type KeyOf, matches } from "./keys.js";

/** A `Switch` on a signal of type `T`, which more cases can follow. */
export interface SwitchChain<T> {
  /** Adds a case for a constant or a pattern, or for any of several. No value may match two of them. */
  is(keys: KeyOf<T> | readonly KeyOf<T>[], body: () => void): SwitchChain<T>;
  /** Adds what takes effect where no case matches. */
  otherwise(body: () => void): void;
}

/** The values that a key matches: those whose bits under `mask` are `value`. */
interface Claim {
  readonly mask: bigint;
  readonly value: bigint;
  readonly text: string;
}

function claimOf(key: unknown): Claim {
  if (isBitPat(key)) return { mask: key.mask, value: key.value, text: String(key) };
  const value = constantOf(key) ?? fail("bad-parameter", "each case of Switch", "a constant", key);
  const shape = isSignal(key) ? typeOf(key).shape : undefined;
  const member = shape?.kind === "Enum" ? [...shape.members].find(([, bits]) => bits === value) : undefined;
  return { mask: -1n, value, text: member?.[0] ?? String(value) };
}

class Chain implements SwitchChain<Comparable> {
  readonly #constants = new Map<bigint, Claim>();
  readonly #patterns: Claim[] = [];
  #arms: WhenChain | undefined;

  constructor(private readonly subject: Comparable) {}

  is(given: unknown, body: () => void): this {
    const keys: unknown[] = Array.isArray(given) ? given : [given];
    for (const key of keys) this.#claim(claimOf(key));
    const [first = B(false), ...others] = keys.map((key) => matches(this.subject, key));
    const matched = others.reduce((any, match) => any.or(match), first);
    this.#arms = this.#arms ? this.#arms.elseWhen(matched, body) : when(matched, body);
    return this;
  }

  otherwise(body: () => void): void {
    if (this.#arms) this.#arms.otherwise(body);
    else when(true, body);
  }

  #claim(claim: Claim): void {
    const isConstant = claim.mask === -1n;
    const overlaps = ({ mask, value }: Claim) => ((value ^ claim.value) & mask & claim.mask) === 0n;
    const rival =
      this.#patterns.find(overlaps) ??
      (isConstant ? this.#constants.get(claim.value) : [...this.#constants.values()].find(overlaps));
    if (rival) fail("overlapping-cases", rival.text, claim.text);
    if (isConstant) this.#constants.set(claim.value, claim);
    else this.#patterns.push(claim);
  }
}

/**
 * Chisel's `switch`: a `when` for each value of a signal.
 *
 * @example
 * ```ts
 * Switch(state)
 *   .is(State.idle, () => when(start, () => state.assign(State.busy)))
 *   .is([State.busy, State.stalled], () => count.assign(count.add(1)))
 *   .otherwise(() => state.assign(State.idle));
 * ```
 */
export function Switch<T extends Comparable>(subject: T): SwitchChain<T> {
  checkComparable(subject, "the subject of Switch");
  return new Chain(subject);
}
