import { evaluateOperation, type GroundType, type IntegerOperation, resultType, type Type, uintType } from "@hdl/ir";
import { type Term, TermTable } from "./terms.js";

/** Gives a simpler term of the same kind, width and value as an operation, or nothing where it knows of none. */
export type Rule = (make: Rewriter, operands: Operands, type: GroundType, parameters: Parameters) => Term | undefined;

/** A rule takes only as many operands and parameters as its operation has. */
export type Operands = readonly [Term, Term, Term, ...Term[]];
type Parameters = readonly [number, number];

/** The rule for each operation. */
export type Rules = Readonly<Partial<Record<IntegerOperation | "mux", Rule>>>;

/** Rules call one another. Past this depth they rest, so that a long chain costs neither stack nor time. */
const deepestRewrite = 24;

const casts = { uint: "asUInt", sint: "asSInt", clock: "asClock", asyncReset: "asAsyncReset" } as const;
const noParameters: readonly number[] = [];

const typeOf = ({ type }: Term) => type;
const isConstant = ({ value }: Term) => value !== undefined;

/** Makes terms, each as simple as constant folding and the rules can get it. */
export class Rewriter {
  readonly terms = new TermTable();
  readonly #rules: Rules;
  #depth = 0;

  constructor(rules: Rules) {
    this.#rules = rules;
  }

  apply(operation: IntegerOperation, operands: readonly Term[], parameters = noParameters, known?: Type): Term {
    const type = known ?? resultType(operation, operands.map(typeOf), parameters);
    if ((type.kind === "uint" || type.kind === "sint") && operands.every(isConstant)) {
      const values = operands.map((operand) => operand.value!);
      return this.constant(evaluateOperation(operation, values, operands.map(typeOf), parameters), type);
    }
    return this.#rewrite(operation, operands, parameters, type);
  }

  mux(condition: Term, whenTrue: Term, whenFalse: Term): Term {
    if (condition.value !== undefined) return condition.value === 1n ? whenTrue : whenFalse;
    return this.#rewrite("mux", [condition, whenTrue, whenFalse], noParameters, whenTrue.type);
  }

  /** A constant of any ground type. */
  constant(value: bigint, type: Type): Term {
    if (type.kind === "uint" || type.kind === "sint") return this.terms.literal(value, type);
    return this.cast(this.terms.literal(value, uintType(1)), type);
  }

  zeros(width: number): Term {
    return this.terms.literal(0n, uintType(width));
  }

  bit(truth: boolean): Term {
    return this.terms.literal(truth ? 1n : 0n, uintType(1));
  }

  not(term: Term): Term {
    return this.apply("not", [term]);
  }

  bits(term: Term, high: number, low: number): Term {
    return this.apply("bits", [term], [high, low], uintType(high - low + 1));
  }

  /** The same bits, as the kind of a type. */
  cast(term: Term, { kind }: Type): Term {
    return term.type.kind === kind ? term : this.apply(casts[kind as keyof typeof casts], [term]);
  }

  unsigned(term: Term): Term {
    return this.cast(term, uintType(1));
  }

  /** Extends an integer by its own signedness, or cuts it, and gives it the kind of a type. */
  fit(term: Term, type: GroundType): Term {
    const width = type.width!;
    if (term.width === width) return this.cast(term, type);
    return this.cast(term.width < width ? this.apply("pad", [term], [width]) : this.bits(term, width - 1, 0), type);
  }

  #rewrite(
    operation: IntegerOperation | "mux",
    operands: readonly Term[],
    parameters: readonly number[],
    type: Type,
  ): Term {
    const rule = this.#depth < deepestRewrite ? this.#rules[operation] : undefined;
    this.#depth++;
    const simpler = rule?.(this, operands as Operands, type as GroundType, parameters as Parameters);
    this.#depth--;
    return simpler ?? this.terms.intern(operation, operands, parameters, type);
  }
}
