// What FixedPoint and Interval share below their operators: constants, results, and the rules of assignment.

import { defineOpaque, litValue, Opaque, S, SInt, type Signal, type Type, typeOf, view, Wire } from "@hdl/core";
import { fail } from "../support/errors.js";
import {
  type Constant,
  decimal,
  endsAt,
  endsOfWidth,
  exactly,
  type Format,
  formatText,
  holds,
  isSame,
  rawAt,
  union,
  widthFor,
} from "./format.js";
import { derived, known, noteAssignment, type Plan, withFormats } from "./inference.js";
import { scaled } from "./rounding.js";

/** A signed integer with a binary point. */
export class Scaled extends Opaque<SInt, Plan> {}

const rawWidth = ({ shape }: Type) => ("width" in shape ? shape.width : null);

function shapeOf(type: Type<Scaled>): { plan: Plan; width: number | null } {
  const { parameters, raw } = type.shape as { parameters: Plan; raw: Type };
  return { plan: parameters, width: rawWidth(raw) };
}

/** The width of a number's type; `null` where it is inferred. */
export const widthOrNull = (number: Scaled) => shapeOf(typeOf(number)).width;

function constantIn(number: Scaled): Constant | undefined {
  const [raw, plan] = [litValue(number), number.parameters];
  return raw !== undefined && plan.kind === "known" ? { raw, point: plan.format.point } : undefined;
}

function isValue(constant: Constant, format: Format, width: number | null): boolean {
  const raw = rawAt(constant, format.point);
  return raw !== undefined && holds(format.ends, [raw]) && (width === null || holds(endsOfWidth(width), [raw]));
}

/** The raw integer that is exactly a constant, in a format and a width. */
export function rawFor(constant: Constant, format: Format, width: number | null): bigint {
  if (isValue(constant, format, width)) return rawAt(constant, format.point)!;
  return fail("number-does-not-fit", decimal(constant), formatText(format, width));
}

/** Literals without a width, which never wrap among themselves. */
const numbers = new WeakSet<Scaled>();
const rawOperand = (number: Scaled) => (numbers.has(number) ? S(litValue(number)!) : number.raw);

/** A number that an operator reads, or the plan of a format that it only needs to know. */
type Operand = Scaled | Plan;
const planOf = (operand: Operand) => (operand instanceof Scaled ? operand.parameters : operand);

/** Gets the raw signals of the numbers among an operator's operands, and the formats of them all. */
type Build<R> = (raws: SInt[], formats: Format[]) => R;

/**
 * What an operator builds. Where a format is yet to be inferred, it goes into a wire of a type later, and `read` makes
 * that wire the result of an operation like any other, which has its variable's name and cannot be assigned.
 */
export function built<R extends Signal>(
  operands: readonly Operand[],
  build: Build<R>,
  later: { type: Type<R>; read(wire: R): R },
): R {
  const plans = operands.map(planOf);
  const make = (formats: Format[]) =>
    build(operands.filter((operand) => operand instanceof Scaled).map(rawOperand), formats);
  if (plans.every((plan) => plan.kind === "known")) return make(plans.map(({ format }) => format));
  const fill = (wire: Signal) => {
    withFormats(plans, (formats) => wire.assign(make(formats)));
    return wire as R;
  };
  return later.read(fill(Wire(later.type)));
}

/** FixedPoint or Interval. */
export class Kind<T extends Scaled> {
  readonly #make: (raw: Type<SInt>, plan: Plan) => Type<T>;

  constructor(
    readonly signalClass: new (internal: never) => T,
    private readonly hasRange: boolean,
  ) {
    const rules = {
      literal: (value: number | bigint, type: Type<T>) => this.number(value, "a literal", shapeOf(type).plan),
      recast: (source: T, type: Type<T>) => this.#recast(source, type),
      assign: (target: T, source: T) => this.#assign(target, source),
      common: (a: Type<T>, b: Type<T>) => this.#common(a, b),
    };
    this.#make = defineOpaque(signalClass, rules);
  }

  /** A type. An Interval is as wide as its range needs. */
  type(plan: Plan, width?: number): Type<T> {
    return this.#make(SInt(this.hasRange && plan.kind === "known" ? widthFor(plan.format.ends) : width), plan);
  }

  /** A literal of the narrowest type with a constant's point. */
  constant({ raw, point }: Constant): T {
    const format = { point, ends: this.hasRange ? [raw, raw] : [] };
    const literal = view<Type<Scaled>>(this.type(known(format), widthFor([raw])), S(raw));
    numbers.add(literal);
    return literal as T;
  }

  /** The literal that is exactly a JavaScript number, for use beside a signal of a format. */
  number(value: unknown, what: string, beside: Plan): T {
    return this.constant(exactly(value, what, beside.kind === "known" ? beside.format.point : 0));
  }

