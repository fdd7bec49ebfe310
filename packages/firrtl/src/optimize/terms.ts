import { type GroundType, type IntegerOperation, knownWidth, type Type, uintType, wrapToType } from "@hdl/ir";
import type { Signal } from "../netlist/netlist.js";
import { mix } from "./mix.js";

/** What a term computes. */
export type TermOperation = IntegerOperation | "mux" | "literal" | "signal";

/** A value in one module. Two terms that compute the same thing in the same way are one object. */
export class Term {
  /** Greater than the id of each operand. */
  readonly id: number;
  readonly operation: TermOperation;
  /** For a signal that only names a value, that value. */
  readonly operands: readonly Term[];
  readonly parameters: readonly number[];
  readonly type: GroundType;
  readonly width: number;
  /** The signal that this term is, or else the one for whose sake it was first made. */
  readonly signal: Signal | undefined;
  /** A literal's value. */
  value: bigint | undefined = undefined;
  /** The term behind any names. Rules match on this, but build with the term as written, so that names survive. */
  meaning: Term = this;
  /** Whether it is a register, or a `mux` that may leave one as it is. */
  holds = false;
  /** The first term whose newest operand means this one. */
  firstUser: Term | undefined = undefined;
  /** The next term with the same hash. */
  rival: Term | undefined = undefined;

  constructor(
    id: number,
    operation: TermOperation,
    operands: readonly Term[],
    parameters: readonly number[],
    type: Type,
    signal: Signal | undefined,
  ) {
    this.id = id;
    this.operation = operation;
    this.operands = operands;
    this.parameters = parameters;
    this.type = type as GroundType;
    this.width = knownWidth(type);
    this.signal = signal;
  }
}

const none: readonly never[] = [];
const commutative: ReadonlySet<TermOperation> = new Set(["add", "mul", "and", "or", "xor", "eq", "neq"]);

/** Values of different enums are kept apart, so that neither is written with the other's names. */
const enumName = (type: Type) => (type.kind === "uint" ? type.enumeration?.name : undefined);

function computesAlike(
  term: Term,
  operation: TermOperation,
  operands: readonly Term[],
  parameters: readonly number[],
  type: Type,
) {
  if (term.operation !== operation || term.operands.length !== operands.length) return false;
  if (term.parameters[0] !== parameters[0] || term.parameters[1] !== parameters[1]) return false;
  if (enumName(term.type) !== enumName(type)) return false;
  if (operands.every((operand, i) => operand.meaning === term.operands[i]!.meaning)) return true;
  return (
    commutative.has(operation) && operands.every((operand, i) => operand.meaning === term.operands[1 - i]!.meaning)
  );
}

function newestOf(operands: readonly Term[]): Term {
  let newest = operands[0]!.meaning;
  for (let i = 1; i < operands.length; i++) if (operands[i]!.meaning.id > newest.id) newest = operands[i]!.meaning;
  return newest;
}

function hashOf(operation: TermOperation, operands: readonly Term[], parameters: readonly number[]): number {
  let hash = mix(mix(operation.length + (operation.charCodeAt(0) << 4), parameters[0] ?? 0), parameters[1] ?? 0);
  if (commutative.has(operation)) {
    const a = operands[0]!.meaning.id;
    const b = operands[1]!.meaning.id;
    hash = mix(mix(hash, Math.min(a, b)), Math.max(a, b));
  } else for (let i = 0; i < operands.length; i++) hash = mix(hash, operands[i]!.meaning.id);
  return hash & 0x3fffffff;
}

/** The terms of one module, in the order made. */
export class TermTable {
  readonly all: Term[] = [];
  /** The signal whose value is being built. */
  serving: Signal | undefined;
  readonly #byHash = new Map<number, Term>();
  readonly #literals = new Map<number | string, Map<number | string, Term>>();

  /** An integer constant, wrapped to a type. */
  literal(exact: bigint, type: Type): Term {
    const value = wrapToType(exact, type);
    const width = knownWidth(type);
    const name = enumName(type);
    const typeKey = name === undefined ? (type.kind === "sint" ? -width : width) : `${width} ${name}`;
    const ofType = this.#literals.get(typeKey) ?? new Map<number | string, Term>();
    // A `Map` hashes only the low bits of a bigint.
    const number = Number(value);
    const key = Number.isSafeInteger(number) ? number : value.toString(32);
    let term = ofType.get(key);
    if (term) return term;
    const plain = name === undefined ? undefined : this.literal(value, uintType(width));
    term = this.#add("literal", none, none, type, undefined);
    term.meaning = plain ?? term;
    term.value = value;
    this.#literals.set(typeKey, ofType.set(key, term));
    return term;
  }

  /** A signal about which nothing is known, with the value that drives it where the module computes one. */
  opaque(signal: Signal, definition?: Term): Term {
    const term = this.#add("signal", definition ? [definition] : none, none, signal.type, signal);
    term.holds = signal.role === "register";
    return term;
  }

  /** A signal that only names a value. */
  alias(signal: Signal, definition: Term): Term {
    const term = this.opaque(signal, definition);
    term.meaning = definition.meaning;
    return term;
  }

  /** The one term for an operation, as it stands. */
  intern(operation: TermOperation, operands: readonly Term[], parameters: readonly number[], type: Type): Term {
    // Most terms are the only one with their newest operand, and are kept there instead of in the table.
    const newest = newestOf(operands);
    const { firstUser } = newest;
    if (!firstUser) {
      newest.firstUser = this.#operation(operation, operands, parameters, type);
      return newest.firstUser;
    }
    if (computesAlike(firstUser, operation, operands, parameters, type)) return firstUser;
    const hash = hashOf(operation, operands, parameters);
    const first = this.#byHash.get(hash);
    for (let term = first; term; term = term.rival)
      if (computesAlike(term, operation, operands, parameters, type)) return term;
    const term = this.#operation(operation, operands, parameters, type);
    term.rival = first;
    this.#byHash.set(hash, term);
    return term;
  }

  #operation(operation: TermOperation, operands: readonly Term[], parameters: readonly number[], type: Type): Term {
    const term = this.#add(operation, operands, parameters, type, this.serving);
    term.holds = operation === "mux" && (operands[1]!.holds || operands[2]!.holds);
    return term;
  }

  #add(
    operation: TermOperation,
    operands: readonly Term[],
    parameters: readonly number[],
    type: Type,
    signal: Signal | undefined,
  ): Term {
    const term = new Term(this.all.length, operation, operands, parameters, type, signal);
    this.all.push(term);
    return term;
  }
}
