import {
  type Expression,
  type IntegerOperation,
  type Location,
  literal,
  mapExpressions,
  mux,
  primitive,
  type Register,
  reference,
  type SIntType,
  type Statement,
  type UIntType,
} from "@hdl/ir";
import { accessTo, type Netlist, type Signal } from "../netlist/netlist.js";
import { isAnonymous } from "../netlist/signal-names.js";
import { Namespace } from "../support/namespace.js";
import { builtDepth } from "../support/values.js";
import { withoutZeroExtension } from "./rules/wiring.js";
import type { Term } from "./terms.js";

/** A module's body as terms. */
export interface Simplified {
  /** Every term, each after its operands. */
  readonly terms: readonly Term[];
  /** The named values that stay even if nothing uses them. */
  readonly kept: readonly Term[];
  /** What drives each register, and each input of an instance or a memory. */
  readonly connects: readonly { readonly signal: Signal; readonly term: Term }[];
  readonly statements: readonly KeptStatement[];
}

/** A statement other than a wire, a node or a connect. */
export interface KeptStatement {
  readonly statement: Statement;
  /** Its expressions, in the order of `mapExpressions`. */
  readonly operands: readonly Term[];
  /** The signal that it declares, if it is a register. */
  readonly register: Signal | undefined;
}

const isName = (term: Term) => term.operation === "signal" && term.operands.length > 0;

function isSameAtom(a: Expression, b: Expression): boolean {
  if (a.type !== b.type) return false;
  if (a.kind === "reference") return b.kind === a.kind && a.name === b.name;
  return a.kind === "literal" && b.kind === a.kind && a.value === b.value;
}

/** Whether repeating a term reads better than naming it. */
function isSlight(term: Term): boolean {
  const { operation, operands } = term;
  if (operation === "literal" || operation === "signal") return true;
  const isWiring = operation === "bits" || operation === "not" || operation.startsWith("as");
  return (
    isWiring &&
    operands[0]!.operands.length <= 1 &&
    (operands[0]!.operation === "signal" || operands[0]!.operation === "literal")
  );
}

/**
 * Turns terms back into statements. A register's declaration mentions its clock and reset, so the body goes: instances
 * and memories, values that follow no register, registers, all other values, connects, effects.
 */
class BodyWriter {
  readonly #early: Statement[] = [];
  readonly #late: Statement[] = [];
  readonly #netlist: Netlist;
  #names: Namespace | undefined;
  readonly #uses: Int32Array;
  readonly #depths: Uint8Array;
  readonly #followsRegister: Uint8Array;
  /** For a term that a user's name stands for, the first such name, which its other users then share. */
  readonly #homes: (Term | undefined)[];
  readonly #expressions: (Expression | undefined)[];
  /** By term, whether the declaration of a register mentions it. */
  readonly #isControl: Uint8Array;
  readonly #controls = new Map<Term, Expression>();
  /** By signal, whether it is a register that has been written. */
  readonly #isDeclared: Uint8Array;

  constructor(netlist: Netlist, count: number) {
    this.#netlist = netlist;
    this.#isControl = new Uint8Array(count);
    this.#isDeclared = new Uint8Array(netlist.signals.length);
    this.#uses = new Int32Array(count);
    this.#depths = new Uint8Array(count);
    this.#followsRegister = new Uint8Array(count);
    this.#homes = new Array(count);
    this.#expressions = new Array(count);
  }

  write(simplified: Simplified): Statement[] {
    this.#countUses(simplified);
    simplified.terms.forEach(this.#writeTerm, this);
    return this.#writeStatements(simplified);
  }

  #countUses({ terms, kept, connects, statements }: Simplified): void {
    for (const term of kept) this.#uses[term.id]!++;
    for (const { term } of connects) this.#uses[term.id]!++;
    for (const { operands, register } of statements) {
      for (let i = 0; i < operands.length; i++) {
        this.#uses[operands[i]!.id]!++;
        if (register) this.#isControl[operands[i]!.id] = 1;
      }
    }
    for (let id = terms.length - 1; id >= 0; id--) if (this.#uses[id]! > 0) this.#countOperands(terms[id]!);
  }

  #writeStatements({ connects, statements }: Simplified): Statement[] {
    const holders: Statement[] = [];
    const registers: Statement[] = [];
    const effects: Statement[] = [];
    for (const { statement, operands, register } of statements) {
      if (statement.kind === "register") {
        registers.push(this.#register(statement, operands));
        this.#isDeclared[register!.id] = 1;
        continue;
      }
      let next = 0;
      const written = mapExpressions(statement, () => this.#expressionOf(operands[next++]!));
      ("name" in written ? holders : effects).push(written);
    }
    for (const { signal, term } of connects)
      this.#connect(accessTo(signal), this.#expressions[term.id]!, signal.statement?.location);
    return holders.concat(this.#early, registers, this.#late, effects);
  }

  #register(register: Register, operands: readonly Term[]): Register {
    const clock = this.#controlFor(operands[0]!, register.clock);
    const { reset } = register;
    if (!reset) return clock === register.clock ? register : { ...register, clock };
    const signal = this.#controlFor(operands[1]!, reset.signal);
    const value = this.#controlFor(operands[2]!, reset.value);
    const same = clock === register.clock && signal === reset.signal && value === reset.value;
    return same ? register : { ...register, clock, reset: { signal, value } };
  }

  /** Most registers come out as they were written, and then need no copy. */
  #controlFor(term: Term, written: Expression): Expression {
    let control = this.#controls.get(term);
    if (!control) {
      control = this.#control(term);
      this.#controls.set(term, control);
    }
    return isSameAtom(control, written) ? written : control;
  }

  #countOperands(term: Term): void {
    const { operands } = term;
    for (let i = 0; i < operands.length; i++) this.#uses[operands[i]!.id]!++;
    if (isName(term) && term.meaning !== term && !isSlight(term.operands[0]!)) this.#homes[term.operands[0]!.id] = term;
  }

