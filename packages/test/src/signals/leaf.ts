import { isSignal, type Location, litValue, typeOf } from "@hdl/core";
import type { SimSignal } from "@hdl/sim";
import { fail, show } from "../errors.js";

/** Where a ground value is kept: a signal of the simulator, a word of a memory, or a constant. */
export interface Cell
  extends Pick<SimSignal, "peek" | "peekNumber" | "poke">,
    Partial<Pick<SimSignal, "force" | "release">> {
  readonly info: {
    readonly path: string;
    readonly kind: SimSignal["info"]["kind"] | "word" | "constant";
    readonly type: {
      readonly kind: string;
      readonly enumeration?: { readonly members: readonly { readonly name: string; readonly value: bigint }[] };
    };
    readonly width: number;
    readonly scope?: readonly string[];
    readonly location?: Location;
  };
}

/** How an opaque signal, such as a fixed-point number, converts between its values and its raw integer. */
export interface Scale {
  /** Throws for a value that it cannot hold exactly. */
  toRaw(value: number | bigint): bigint;
  fromRaw(raw: bigint): number;
  /** The least and the greatest raw integer that is a value, where not all that its width holds are. */
  readonly rawRange?: readonly bigint[] | undefined;
}

/** How a test sees a ground value: as a number, as a boolean, or as the name of one of an enum's members. */
export interface Reading {
  readonly as: "number" | "boolean" | "member";
  readonly members?: ReadonlyMap<string, bigint>;
  readonly scale?: Scale;
}

export type Bits = number | bigint;

function reasonFixed({ kind, scope, width }: Cell["info"]): string | undefined {
  if (kind === "constant") return width === 0 ? undefined : "it is a constant";
  const isFree = kind === "word" || kind === "register" || (kind === "input" && scope?.length === 0);
  return isFree ? undefined : "the design drives it, so only `force` can override it";
}

/** Converts between the plain values of a test and the bits of one cell. */
export class Leaf {
  readonly path: string;
  readonly #least: bigint;
  readonly #most: bigint;
  // The same bounds, as far as numbers are exact.
  readonly #leastNumber: number;
  readonly #mostNumber: number;
  readonly #isNarrow: boolean;
  /** Why it cannot be poked, if it cannot. */
  readonly fixedBecause: string | undefined;

  constructor(
    readonly cell: Cell,
    readonly reading: Reading,
  ) {
    const { path, type, width } = cell.info;
    const count = 1n << BigInt(width);
    this.path = path;
    this.#least = type.kind === "sint" ? -(count >> 1n) : 0n;
    this.#most = this.#least + count - 1n;
    this.#leastNumber = Math.max(Number(this.#least), Number.MIN_SAFE_INTEGER);
    this.#mostNumber = Math.min(Number(this.#most), Number.MAX_SAFE_INTEGER);
    this.#isNarrow = width <= 53;
    this.fixedBecause = reasonFixed(cell.info);
  }

  /** Whether a waveform can show it. */
  get isSignal(): boolean {
    return this.cell.info.kind !== "word" && this.cell.info.kind !== "constant";
  }

  /** The least and the greatest bits that are a value of its type. */
  get range(): [least: bigint, most: bigint] {
    const [least = this.#least, most = this.#most] = this.reading.scale?.rawRange ?? [];
    return [least, most];
  }

  /** Whether a number would have to round the value of some bits of an opaque signal. */
  isRounded(bits: Bits): boolean {
    const { scale } = this.reading;
    if (!scale || Number.isSafeInteger(Number(bits))) return false;
    const value = scale.fromRaw(BigInt(bits));
    try {
      return !Number.isNaN(value) && scale.toRaw(value) !== bits;
    } catch {
      return true;
    }
  }

  /** The current value, as a number where the width allows. */
  bits(): Bits {
    return this.#isNarrow ? this.cell.peekNumber() : this.cell.peek();
  }

  /** The plain value of some bits. */
  decode(bits: Bits, bigint: boolean): unknown {
    if (this.reading.as === "boolean") return Number(bits) !== 0;
    const member = this.reading.as === "member" ? this.#memberOf(bits) : undefined;
    if (member !== undefined) return member;
    if (this.reading.scale)
      return this.isRounded(bits) ? fail("needs-bigint", [this.path, true]) : this.reading.scale.fromRaw(BigInt(bits));
    if (bigint) return BigInt(bits);
    if (typeof bits === "number" || Number.isSafeInteger(Number(bits))) return Number(bits);
    return fail("needs-bigint", [this.path]);
  }

  /** The bits of a plain value, in the form that `bits` gives. Throws where it does not fit. */
  encode(value: unknown): Bits {
    const given = this.reading.scale
      ? this.#rawValue(value, this.reading.scale)
      : typeof value === "string" || typeof value === "object"
        ? this.#memberValue(value)
        : value;
    const number = typeof given === "boolean" && this.cell.info.width === 1 ? Number(given) : given;
    const fits =
      typeof number === "number"
        ? Number.isInteger(number) && number >= this.#leastNumber && number <= this.#mostNumber
        : typeof number === "bigint" && number >= this.#least && number <= this.#most;
    if (!fits) fail("value-mismatch", [this.path, this.#takes(value), show(value)]);
    return this.#isNarrow ? Number(number) : BigInt(number as Bits);
  }

  /** Some bits as a message shows them. */
  describe(bits: Bits): string {
    if (this.reading.as === "boolean") return String(Number(bits) !== 0);
    const number = this.reading.scale?.fromRaw(BigInt(bits));
    if (number !== undefined) return this.isRounded(bits) ? `about ${number} (raw ${bits})` : String(number);
    return this.#memberOf(bits) ?? (bits > 255 ? `${bits} (0x${bits.toString(16)})` : String(bits));
  }

  describeMismatch(expected: Bits): string {
    return `\`${this.path}\` is ${this.describe(this.bits())}, but ${this.describe(expected)} was expected`;
  }

  #rawValue(value: unknown, scale: Scale): bigint | undefined {
    return Number.isFinite(value) || typeof value === "bigint" ? scale.toRaw(value as Bits) : undefined;
  }

  /** The value of a member of this leaf's enum, given by name or as itself. */
  #memberValue(member: unknown): bigint | undefined {
    const { members } = this.reading;
    if (!isSignal(member)) return members?.get(member as string);
    const { shape } = typeOf(member);
    return shape.kind === "Enum" && shape.members === members ? litValue(member) : undefined;
  }

  #memberOf(bits: Bits): string | undefined {
    for (const [name, value] of this.reading.members ?? []) if (value === BigInt(bits)) return name;
    return undefined;
  }

  #takes(value: unknown): string {
    const { as, members, scale } = this.reading;
    if (scale) return `a number from ${this.range.map((end) => scale.fromRaw(end)).join(" to ")}`;
    if (members) return `one of ${[...members.keys()].map(show).join(", ")}`;
    if (as === "boolean") return "true or false";
    const inexact = !this.#isNarrow && Number.isInteger(value) && !Number.isSafeInteger(value);
    return inexact ? "a bigint for a value past 2^53" : `an integer from ${this.#least} to ${this.#most}`;
  }
}
