// Prepares a circuit for Verilator, so that the engine needs nothing of it but to read and write variables.
// Assumes the low form. Guarantees that each black box sits inside a module of ours, and that each print, stop,
// assertion and cover has become a print of a record, which `records.ts` reads.

import {
  type Circuit,
  clockType,
  type DefinedModule,
  type Expression,
  type ExternalModule,
  fieldOf,
  instanceType,
  isDeclaration,
  isTemporary,
  knownWidth,
  literal,
  type Module,
  mapExpressions,
  mapOperands,
  mux,
  primitive,
  reference,
  type Statement,
  type Type,
  uintType,
} from "@hdl/ir";
import { type Effect, type RecordKind, recordMessage } from "./records.js";

/** The variables through which a signal is forced. */
export interface Override {
  /** What its readers see. */
  readonly seen: string;
  readonly active: string;
  readonly value: string;
}

/** A variable that a seed fills, unless another says that an asynchronous reset holds it. */
export interface Undefined {
  readonly name: string;
  readonly width: number;
  /** The name that the seed's rule goes by. */
  readonly key: string;
  readonly inReset?: string;
}

/** What was added to one module, by name in the low form. */
export interface Hooks {
  readonly overrides: Map<string, Override>;
  readonly undefined: Undefined[];
  /** For a black box with a model, the variable behind each output. */
  readonly modelOutputs: Map<string, string>;
}

export interface Plan {
  /** Whether signals can be forced. */
  readonly forceable: boolean;
  /** Whether undefined state can be filled. */
  readonly seedable: boolean;
  /** The black boxes that a model stands in for. */
  readonly modelled: ReadonlySet<Module>;
}

export interface Instrumented {
  readonly circuit: Circuit;
  readonly hooks: ReadonlyMap<string, Hooks>;
  /** What each record means, by its number. */
  readonly records: readonly RecordKind[];
}

const bit = uintType(1);
const never = primitive("asClock", [literal(0n, bit)]);
const casts = { sint: "asSInt", clock: "asClock", asyncReset: "asAsyncReset" } as const;

const connect = (target: Expression, value: Expression): Statement => ({
  kind: "connect",
  target,
  value,
  mode: "strict",
});

/** Gives a maker of names that start with a prefix that none of some others has. */
function freshNames(taken: readonly string[]): () => string {
  let prefix = "hdl_";
  while (taken.some((name) => name.startsWith(prefix))) prefix += "x";
  let count = 0;
  return () => `${prefix}${count++}`;
}

class ModuleRewriter {
  readonly hooks: Hooks = { overrides: new Map(), undefined: [], modelOutputs: new Map() };
  readonly #declarations: Statement[] = [];
  readonly #body: Statement[] = [];
  /** What to read in place of an input or a register. */
  readonly #seen = new Map<string, Expression>();
  readonly #registers = new Set<string>();
  readonly #ports: ReadonlySet<string>;
  readonly #fresh: () => string;

  constructor(
    private readonly module: Module,
    private readonly plan: Plan,
    private readonly records: RecordKind[],
  ) {
    const declared = module.kind === "module" ? module.body.filter(isDeclaration) : [];
    this.#ports = new Set(module.ports.map(({ name }) => name));
    this.#fresh = freshNames([...this.#ports, ...declared.map(({ name }) => name)]);
    for (const { name, direction, type } of module.ports) if (direction === "input") this.#overrideReads(name, type);
  }

  rewrite({ body }: DefinedModule): DefinedModule {
    for (const statement of body) this.#statement(statement);
    return this.#finish();
  }

  /** A module that holds the black box itself. */
  wrap(inner: ExternalModule): DefinedModule {
    const instance = reference(this.#fresh(), instanceType(inner));
    this.#body.push({ kind: "instance", name: instance.name, module: inner.name });
    for (const { name, direction, type } of inner.ports) {
      const [outside, inside] = [reference(name, type), fieldOf(instance, name, type)];
      if (type.kind === "analog") this.#body.push({ kind: "attach", targets: [outside, inside] });
      else this.#statement(direction === "input" ? connect(inside, outside) : connect(outside, inside));
    }
    return this.#finish();
  }

  /** A module whose outputs the engine sets, and which reports each rising edge with the inputs from before it. */
  standIn(): DefinedModule {
    const ports = this.module.ports
      .map((port, position) => ({ ...port, position }))
      .filter(({ type }) => type.kind !== "analog");
    const inputs = ports.filter(({ direction }) => direction === "input");
    for (const { name, direction, type, position } of ports) {
      if (direction === "output") {
        const held = this.#hold(type);
        this.hooks.modelOutputs.set(name, held.name);
        this.#statement(connect(reference(name, type), held.value));
      } else if (type.kind === "clock") {
        const values = inputs.map(({ name, type }) => this.#read(reference(name, type)));
        const kind = { kind: "edge", clock: position, inputs: inputs.map(({ position }) => position) } as const;
        this.#record(kind, this.#read(reference(name, clockType)), literal(1n, bit), values);
      }
    }
    return this.#finish();
  }

  #finish(): DefinedModule {
    const { name, ports, location } = this.module;
    return { kind: "module", name, ports, location, body: [...this.#declarations, ...this.#body] };
  }

  #statement(statement: Statement): void {
    switch (statement.kind) {
      case "connect": {
        const { target } = statement;
        const value = this.#read(statement.value);
        const isWire = target.kind === "reference" && !this.#registers.has(target.name);
        this.#body.push({ ...statement, value: isWire ? this.#overridden(target.name, target.type, value) : value });
        break;
      }
      case "invalidate":
        this.#invalidate(statement.target);
        break;
      case "node":
        this.#body.push({
          ...statement,
          value: this.#overridden(statement.name, statement.value.type, this.#read(statement.value)),
        });
        break;
      case "register":
        this.#register(statement);
        break;
      case "print":
      case "stop":
      case "assert":
      case "assume":
      case "cover":
        this.#effect(statement, mapExpressions(statement, this.#read) as Effect);
        break;
      default:
        this.#body.push(statement);
    }
  }

