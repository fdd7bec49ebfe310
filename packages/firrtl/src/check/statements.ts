import {
  type BundleType,
  type Connect,
  type DefinedModule,
  type Expression,
  type Instance,
  type Layer,
  type LayerBlock,
  limits,
  type Memory,
  type MemoryPort,
  type MessagePart,
  memoryType,
  type Node,
  type Port,
  type Print,
  type Register,
  reference,
  type Statement,
  type Stop,
  type Type,
  unknownType,
  type Verification,
  type When,
  type WhenArm,
} from "@hdl/ir";
import type { Findings } from "../errors/checking.js";
import { isAggregate } from "../support/leaves.js";
import { isResetLike } from "./compare-types.js";
import { ConnectionChecker } from "./connections.js";
import { checkDeclaredType, checkState } from "./declarations.js";
import { ExpressionChecker } from "./expressions.js";
import { type Feature, isIrregular } from "./features.js";
import { type Block, Scope } from "./scope.js";

/** What the checks of all modules share. */
export interface CircuitContext {
  readonly findings: Findings;
  readonly instanceTypes: ReadonlyMap<string, BundleType>;
  readonly layers: readonly Layer[];
  /** The check after inference looks again only at what that may have changed, and settles what waited on it. */
  readonly afterInference: boolean;
}

const memoryTypes = new WeakMap<Memory, Type>();
const unprintable = new Set<Type["kind"]>(["bundle", "vector", "probe", "analog"]);

/** Checks one module's statements in order, and gives them back typed. */
export class BodyChecker {
  /** The instances met so far. */
  readonly instances: Instance[] = [];
  readonly #context: CircuitContext;
  readonly #findings: Findings;
  readonly #scope: Scope;
  readonly #expressions: ExpressionChecker;
  readonly #connections: ConnectionChecker;
  /** The layers that a block may name here, or `undefined` inside a block whose own layer is unknown. */
  #layers: readonly Layer[] | undefined;

  constructor(module: DefinedModule, ports: readonly Port[], context: CircuitContext) {
    this.#context = context;
    this.#findings = context.findings;
    this.#layers = context.layers;
    this.#scope = new Scope(module, context.findings);
    this.#expressions = new ExpressionChecker(this.#scope, context.findings, context.afterInference);
    this.#connections = new ConnectionChecker(this.#scope, context.findings);
    for (const port of ports) this.#scope.declare(port, port.type);
  }

  get features(): ReadonlySet<Feature> {
    return this.#scope.features;
  }

  /** Checks a block, as one of its own where a kind is given. */
  block(statements: readonly Statement[], kind?: Block["kind"]): readonly Statement[] {
    if (statements.length === 0) return statements;
    if (kind && this.#scope.block.depth >= limits.nesting) {
      this.#findings.error("design-too-large", "blocks are nested too deeply", "nesting", "levels");
      return [];
    }
    const outer = kind && this.#scope.enter(kind);
    const { location } = this.#findings;
    let changed: Statement[] | undefined;
    for (let i = 0; i < statements.length; i++) {
      const statement = statements[i]!;
      this.#findings.location = statement.location ?? location;
      if ((statement as Partial<Node>).annotations) this.#scope.features.add("annotation");
      const typed = this.#statement(statement);
      if (typed === statement) continue;
      changed ??= statements.slice();
      changed[i] = typed;
    }
    if (outer) this.#scope.leave(outer);
    return changed ?? statements;
  }

  #statement(statement: Statement): Statement {
    switch (statement.kind) {
      case "node":
        return this.#node(statement);
      case "connect":
        return this.#connect(statement);
      case "invalidate": {
        const target = this.#expressions.check(statement.target);
        return target === statement.target ? statement : { ...statement, target };
      }
      case "when":
        return this.#when(statement);
      case "wire":
        this.#scope.declare(statement, checkDeclaredType(statement, this.#findings));
        return statement;
      case "register":
        return this.#register(statement);
      case "instance":
        this.instances.push(statement);
        this.#scope.declare(statement, this.#context.instanceTypes.get(statement.module) ?? unknownType);
        return statement;
      case "memory": {
        const sound = checkState(statement, this.#findings) !== unknownType;
        if (sound && !memoryTypes.has(statement)) memoryTypes.set(statement, memoryType(statement));
        this.#scope.declare(statement, sound ? memoryTypes.get(statement)! : unknownType);
        return statement;
      }
      case "inferredMemory":
        this.#scope.features.add("inferredMemory");
        this.#scope.declare(statement, checkState(statement, this.#findings));
        return statement;
      case "memoryPort":
        return this.#memoryPort(statement);
      case "attach": {
        const targets = statement.targets.map((target) =>
          this.#ofKind(target, "analog", "what is attached", "an Analog"),
        );
        this.#connections.attach(targets);
        return { ...statement, targets };
      }
      case "define": {
        const target = this.#ofKind(statement.target, "probe", "what is defined", "a probe");
        const value = this.#ofKind(statement.value, "probe", "a probe's definition", "a probe");
        this.#connections.define(target, value);
        return { ...statement, target, value };
      }
      case "layerBlock":
        return this.#layerBlock(statement);
      default:
        return this.#effect(statement);
    }
  }

