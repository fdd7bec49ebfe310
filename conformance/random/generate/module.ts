import {
  annotationNames,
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
import { groundPartsOf, isAggregate, withSign } from "../shapes.js";
import { topName } from "../test-case.js";
import { Blocks, connect } from "./blocks.js";
import type { Dice } from "./dice.js";
import { Expressions } from "./expressions.js";
import { type PassThrough, selfFeedingWord } from "./feedback.js";
import { explicitMemory, inferredMemory } from "./memories.js";
import { randomType, type Style } from "./style.js";

const bit = uintType(1);
const clock = reference("clock", clockType);
const clock2 = reference("clock2", clockType);
const reset = reference("reset", bit);
const asyncReset = reference("asyncReset", asyncResetType);
const gate = reference("gate", bit);

/** A register that toggles while `gate` is 1. */
const half = reference("half", bit);
const dividedClock = reference("dividedClock", clockType);

/** The inputs that every module has. Clocks and asynchronous resets come from these and `half`, so have no glitches. */
export const controlInputs = [clock, clock2, reset, asyncReset, gate];

/** Makes instances of other modules, with their connections. */
export interface Children {
  instance(parent: ModuleBuilder): Statement[];
  readonly passThrough: PassThrough;
}

/** Makes the statements of one module. */
export class ModuleBuilder {
  readonly make: Expressions;
  readonly blocks: Blocks;
  /** What is to end the module: connections are legal after the reads of their signals too. */
  private readonly postponed: Statement[] = [];
  private readonly registers: Expression[] = [];
  private readonly types: Type[] = [];
  private lastAggregate: string | undefined;
  private readonly awkwardNames = new Set<string>();
  private names = 0;

  /** `level` is 0 for the top module, which alone prints. */
  constructor(
    dice: Dice,
    style: Style,
    readonly level: number,
    private readonly children: Children,
  ) {
    this.make = new Expressions(dice, style);
    this.blocks = new Blocks(this.make, () => this.declaration());
  }

  name(stem: string): string {
    return `${stem}${this.names++}`;
  }

  /** A keyword of Verilog, or what a part of an aggregate is called once it is split. */
  private awkwardName(): string | undefined {
    const { dice } = this.make;
    const name = this.lastAggregate
      ? `${this.lastAggregate}_${dice.pick(["0", "a"])}`
      : dice.pick(["begin", "logic", "started"]);
    if (this.awkwardNames.has(name)) return undefined;
    this.awkwardNames.add(name);
    return name;
  }

  private signal(stem: string) {
    const signal = reference(this.name(stem), this.type());
    if (isAggregate(signal.type)) this.lastAggregate = signal.name;
    return signal;
  }

  private annotations() {
    return this.make.dice.chance(0.06) && { annotations: [{ name: annotationNames.dontTouch }] };
  }

  private asyncReset(): Expression {
    const { dice, style } = this.make;
    if (!dice.chance(style.otherClocks)) return asyncReset;
    const activeLow = primitive("not", [primitive("asUInt", [asyncReset])]);
    return primitive("asAsyncReset", [dice.pick([half, activeLow, this.make.constant(bit)])]);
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
    return dice.pick(style.simulatorOnly ? [clock2, gated, inverted, dividedClock] : [clock2, clock2, gated, inverted]);
  }

  start(): Statement[] {
    if (this.make.style.otherClocks === 0) return [];
    return [
      { kind: "register", name: half.name, type: bit, clock },
      connect(half, primitive("xor", [half, gate])),
      { kind: "node", name: dividedClock.name, value: primitive("asClock", [half]) },
    ];
  }

  /** Some declaration, and what drives it. */
  declaration(): Statement[] {
    const { dice, style } = this.make;
    const isOutermost = !this.blocks.isInsideWhen;
    return dice.weighted([
      [1, () => this.node()],
      [style.wires, () => this.wire()],
      [style.wires / 6, () => selfFeedingWord(this, this.children.passThrough)],
      [style.registers, () => this.register()],
      [style.memories, () => explicitMemory(this)],
      [isOutermost ? style.memories : 0, () => inferredMemory(this)],
      [this.level < 2 ? style.instances : 0, () => this.children.instance(this)],
      [this.level === 0 ? style.prints : 0, () => this.print()],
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
    const name = (make.dice.chance(0.1) && this.awkwardName()) || this.name(make.dice.chance(0.5) ? "_t" : "node");
    make.offer(reference(name, value.type));
    return [{ kind: "node", name, value, ...this.annotations() }];
  }

  private wire(): Statement[] {
    const wires = this.make.dice.list(1, this.make.dice.pick([1, 1, 2]), () => this.signal("wire"));
    const drive = this.nowOrLater(this.blocks.drive(...wires));
    for (const wire of wires) this.make.offer(wire);
    return [
      ...wires.map(({ name, type }): Statement => ({ kind: "wire", name, type, ...this.annotations() })),
      ...drive,
    ];
  }

  private register(): Statement[] {
    const { make, blocks } = this;
    const { dice } = make;
    const signal = this.signal("reg");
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
    const computed = () =>
      make.narrowed(withSign(primitive("not", [make.integer(1)]), type.kind === "sint"), knownWidth(type));
    const resetBy = dice.weighted<Register["reset"]>([
      [3, () => undefined],
      [3, () => ({ signal: reset, value: constant() })],
      [2, () => ({ signal: this.asyncReset(), value: constant() })],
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
      ...this.annotations(),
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
      const width = make.dice.pick([null, null, 0, make.dice.between(1, 24)]);
      return [
        { kind: "text", text: " " },
        { kind: "value", value: shown, format, width },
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
