import {
  asyncResetType,
  clockType,
  type Expression,
  knownWidth,
  type MessagePart,
  primitive,
  type Register,
  reference,
  type Statement,
  type Type,
  type UIntType,
  uintType,
} from "@hdl/ir";
import { groundPartsOf, isAggregate, isSigned, slice, widthOf } from "../shapes.js";
import { topName } from "../test-case.js";
import { Blocks, connect } from "./blocks.js";
import type { Dice } from "./dice.js";
import { Expressions } from "./expressions.js";
import { explicitMemory, inferredMemory } from "./memories.js";
import { randomType, type Style } from "./style.js";

const bit = uintType(1);
const clock = reference("clock", clockType);
const clock2 = reference("clock2", clockType);
const reset = reference("reset", bit);
const asyncReset = reference("asyncReset", asyncResetType);
const gate = reference("gate", bit);

/** The inputs that every module has. Clocks and asynchronous resets come from these alone, and so have no glitches. */
export const controlInputs = [clock, clock2, reset, asyncReset, gate];

/** Makes the statements of one module. */
export class ModuleBuilder {
  readonly make: Expressions;
  readonly blocks: Blocks;
  /** What is to end the module: connections are legal after the reads of their signals too. */
  private readonly postponed: Statement[] = [];
  private readonly registers: Expression[] = [];
  private readonly types: Type[] = [];
  private dividedClock = clock;
  private names = 0;

  /** `instantiate` makes an instance of some module and its connections. Only the top module prints. */
  constructor(
    dice: Dice,
    style: Style,
    private readonly isTop: boolean,
    private readonly instantiate: ((builder: ModuleBuilder) => Statement[]) | undefined,
  ) {
    this.make = new Expressions(dice, style);
    this.blocks = new Blocks(this.make, () => this.declaration());
  }

  name(stem: string): string {
    return `${stem}${this.names++}`;
  }

  /** A type, often one that was used before, so that whole aggregates can be connected. */
  type(): Type {
    const { dice, style } = this.make;
    if (this.types.length === 0 || dice.chance(0.7)) this.types.push(randomType(dice, style));
    const type = dice.pick(this.types.slice(-2));
    return type.kind === "vector" && dice.chance(0.2) ? type.element : type;
  }

  clock(): Expression {
    const { dice, style } = this.make;
    if (!dice.chance(style.otherClocks)) return clock;
    const level = primitive("asUInt", [clock]);
    const gated = primitive("asClock", [primitive("and", [level, gate])]);
    const inverted = primitive("asClock", [primitive("not", [level])]);
    return dice.pick(style.racyClocks ? [clock2, gated, inverted, this.dividedClock] : [clock2, clock2, gated]);
  }

  start(): Statement[] {
    if (!this.make.style.racyClocks) return [];
    const half = reference("half", bit);
    this.dividedClock = reference("dividedClock", clockType);
    return [
      { kind: "register", name: half.name, type: bit, clock },
      connect(half, primitive("xor", [half, gate])),
      { kind: "node", name: "dividedClock", value: primitive("asClock", [half]) },
    ];
  }

  /** Some declaration, and what drives it. */
  declaration(): Statement[] {
    const { dice, style } = this.make;
    const isOutermost = !this.blocks.isInsideWhen;
    return dice.weighted([
      [1, () => this.node()],
      [style.wires, () => this.wire()],
      [style.wires / 10, () => this.carryChain()],
      [style.registers, () => this.register()],
      [style.memories, () => explicitMemory(this)],
      [isOutermost ? style.memories : 0, () => inferredMemory(this)],
      [this.instantiate ? style.instances : 0, () => this.instantiate!(this)],
      [this.isTop ? style.prints : 0, () => this.print()],
    ]);
  }

  /** Connects the registers, which may read anything. */
  finish(): Statement[] {
    const { dice } = this.make;
    const updates = this.registers.flatMap((register) => this.next(register));
    const shared = this.registers.length > 1 && dice.chance(0.5) ? this.blocks.update(this.registers) : [];
    return [...this.postponed, ...updates, ...shared];
  }

  /** Gives statements back, or keeps them for the end of the module. */
  nowOrLater(statements: Statement[]): Statement[] {
    if (this.blocks.isInsideWhen || this.make.dice.chance(0.7)) return statements;
    this.postponed.push(...statements);
    return [];
  }