  /** The result of an operator, whose format follows from those of its operands. */
  result(operands: readonly Operand[], derive: (...formats: Format[]) => Format, build: Build<SInt>): T {
    const plan = derived(operands.map(planOf), derive);
    const sized: Build<SInt> = (raws, formats) =>
      this.hasRange ? resized(build(raws, formats), derive(...formats)) : build(raws, formats);
    const isNumber = operands.every((operand) => numbers.has(operand as Scaled));
    return this.wrap(built(operands, sized, { type: SInt(), read: (wire) => wire.pad(0) }), plan, isNumber);
  }

  /** A raw signal as a number, which takes the name of the user's variable. */
  wrap(raw: SInt, plan: Plan, isNumber = false): T {
    const type: Type<Scaled> = this.type(plan, rawWidth(typeOf(raw)) ?? undefined);
    if (!isNumber || litValue(raw) === undefined) return view(type, raw) as T;
    const literal = view(type, raw);
    numbers.add(literal);
    return literal as T;
  }

  #assign(target: T, source: T): void {
    const plans = [target.parameters, source.parameters];
    if (plans[0] === plans[1]) target.raw.assign(source.raw);
    else {
      noteAssignment(target.parameters, source.parameters);
      withFormats(plans, ([to, from]) => target.raw.assign(this.#converted(source, from!, to!, widthOrNull(target))));
    }
  }

  /** A number's raw signal in another format, which must hold all its values. */
  #converted(source: T, from: Format, to: Format, width: number | null): SInt {
    const constant = constantIn(source);
    const places = to.point - from.point;
    const own = widthOrNull(source);
    const texts = () => [formatText(to, width), formatText(from, own)] as const;
    if (constant)
      return this.hasRange ? S(rawFor(constant, to, width), widthFor(to.ends)) : S(rawFor(constant, to, width));
    if (places < 0) fail("lost-precision", ...texts(), to.point);
    if (this.hasRange) {
      if (!holds(to.ends, endsAt(from, to.point)))
        fail("lost-magnitude", ...texts(), ".clip(…), .wrap(…) or .squeeze(…)");
      return resized(scaled(source.raw, places), to);
    }
    if (width !== null && own !== null && own + places > width) {
      const kept = Math.max(width - places, 0);
      fail("lost-magnitude", ...texts(), `.clip(${kept}) or .truncate(${kept})`);
    }
    return scaled(source.raw, places);
  }

  /** A number as a part of a view, where no logic can align it. */
  #recast(source: T, type: Type<T>): T {
    const { plan, width } = shapeOf(type);
    const [own, constant] = [source.parameters, constantIn(source)];
    if (plan === own) return source;
    // What an open type does state must hold.
    if (constant && plan.kind === "open" && own.kind === "known" && !isValue(constant, plan.settle(own.format), null))
      fail("number-does-not-fit", decimal(constant), plan.text);
    // A literal keeps its own format, by which it is aligned when it is assigned. With a width, its bits could be read too.
    if (constant && plan.kind !== "known" && width === null) return source;
    if (constant && plan.kind === "known")
      return view<Type<Scaled>>(type, S(rawFor(constant, plan.format, width))) as T;
    const isAlike = plan.kind === "known" && own.kind === "known" && isSame(plan.format, own.format);
    if (isAlike && (width === null || width === widthOrNull(source))) return source;
    return fail("format-mismatch", planText(plan, width), planText(own, widthOrNull(source)));
  }

  #common(...types: [Type<T>, Type<T>]): Type<T> {
    const shapes = types.map(shapeOf);
    const formats = shapes.flatMap(({ plan }) => (plan.kind === "known" ? plan.format : []));
    if (formats.length < types.length) return this.type(this.open(`the ${this.signalClass.name} of this choice`));
    const format = formats.reduce(union);
    const widths = shapes.map(({ width }, i) => (width ?? Number.NaN) + format.point - formats[i]!.point);
    const width = Math.max(...widths);
    const same = types.find((_, i) => isSame(formats[i]!, format) && widths[i] === width);
    return same ?? this.type(known(format), Number.isNaN(width) ? undefined : width);
  }

  /** A format that is inferred, as far as `settle` leaves it open. */
  open(text: string, settle = (assigned: Format) => assigned): Plan {
    return { kind: "open", text, settle, seed: settle({ point: 0, ends: this.hasRange ? [0n, 0n] : [] }) };
  }
}

/** An Interval's raw signal, as wide as its range needs. */
function resized(raw: SInt, { ends }: Format): SInt {
  return rawWidth(typeOf(raw)) === widthFor(ends) ? raw : raw.truncate(widthFor(ends));
}

function planText(plan: Plan, width: number | null): string {
  if (plan.kind === "known") return formatText(plan.format, width);
  return plan.kind === "open" ? plan.text : "a result whose format is inferred";
}
