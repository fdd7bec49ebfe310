// A signal may be read only once the statements that drive it are complete, which rules out combinational loops.
import { type Expression, knownWidth, mux, primitive, type Statement, type UIntType, type WhenArm } from "@hdl/ir";
import { isAggregate, partsOf, widthOf, withSign } from "../shapes.js";
import type { Expressions } from "./expressions.js";

export function connect(target: Expression, value: Expression): Statement {
  return { kind: "connect", target, value, mode: "strict" };
}

/** Makes the statements that drive signals. */
export class Blocks {
  private nesting = 0;

  /** `declare` makes the statements of some declaration inside a `when`. */
  constructor(
    private readonly make: Expressions,
    private readonly declare: () => Statement[],
  ) {}

  get isInsideWhen(): boolean {
    return this.nesting > 0;
  }

  /** Drives every part of each sink under all conditions. */
  drive(...sinks: Expression[]): Statement[] {
    const { dice } = this.make;
    const whole = () => sinks.flatMap((sink) => this.assign(sink));
    const invalidate = () => sinks.map((target): Statement => ({ kind: "invalidate", target }));
    const start = dice.weighted([
      [8, whole],
      [1, invalidate],
      [1, () => [this.when(whole, true)]],
    ]);
    return [...start, ...(dice.chance(0.5) ? this.update(sinks) : [])];
  }

  /** Connects some parts of the sinks under some conditions. */
  update(sinks: readonly Expression[]): Statement[] {
    const { make } = this;
    const { dice } = make;
    const assignPart = () => this.assign(make.part(dice.pick(sinks), dice.pick([0, 1, 9, 9])));
    const nested = () => [this.when(() => this.update(sinks), dice.chance(0.4))];
    const whenWeight = [3, 0.4, 0.2][this.nesting] ?? 0;
    return dice
      .list(1, dice.pick([1, 1, 2]), () =>
        dice.weighted([
          [1, assignPart],
          [whenWeight, nested],
        ]),
      )
      .flat();
  }

  /** Connects every part of a sink. */
  assign(sink: Expression): Statement[] {
    const { make } = this;
    const { dice } = make;
    if (isAggregate(sink.type)) {
      const whole = dice.chance(0.6) ? make.aggregate(sink.type) : undefined;
      return whole ? [connect(sink, whole)] : partsOf(sink).flatMap((part) => this.assign(part));
    }
    const depth = sink.kind === "reference" ? dice.between(0, make.style.depth) : dice.pick([0, 0, 1]);
    const value = withSign(make.integer(depth), sink.type.kind === "sint");
    if (dice.chance(0.15)) return [{ kind: "connect", target: sink, value, mode: "truncating" }];
    return [connect(sink, make.narrowed(value, knownWidth(sink.type)))];
  }

  /** Connects a register to a function of itself, as a counter or a shift register does. */
  feedBack(register: Expression): Statement[] {
    const { make } = this;
    const part = make.part(register);
    const operation = make.dice.pick(["add", "sub", "xor", "or", "and", "cat"] as const);
    const next = make.fitted(primitive(operation, [part, make.like(part, 0)]), part.type);
    return [connect(part, widthOf(part) > 0 && make.dice.chance(0.5) ? mux(make.condition(), next, part) : next)];
  }

  /** One side of a condition, which may begin with a declaration of its own. */
  block(body: () => Statement[]): Statement[] {
    this.nesting++;
    const declares = this.nesting < 3 && this.make.dice.chance(0.1);
    const statements = this.make.inBlock(() => [...(declares ? this.declare() : []), ...body()]);
    this.nesting--;
    return statements;
  }

  when(body: () => Statement[], hasOtherwise: boolean): Statement {
    const { make } = this;
    const { dice } = make;
    const block = () => this.block(body);
    const selector = dice.chance(0.25) ? make.unsigned(dice.between(1, 3), 0) : undefined;
    const condition = () =>
      selector ? primitive("eq", [selector, make.constant(selector.type as UIntType)]) : make.condition();
    const arms = dice.list(
      1,
      selector ? dice.pick([4, 4, 4, 10]) : dice.pick([1, 1, 3]),
      (): WhenArm => ({ condition: condition(), body: block() }),
    );
    const otherwise = hasOtherwise ? block() : [];
    return { kind: "when", arms, otherwise };
  }
}