  private node(): Statement[] {
    const { make } = this;
    const value = (make.dice.chance(make.style.aggregates / 3) && make.aggregate(make.signal().type)) || make.integer();
    const name = this.name(make.dice.chance(0.5) ? "_t" : "node");
    make.offer(reference(name, value.type));
    return [{ kind: "node", name, value }];
  }

  private wire(): Statement[] {
    const wires = this.make.dice.list(1, this.make.dice.pick([1, 1, 2]), () =>
      reference(this.name("wire"), this.type()),
    );
    const drive = this.nowOrLater(this.blocks.drive(...wires));
    for (const wire of wires) this.make.offer(wire);
    return [...wires.map(({ name, type }): Statement => ({ kind: "wire", name, type })), ...drive];
  }

  /** A word whose upper bits depend on its lower ones. */
  private carryChain(): Statement[] {
    const { make } = this;
    const [width, step] = [make.dice.between(1, 6), make.dice.between(1, 3)];
    const wire = reference(this.name("chain"), uintType(width + step));
    const operands = [slice(wire, 0, width), make.fitted(make.integer(1), uintType(width))];
    const carries = reference(this.name("carries"), uintType(width));
    const lowest = make.fitted(make.integer(0), uintType(step));
    make.offer(wire);
    return [
      { kind: "wire", name: wire.name, type: wire.type },
      { kind: "node", name: carries.name, value: primitive(make.dice.pick(["and", "or", "xor"]), operands) },
      connect(wire, primitive("cat", [carries, lowest])),
    ];
  }

  private register(): Statement[] {
    const { make, blocks } = this;
    const { dice } = make;
    const signal = reference(this.name("reg"), this.type());
    const { name, type } = signal;
    const before: Statement[] = [];
    const constant = () => {
      if (!isAggregate(type)) return make.constant(type as UIntType);
      const wire = reference(this.name("init"), type);
      const parts = groundPartsOf(wire).map((part) => connect(part, make.constant(part.type as UIntType)));
      before.push({ kind: "wire", name: wire.name, type }, ...parts);
      return wire;
    };
    // A plain reference might be to an invalid signal, which would mean that there is no reset.
    const computed = () => make.fitted(primitive("not", [make.integer(1)]), type);
    const resetBy = dice.weighted<Register["reset"]>([
      [3, () => undefined],
      [3, () => ({ signal: reset, value: constant() })],
      [2, () => ({ signal: asyncReset, value: constant() })],
      [2, () => ({ signal: make.condition(), value: isAggregate(type) ? constant() : computed() })],
    ]);
    const powerOn = !isAggregate(type) && dice.chance(0.2) && { powerOn: dice.value(uintType(knownWidth(type))) };
    const register: Register = {
      kind: "register",
      name,
      type,
      clock: this.clock(),
      ...(resetBy && { reset: resetBy }),
      ...powerOn,
    };
    make.offer(signal);
    if (blocks.isInsideWhen) return [...before, register, ...this.next(signal)];
    this.registers.push(signal);
    return [...before, register];
  }

  private next(register: Expression): Statement[] {
    const { blocks } = this;
    return this.make.dice.weighted([
      [6, () => blocks.update([register])],
      [3, () => blocks.assign(register)],
      [3, () => blocks.feedBack(register)],
      [0.3, () => []],
    ]);
  }

  private print(): Statement[] {
    const { make } = this;
    const value = (): MessagePart[] => {
      const shown = make.integer(1);
      const format = make.dice.pick(["decimal", "decimal", "hex", "binary"] as const);
      // Simulators of Verilog differ in how they pad a signed number.
      const isPadded = !(isSigned(shown) && format === "decimal") && widthOf(shown) > 0 && make.dice.chance(0.6);
      return [
        { kind: "text", text: " " },
        { kind: "value", value: shown, format, width: isPadded ? null : 0 },
      ];
    };
    const message: MessagePart[] = [
      { kind: "text", text: topName },
      ...make.dice.list(1, 2, value).flat(),
      { kind: "text", text: "\n" },
    ];
    return [{ kind: "print", clock, enable: make.condition(), message }];
  }
}
