import type { FractionalOperation, IntegerOperation } from "./operations.js";
import type { SIntType, Type, UIntType } from "./types.js";

/** What every expression has. */
export interface ExpressionBase {
  /** Derived from the declarations: `unknown` in a circuit just read, exact from the high form on, and never stored. */
  readonly type: Type;
}

/** A port or a declaration of the same module, by name. */
export interface Reference extends ExpressionBase {
  /** The tag. */
  readonly kind: "reference";
  /** The declared name. */
  readonly name: string;
}

/** A field of a bundle, a port of an instance, or a port of a memory. */
export interface FieldAccess extends ExpressionBase {
  /** The tag. */
  readonly kind: "field";
  /** What holds the field. */
  readonly base: Expression;
  /** The field's name. */
  readonly name: string;
}

/** An element of a vector at a fixed position. */
export interface IndexAccess extends ExpressionBase {
  /** The tag. */
  readonly kind: "index";
  /** The vector. */
  readonly base: Expression;
  /** The position. */
  readonly index: number;
}

/** An element of a vector chosen by a signal. Out of range, a read gives element 0 and a write does nothing. */
export interface DynamicAccess extends ExpressionBase {
  /** The tag. */
  readonly kind: "dynamicIndex";
  /** The vector. */
  readonly base: Expression;
  /** The position, an unsigned integer. */
  readonly index: Expression;
}

/** A constant. */
export interface Literal {
  /** The tag. */
  readonly kind: "literal";
  /** Negative only where the type is signed. */
  readonly value: bigint;
  /** Always has a width, and one that holds the value. */
  readonly type: UIntType | SIntType;
}

/** A choice between two values of any passive type; the narrower is extended. */
export interface Mux extends ExpressionBase {
  /** The tag. */
  readonly kind: "mux";
  /** One unsigned bit. */
  readonly condition: Expression;
  /** The result where the condition is 1. */
  readonly whenTrue: Expression;
  /** The result where the condition is 0. */
  readonly whenFalse: Expression;
}

/** A value that matters only under a condition, as FIRRTL had before version 2. It is treated as the value itself. */
export interface ValidIf extends ExpressionBase {
  /** The tag. */
  readonly kind: "validIf";
  /** One unsigned bit. */
  readonly condition: Expression;
  /** The value. */
  readonly value: Expression;
}

/** A primitive operation. */
export interface Primitive extends ExpressionBase {
  /** The tag. */
  readonly kind: "primitive";
  /** Which operation. */
  readonly operation: IntegerOperation | FractionalOperation;
  /** The signals it works on. */
  readonly operands: readonly Expression[];
  /** Its constants, such as the two ends of `bits`. Only the bounds of `asInterval` are bigints. */
  readonly parameters: readonly (number | bigint)[];
}

/** Makes a probe of a signal (`probe`, `writableProbe`), or reads the signal behind a probe (`readProbe`). */
export interface ProbeAccess extends ExpressionBase {
  /** The tag. */
  readonly kind: "probe" | "writableProbe" | "readProbe";
  /** The signal, or the probe to read. */
  readonly base: Expression;
}

/** A value. Expressions are shallow trees: a long or shared computation goes through `node` statements. */
export type Expression =
  Reference | FieldAccess | IndexAccess | DynamicAccess | Literal | Mux | ValidIf | Primitive | ProbeAccess;