  #invalidate(target: Expression): void {
    if (
      !this.plan.seedable ||
      target.type.kind === "analog" ||
      (target.kind === "reference" && this.#registers.has(target.name))
    ) {
      this.#body.push({ kind: "invalidate", target });
      return;
    }
    const { name, value } = this.#hold(target.type);
    const keyOf = (part: Expression): string =>
      part.kind === "field" ? `${keyOf(part.base)}.${part.name}` : (part as { name: string }).name;
    this.hooks.undefined.push({ name, width: knownWidth(target.type), key: keyOf(target) });
    this.#statement(connect(target, value));
  }

  #register(register: Extract<Statement, { kind: "register" }>): void {
    const { name, type, reset, powerOn } = register;
    this.#registers.add(name);
    const position = this.#body.length;
    if (!isTemporary(name)) this.#overrideReads(name, type);
    this.#body.splice(position, 0, mapExpressions(register, this.#read));
    if (!this.plan.seedable || powerOn !== undefined) return;
    const inReset = reset?.signal.type.kind === "asyncReset" ? this.#fresh() : undefined;
    if (inReset)
      this.#body.push({ kind: "node", name: inReset, value: primitive("asUInt", [this.#read(reset!.signal)]) });
    this.hooks.undefined.push({ name, width: knownWidth(type), key: name, inReset });
  }

  #effect(original: Effect, effect: Effect): void {
    const { kind, clock, enable } = effect;
    const holds = kind === "print" || kind === "stop" ? undefined : effect.predicate;
    const acts = holds ? primitive("and", [enable, kind === "cover" ? holds : primitive("not", [holds])]) : enable;
    const message = kind === "stop" || kind === "cover" ? [] : effect.message;
    this.#record(
      original,
      clock,
      acts,
      message.flatMap((part) => (part.kind === "value" ? [part.value] : [])),
    );
  }

  #record(kind: RecordKind, clock: Expression, enable: Expression, values: readonly Expression[]): void {
    this.#body.push({ kind: "print", clock, enable, message: recordMessage(this.records.push(kind) - 1, values) });
  }

  /** Declares a variable that only the engine writes. */
  #hold(type: Type): { name: string; value: Expression } {
    const held = reference(this.#fresh(), uintType(knownWidth(type)));
    this.#declarations.push({ kind: "register", name: held.name, type: held.type, clock: never }, connect(held, held));
    const cast = casts[type.kind as keyof typeof casts];
    return { name: held.name, value: cast ? primitive(cast, [held]) : held };
  }

  #overridden(name: string, type: Type, driver: Expression, seen = name): Expression {
    const isHidden = isTemporary(name) && !this.#ports.has(name);
    if (!this.plan.forceable || isHidden) return driver;
    const [active, forced] = [this.#hold(bit), this.#hold(type)];
    this.hooks.overrides.set(name, { seen, active: active.name, value: forced.name });
    return mux(active.value, forced.value, driver);
  }

  /** What drives an input or a register cannot be replaced, so its readers read a new wire. */
  #overrideReads(name: string, type: Type): void {
    if (!this.plan.forceable || type.kind === "analog") return;
    const seen = reference(this.#fresh(), type);
    this.#declarations.push({ kind: "wire", name: seen.name, type });
    this.#body.push(connect(seen, this.#overridden(name, type, reference(name, type), seen.name)));
    this.#seen.set(name, seen);
  }

  readonly #read = (expression: Expression): Expression =>
    expression.kind === "reference"
      ? (this.#seen.get(expression.name) ?? expression)
      : mapOperands(expression, this.#read);
}

export function instrument(circuit: Circuit, plan: Plan): Instrumented {
  const hooks = new Map<string, Hooks>();
  const records: RecordKind[] = [];
  const freshModule = freshNames(circuit.modules.map(({ name }) => name));
  // The top module is named on Verilator's command line and in its configuration, which each mangle names their own way.
  const top = freshModule();
  const modules = circuit.modules.flatMap((module): Module[] => {
    const rewriter = new ModuleRewriter(module, plan, records);
    hooks.set(module.name, rewriter.hooks);
    const name = module.name === circuit.top ? top : module.name;
    if (module.kind === "module") return [{ ...rewriter.rewrite(module), name }];
    if (plan.modelled.has(module)) return [{ ...rewriter.standIn(), name }];
    const inner = { ...module, name: freshModule() };
    return [inner, { ...rewriter.wrap(inner), name }];
  });
  return { circuit: { ...circuit, top, modules }, hooks, records };
}
