import {
  type Expression,
  type IntegerOperation,
  knownWidth,
  literal,
  mux,
  primitive,
  type SIntType,
  type Type,
  type UIntType,
  uintType,
} from "@hdl/ir";
import { isAggregate, isSigned, partsOf, slice, widthOf, withSign } from "../shapes.js";
import type { Dice } from "./dice.js";
import { randomIdiom } from "./idioms.js";
import { randomInteger, type Style } from "./style.js";

const widestResult = 2100;

/** Makes expressions over the signals that may be read at one place in a module. */
export class Expressions {
  /** The signals that nothing has read yet. */
  readonly unread = new Set<Expression>();
  private readonly signals: Expression[] = [];
  /** Expressions made earlier, whose repetition feeds the rules for equal operands and common subexpressions. */
  private readonly earlier: Expression[] = [];
  private indexNesting = 0;

  constructor(
    readonly dice: Dice,
    readonly style: Style,
  ) {}

  offer(signal: Expression): void {
    this.signals.push(signal);
    this.unread.add(signal);
  }

  /** Calls `make`, and then forgets the signals that it offered. */
  inBlock<T>(make: () => T): T {
    const [signals, earlier] = [this.signals.length, this.earlier.length];
    const result = make();
    for (const signal of this.signals.splice(signals)) this.unread.delete(signal);
    this.earlier.length = earlier;
    return result;
  }

  /** An integer of any type. */
  integer(depth = this.style.depth): Expression {
    const { dice, style } = this;
    if (this.earlier.length > 0 && dice.chance(0.08)) return dice.pick(this.earlier.slice(-6));
    if (depth <= 0 || dice.chance(0.1)) return dice.chance(style.literals) ? this.constant() : this.part(this.signal());
    const made = dice.weighted([
      [1, () => this.operation(dice.pick(style.operations), depth - 1)],
      [0.15, () => this.choice(this.integer(depth - 1), depth - 1)],
      [style.idioms, () => randomIdiom(this, depth - 1)],
    ]);
    const result = widthOf(made) > widestResult ? this.narrowed(made, dice.pick(style.widths)) : made;
    if (depth === 1) this.earlier.push(result);
    return result;
  }

  constant(type: UIntType | SIntType = randomInteger(this.dice, this.style)): Expression {
    return literal(this.dice.value(type), type);
  }

  /** An integer of the kind of `other`, and often of its width too. */
  like(other: Expression, depth: number): Expression {
    const { dice } = this;
    if (dice.chance(0.04)) return other;
    if (dice.chance(this.style.literals / 2)) return this.constant(other.type as UIntType);
    const made = withSign(this.integer(depth), isSigned(other));
    return dice.chance(0.2) ? this.fitted(made, other.type) : made;
  }

  /** An unsigned integer of at most `width` bits. */
  unsigned(width: number, depth: number): Expression {
    return this.narrowed(withSign(this.integer(depth), false), width);
  }

  /** One unsigned bit. */
  condition(depth = 1): Expression {
    const { dice } = this;
    const first = this.integer(depth - 1);
    return dice.weighted([
      [3, () => this.fitted(first, uintType(1))],
      [2, () => primitive(dice.pick(["lt", "leq", "gt", "geq", "eq", "neq"]), [first, this.like(first, depth - 1)])],
      [1, () => primitive(dice.pick(["orr", "xorr", "andr"]), [first])],
      [1, () => primitive("eq", [this.fitted(first, uintType(2)), this.constant(uintType(2))])],
      [depth, () => primitive(dice.pick(["and", "or"]), [this.condition(0), primitive("not", [this.condition(0)])])],
    ]);
  }

  /** An expression with exactly an integer type. */
  fitted(expression: Expression, type: Type): Expression {
    const width = knownWidth(type);
    const narrow = this.narrowed(expression, width);
    return withSign(widthOf(narrow) < width ? primitive("pad", [narrow], [width]) : narrow, type.kind === "sint");
  }

  /** An expression of at most `width` bits, and of the same kind. */
  narrowed(expression: Expression, width: number): Expression {
    const extra = widthOf(expression) - width;
    if (extra <= 0) return expression;
    const low = this.dice.chance(0.7) ? 0 : this.dice.pick([extra, this.dice.between(0, extra)]);
    return withSign(slice(expression, low, width), isSigned(expression));
  }

