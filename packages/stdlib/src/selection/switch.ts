import { B, isSignal, typeOf, type WhenChain, when } from "@hdl/core";
import { fail } from "../support/errors.js";
import { isBitPat } from "./bit-pat.js";
import { type Comparable, checkComparable, constantOf, isConstant, type KeyOf, KeySet, matches } from "./keys.js";

/** A `Switch` on a signal of type `T`, which more cases can follow. */
export interface SwitchChain<T> {
  /** Adds a case for a constant or a pattern, or for any of several. No value may match two of them. */
  is(keys: KeyOf<T> | readonly KeyOf<T>[], body: () => void): SwitchChain<T>;
  /** Adds what takes effect where no case matches. */
  otherwise(body: () => void): void;
}

function keyText(key: unknown): string {
  if (isBitPat(key)) return String(key);
  const value = constantOf(key);
  const shape = isSignal(key) ? typeOf(key).shape : undefined;
  const member = shape?.kind === "Enum" ? [...shape.members].find(([, bits]) => bits === value) : undefined;
  return member?.[0] ?? String(value);
}

class Chain implements SwitchChain<Comparable> {
  readonly #taken = new KeySet();
  #arms: WhenChain | undefined;

  constructor(private readonly subject: Comparable) {}

  is(given: unknown, body: () => void): this {
    const keys: unknown[] = Array.isArray(given) ? given : [given];
    for (const key of keys) this.#claim(key);
    const [first = B(false), ...others] = keys.map((key) => matches(this.subject, key));
    const matched = others.reduce((any, match) => any.or(match), first);
    this.#arms = this.#arms ? this.#arms.elseWhen(matched, body) : when(matched, body);
    return this;
  }

  otherwise(body: () => void): void {
    if (this.#arms) this.#arms.otherwise(body);
    else when(true, body);
  }

  #claim(key: unknown): void {
    if (!isConstant(key)) fail("bad-parameter", "each case of Switch", "a constant", key);
    const rival = this.#taken.add(key);
    if (rival !== undefined) fail("overlapping-cases", keyText(rival), keyText(key));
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
