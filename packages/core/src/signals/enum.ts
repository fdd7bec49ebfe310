import * as ir from "@hdl/ir";
import { checkOptions, meant } from "../diagnostics/arguments.js";
import { fail } from "../diagnostics/report.js";
import { computedHere, declaredHere } from "../source/site.js";
import { bitType, checkedWidth, groundType } from "../types/construct.js";
import type { HardwareType, Type } from "../types/type.js";
import { literalValue, read } from "../values/access.js";
import { type Comparison, compare } from "../values/arithmetic.js";
import { castTo } from "../values/cast.js";
import { coerce, isNumeric, leastWidth, toBigInt, toInteger } from "../values/coerce.js";
import { apply, choose, intermediate, reduced, result } from "../values/operate.js";
import { registerFacade, type Value, valueKey } from "../values/value.js";
import type { Bool, UInt } from "./integer.js";
import { type Signal, SignalBase } from "./signal.js";

/** A signal that holds one of the `Members` of the enum called `Name`. */
export interface EnumValue<Name extends string, Members extends string> extends Signal {
  /** Exists only for the type checker. */
  readonly "~kind": `enum ${Name}`;
  /** Exists only for the type checker. */
  readonly "~members": Members;
  /** Whether the two are the same member. */
  eq(other: this): Bool;
  /** Whether the two differ. */
  neq(other: this): Bool;
  /** Whether this comes before the other. */
  lt(other: this): Bool;
  /** Whether this does not come after the other. */
  lte(other: this): Bool;
  /** Whether this comes after the other. */
  gt(other: this): Bool;
  /** Whether this does not come before the other. */
  gte(other: this): Bool;
  /** Whether this is any of some members. */
  isOneOf(...members: this[]): Bool;
  /** Whether its bits are those of a member. */
  isValid(): Bool;
  /** The member after this one; after the last, or an invalid value, the first. */
  next(): this;
}

/** What an enum has besides its members. A member of the same name hides `all` or `safe`. */
export interface EnumMethods<T extends Signal> {
  /** The enum's type. */
  (): Type<T>;
  /** Some bits as the enum. It is a warning where they may be no member. */
  (bits: UInt | number | bigint): T;
  /** Every member, in order. */
  readonly all: readonly T[];
  /** Some bits as the enum, and whether they are a member. */
  safe(bits: UInt | number | bigint): [value: T, valid: Bool];
}

/** An enum: its members, and a function that gives its type. */
export type EnumDefinition<Name extends string, Members extends string> = EnumMethods<EnumValue<Name, Members>> & {
  readonly [M in Members]: EnumValue<Name, Members>;
};

/** A member's name, or an object that gives members their values. */
export type EnumEntry = string | Readonly<Record<string, number | bigint>>;

/** The names in some entries. */
export type EnumMembers<Entry> = Entry extends string ? Entry : keyof Entry & string;

function membersOf(name: string, entries: readonly EnumEntry[]): Map<string, bigint> {
  const members = new Map<string, bigint>();
  let next = 0n;
  for (const entry of entries) {
    if (typeof entry !== "string" && (typeof entry !== "object" || !entry || Symbol.iterator in entry))
      fail("bad-argument", `each member of ${name}`, "a name, or an object of names and values", entry);
    for (const [member, given] of typeof entry === "string" ? [[entry, next] as const] : Object.entries(entry)) {
      if (!isNumeric(given)) fail("bad-argument", `the value of ${name}.${member}`, "a number or a bigint", given);
      const value = toBigInt(given);
      if (members.has(member)) fail("bad-enum", name, `has two members called ${member}`);
      if (value < next)
        fail("bad-enum", name, `needs rising values from 0, so ${member} must be at least ${next}, not ${value}`);
      members.set(member, value);
      next = value + 1n;
    }
  }
  return members.size > 0 ? members : fail("bad-enum", name, "has no members");
}

function enumType(name: string, members: Map<string, bigint>, given: number | null): HardwareType {
  const least = leastWidth([...members.values()].at(-1)!, false);
  const width = given ?? least;
  if (width < least) fail("bad-enum", name, `needs ${least} bits for its members, and its width is ${width}`);
  const enumeration = { name, members: [...members].map(([name, value]) => ({ name, value })) };
  return groundType({ kind: "Enum", name, members, width }, { kind: "uint", width, enumeration });
}