  /** A signal or part of one with the very type of an aggregate, or a choice between two, where there is any. */
  aggregate(type: Type): Expression | undefined {
    const within = (value: Expression): Expression[] => {
      if (value.type === type) return [value];
      if (value.type.kind === "vector") return value.type.element === type ? [this.element(value)] : [];
      return partsOf(value).flatMap(within);
    };
    const found = this.signals.flatMap(within);
    if (found.length === 0) return undefined;
    return this.dice.chance(0.3)
      ? mux(this.condition(), this.dice.pick(found), this.dice.pick(found))
      : this.dice.pick(found);
  }

  /** A part of a signal, at most `levels` down and otherwise ground. */
  part(whole: Expression, levels = Number.POSITIVE_INFINITY): Expression {
    if (levels === 0 || !isAggregate(whole.type)) return whole;
    return this.part(whole.type.kind === "vector" ? this.element(whole) : this.dice.pick(partsOf(whole)), levels - 1);
  }

  signal(): Expression {
    const signal = this.dice.pick(this.dice.chance(0.4) ? this.signals.slice(-3) : this.signals);
    if (!isAggregate(signal.type)) this.unread.delete(signal);
    return signal;
  }

  private element(base: Expression): Expression {
    const element = this.dice.pick(partsOf(base));
    if (this.dice.chance([0.55, 0.9][this.indexNesting] ?? 1)) return element;
    const needed = Math.ceil(Math.log2(partsOf(base).length));
    this.indexNesting++;
    const index = this.unsigned(this.dice.pick([needed, needed, needed, needed + 1, 1, 70]), this.dice.between(0, 1));
    this.indexNesting--;
    return { kind: "dynamicIndex", base, index, type: element.type };
  }

  private choice(first: Expression, depth: number): Expression {
    const condition = this.condition(depth);
    if (this.dice.chance(0.05)) return { kind: "validIf", condition, value: first, type: first.type };
    const second = this.like(first, depth);
    return this.dice.chance(0.5) ? mux(condition, first, second) : mux(condition, second, first);
  }

  private operation(operation: IntegerOperation, depth: number): Expression {
    const { dice } = this;
    const first = this.integer(depth);
    const width = widthOf(first);
    const near = (limit: number) =>
      Math.min(
        limit,
        dice.pick([
          0,
          1,
          width,
          Math.max(0, width - 1),
          dice.between(0, width),
          dice.pick([32, 64, ...this.style.widths]),
          width + 3,
        ]),
      );
    switch (operation) {
      case "neg":
      case "cvt":
      case "not":
      case "andr":
      case "orr":
      case "xorr":
      case "asUInt":
      case "asSInt":
        return primitive(operation, [first]);
      case "asClock":
      case "asAsyncReset":
      case "asReset":
        return primitive(dice.pick(["asUInt", "asSInt"]), [primitive(operation, [this.fitted(first, uintType(1))])]);
      case "pad":
      case "shl":
      case "shr":
      case "legacyShr":
        return primitive(operation, [first], [near(widestResult)]);
      case "head":
      case "tail":
        return primitive(operation, [first], [near(width)]);
      case "bits": {
        const ends = [near(width), near(width)];
        return slice(first, Math.min(...ends), Math.min(width - Math.min(...ends), Math.abs(ends[0]! - ends[1]!) || 1));
      }
      case "dshl":
        return primitive(operation, [first, this.unsigned(dice.pick([1, 2, 3, 4, 5, 6, 7, 7, 10]), depth)]);
      case "dshr":
        return primitive(operation, [first, this.unsigned(dice.pick([2, 5, 6, 7, 8, 11, 33, 65, 1000]), depth)]);
      case "cat":
        return primitive(operation, [first, ...dice.list(1, dice.pick([1, 1, 4]), () => this.like(first, depth))]);
      case "select":
        return primitive(operation, [
          this.unsigned(dice.pick([1, 2, 3, 3, 65]), depth),
          first,
          ...dice.list(0, 5, () => this.like(first, 0)),
        ]);
      default: {
        const operands = [first, this.like(first, depth)];
        return primitive(operation, dice.chance(0.5) ? operands : operands.reverse());
      }
    }
  }
}