  #writeTerm(term: Term): void {
    const { id, operands } = term;
    if (this.#uses[id] === 0) return;
    let depth = 0;
    let followsRegister = term.operation === "signal" && term.signal!.role === "register" ? 1 : 0;
    for (let i = 0; i < operands.length; i++) {
      const operand = operands[i]!.id;
      depth = Math.max(depth, this.#depths[operand]! + 1);
      followsRegister |= this.#followsRegister[operand]!;
    }
    this.#followsRegister[id] = followsRegister;
    // A name that is its value's home has been written with that value.
    if (this.#expressions[id]) return;
    const value = this.#compute(term);
    const home = isName(term) ? term : this.#homes[id];
    if (home) this.#expressions[id] = this.#expressions[home.id] = this.#declare(home, value, followsRegister === 1);
    else if (depth >= builtDepth || (this.#uses[id]! > 1 && !isSlight(term))) {
      const name = this.#temporary(term);
      (followsRegister ? this.#late : this.#early).push({ kind: "node", name, value, location: locationOf(term) });
      this.#expressions[id] = reference(name, value.type);
    } else {
      this.#expressions[id] = value;
      this.#depths[id] = depth;
    }
  }

  readonly #expressionOf = ({ id }: Term) => this.#expressions[id]!;

  #compute(term: Term): Expression {
    const { operation, parameters, type } = term;
    if (operation === "literal") return literal(term.value!, type as UIntType | SIntType);
    if (operation === "signal") return isName(term) ? this.#expressionOf(term.operands[0]!) : accessTo(term.signal!);
    const operands = term.operands.map(this.#expressionOf);
    if (operation === "mux") return mux(operands[0]!, operands[1]!, operands[2]!);
    if (withoutZeroExtension(term) !== term) return primitive("pad", [operands[1]!], [term.width]);
    return { kind: "primitive", operation: operation as IntegerOperation, operands, parameters, type };
  }

  /** Writes a user's wire, node or output. It is a node unless it must be declared ahead of its value, or has an enum. */
  #declare(term: Term, value: Expression, followsRegister: boolean): Expression {
    const { holder, role, type, statement } = term.signal!;
    const { name, location, origin, annotations } = holder;
    const staysWire =
      (followsRegister && this.#isControl[term.id] === 1) ||
      (type.kind === "uint" && type.enumeration && role === "wire");
    if (role !== "output" && !staysWire) {
      (followsRegister ? this.#late : this.#early).push({ kind: "node", name, value, location, origin, annotations });
      return reference(name, value.type);
    }
    if (role !== "output") this.#early.push({ kind: "wire", name, type, location, origin, annotations });
    const target = reference(name, type);
    this.#connect(target, value, statement?.location);
    return target;
  }

  /** What a register's declaration can say for a term: one that is computed later comes through a wire. */
  #control(term: Term): Expression {
    const value = this.#expressions[term.id]!;
    const isDeclared = isName(term) || (term.operation === "signal" && this.#isDeclared[term.signal!.id] === 1);
    if (!this.#followsRegister[term.id] || isDeclared) return value;
    const wire = reference(this.#temporary(term), value.type);
    this.#early.push({ kind: "wire", name: wire.name, type: wire.type, location: locationOf(term) });
    this.#connect(wire, value, locationOf(term));
    return wire;
  }

  #connect(target: Expression, value: Expression, location: Location | undefined): void {
    this.#late.push({ kind: "connect", target, value, mode: "strict", location });
  }

  #temporary({ signal }: Term): string {
    const stem = !signal ? "check" : signal.group ? `${signal.holder.name}_${signal.field}` : signal.holder.name;
    this.#names ??= namesKeptIn(this.#netlist);
    return this.#names.fresh(stem.startsWith("_") ? stem : `_${stem}`);
  }
}

function namesKeptIn({ signals, instances, memories }: Netlist): Namespace {
  const names = new Namespace([...instances.keys(), ...memories.keys()]);
  for (const signal of signals) {
    if (!isAnonymous(signal) || signal.holder.annotations || signal.type.kind === "analog")
      names.take(signal.holder.name);
  }
  return names;
}

function locationOf({ signal }: Term): Location | undefined {
  return signal?.statement?.location;
}

/** The statements of a simplified module. Only the terms that something uses are written. */
export function writeBody(netlist: Netlist, simplified: Simplified): Statement[] {
  return new BodyWriter(netlist, simplified.terms.length).write(simplified);
}