/**
 * Defines an enum. A member with no value follows the one before, from 0. The width is the least that holds them all,
 * unless it is given.
 *
 * @example
 * ```ts
 * const Branch = defineEnum("Branch", ["beq", "bne", { blt: 4 }, "bge"]);
 * const kind = RegInit(Branch.beq);
 * const io = IO({ kind: Input(Branch()) });
 * ```
 */
export function defineEnum<const Name extends string, const Entry extends EnumEntry>(
  name: Name,
  members: readonly Entry[] | (Entry & object),
  options: { readonly width?: number } = {},
): EnumDefinition<Name, EnumMembers<Entry>> {
  if (arguments.length > 3) meant("defineEnum", arguments, 3, "put the members in one array");
  if (typeof name !== "string" || !name) fail("bad-argument", "an enum's name", "a string", name);
  if (typeof members !== "object" || !members)
    fail("bad-argument", "an enum's members", "an array or an object", members);
  checkOptions("an enum", options, ["width"]);
  const values = membersOf(name, Array.isArray(members) ? members : [members as EnumEntry]);
  const type = enumType(name, values, checkedWidth(options.width));
  const cast = (bits: unknown, trusted: boolean) => castTo(toInteger(bits, "UInt", `a cast to ${name}`), type, trusted);
  const all = [...values.values()].map((value) => literalValue(value, type).signal);
  const definition = Object.assign((...bits: unknown[]) => (bits.length === 0 ? type : cast(bits[0], false).signal), {
    all: Object.freeze(all),
    safe(bits: unknown) {
      const value = cast(bits, true);
      if (value.root) value.root.site = declaredHere(undefined, [0]);
      return [value.signal, result(validity(value), bitType("Bool"), declaredHere(undefined, [1])).signal];
    },
  });
  Object.defineProperty(definition, "name", { value: name });
  for (const [index, member] of [...values.keys()].entries()) {
    Object.defineProperty(definition, member, { value: all[index], enumerable: true });
  }
  return definition as never;
}

function constantsOf({ type }: Value): ir.Expression[] {
  const { members } = type.shape as { members: ReadonlyMap<string, bigint> };
  return [...members.values()].map((value) => read(literalValue(value, type)));
}

function isAnyOf(value: Value, others: readonly ir.Expression[]): ir.Expression {
  const matches = others.map((other) => apply("eq", [read(value), other]));
  return reduced("orr", matches);
}

function validity(value: Value): ir.Expression {
  const constants = constantsOf(value);
  return constants.length === 2 ** value.width! ? ir.literal(1n, ir.uintType(1)) : isAnyOf(value, constants);
}

class EnumSignal extends SignalBase {
  isOneOf(...members: unknown[]): Bool {
    const others = members.map((member) => read(peerOf(this[valueKey], member, "isOneOf")));
    return result(isAnyOf(this[valueKey], others), bitType("Bool")).signal;
  }

  isValid(): Bool {
    return result(validity(this[valueKey]), bitType("Bool")).signal;
  }

  next(): Signal {
    const value = this[valueKey];
    const constants = constantsOf(value);
    const site = computedHere();
    let following = constants[0]!;
    for (let i = constants.length - 2; i >= 0; i--) {
      following = choose(apply("eq", [read(value), constants[i]!]), constants[i + 1]!, intermediate(following, site));
    }
    return result(following, value.type, site).signal;
  }
}

function peerOf(value: Value, other: unknown, method: string): Value {
  return coerce(other, value.type, () => `the operand of ${method}`) ?? value;
}

const comparisons: Record<string, Comparison> = { eq: "eq", neq: "neq", lt: "lt", lte: "leq", gt: "gt", gte: "geq" };

for (const [name, operation] of Object.entries(comparisons)) {
  function method(this: EnumSignal, other: unknown): Bool {
    if (arguments.length > 1) meant(name, arguments, 1, "to compare with several members, use isOneOf");
    return compare(operation, this[valueKey], peerOf(this[valueKey], other, name)).signal;
  }
  Object.defineProperty(EnumSignal.prototype, name, { value: method });
}

registerFacade(["Enum"], EnumSignal);