  #ofKind(expression: Expression, kind: Type["kind"], role: string, wanted: string): Expression {
    const typed = this.#expressions.check(expression);
    return typed.type.kind === kind ? typed : this.#expressions.unexpected(typed, role, wanted);
  }

  #node(node: Node): Node {
    const { name, location, annotations, origin } = node;
    const value = this.#expressions.passive(node.value, "a named value");
    if (!this.#expressions.isFinal(node.value.type)) this.#scope.declare(node, value.type);
    if (isAggregate(value.type)) this.#scope.features.add("compoundConnect");
    if (value === node.value) return node;
    // Nodes and connects are most of a design, and a literal is far cheaper to make than a copy.
    return annotations || origin || !location ? { ...node, value } : { kind: "node", name, value, location };
  }

  #connect(connect: Connect): Connect {
    const target = this.#expressions.check(connect.target);
    const value = this.#expressions.check(connect.value);
    const { mode, location } = connect;
    if (mode !== "strict") this.#scope.features.add("truncation");
    if (isAggregate(target.type)) this.#scope.features.add("compoundConnect");
    const same = target === connect.target && value === connect.value;
    if (same && this.#expressions.isFinal(target.type)) return connect;
    this.#connections.connect(target, value, mode);
    if (isIrregular(mode, target.type)) this.#scope.features.add("irregularConnect");
    if (same) return connect;
    return location ? { kind: "connect", target, value, mode, location } : { ...connect, target, value };
  }

  #when(when: When): When {
    const location = this.#findings.location;
    let changed: WhenArm[] | undefined;
    for (let i = 0; i < when.arms.length; i++) {
      const arm = when.arms[i]!;
      this.#findings.location = arm.location ?? location;
      const condition = this.#expressions.bit(arm.condition, "a condition");
      const body = this.block(arm.body, "`when`");
      if (condition === arm.condition && body === arm.body) continue;
      changed ??= when.arms.slice();
      changed[i] = { ...arm, condition, body };
    }
    const otherwise = this.block(when.otherwise, "`when`");
    return !changed && otherwise === when.otherwise ? when : { ...when, arms: changed ?? when.arms, otherwise };
  }

  #register(register: Register): Register {
    const type = checkState(register, this.#findings);
    const clock = this.#expressions.clock(register.clock);
    // Old FIRRTL may reset a register to itself.
    this.#scope.declare(register, type);
    const { reset } = register;
    if (!reset) return clock === register.clock ? register : { ...register, clock };
    const signal = this.#expressions.check(reset.signal);
    if (!isResetLike(signal.type)) this.#expressions.unexpected(signal, "a reset", "a Bool, a Reset or an AsyncReset");
    const value = this.#expressions.check(reset.value);
    this.#connections.fits(reference(register.name, type), value, "truncating");
    if (value.type !== type) this.#scope.features.add("truncation");
    const isPlain = signal.kind === "reference" && signal.name !== register.name && value.kind === "literal";
    if (!isPlain) this.#scope.features.add("compoundConnect");
    const same = clock === register.clock && signal === reset.signal && value === reset.value;
    return same ? register : { ...register, clock, reset: { signal, value } };
  }

  #memoryPort(port: MemoryPort): MemoryPort {
    const address = this.#expressions.unsigned(port.address, "an address");
    const clock = this.#expressions.clock(port.clock);
    const memory = this.#scope.find(port.memory);
    const isMemory = memory?.kind === "inferredMemory";
    if (memory && !isMemory)
      this.#expressions.unexpected(memory.reference, "what a port opens", "a `cmem` or an `smem`");
    // A port stays in sight for as long as its memory does.
    this.#scope.declare(port, isMemory ? memory.reference.type : unknownType, memory?.block);
    return { ...port, address, clock };
  }

  #layerBlock(block: LayerBlock): LayerBlock {
    const outer = this.#layers;
    this.#layers = outer?.find((layer) => layer.name === block.layer)?.layers;
    if (outer && !this.#layers) this.#findings.error("name-undeclared", block.layer, undefined);
    const body = this.block(block.body, "layer block");
    this.#layers = outer;
    return { ...block, body };
  }

  #effect(effect: Print | Stop | Verification): Statement {
    const clock = this.#expressions.clock(effect.clock);
    const enable = this.#expressions.bit(effect.enable, "an enable");
    if (effect.kind === "stop") return { ...effect, clock, enable };
    const message = effect.message.map((part) => this.#messagePart(part));
    if (effect.kind === "print") return { ...effect, clock, enable, message };
    return { ...effect, clock, enable, message, predicate: this.#expressions.bit(effect.predicate, "a predicate") };
  }

  #messagePart(part: MessagePart): MessagePart {
    if (part.kind !== "value") return part;
    const value = this.#expressions.check(part.value);
    if (unprintable.has(value.type.kind)) this.#expressions.unexpected(value, "what is printed", "a single value");
    return value === part.value ? part : { ...part, value };
  }
}
