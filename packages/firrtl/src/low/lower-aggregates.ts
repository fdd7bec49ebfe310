// Assumes the middle form.
// Guarantees that ports, wires, registers and memory words are ground, and that the only accesses are `instance.port`
// and `memory.port.field`. A part is named by its path joined with `_`. Ports take their names first, in order, then
// the declarations that are not split, then the rest; a name that is taken gets the first free suffix of `_0`, `_1`, ….
import {
  type BundleType,
  type Declaration,
  type DefinedModule,
  type Expression,
  fieldOf,
  type Instance,
  instanceType,
  isDeclaration,
  type Location,
  type Memory,
  type Module,
  mapExpressions,
  mapOperands,
  type Pass,
  type Port,
  type Register,
  type Reporter,
  reference,
  type Statement,
  type Type,
  type Wire,
} from "@hdl/ir";
import { inheritFeatures } from "../check/features.js";
import { forEachLeaf, isAggregate, leafOffset, rootName, unpacker } from "../support/leaves.js";
import { Namespace } from "../support/namespace.js";
import { isAtom } from "../support/values.js";
import { type Part, splitDeclaration } from "./split-declaration.js";
import { splitMemory } from "./split-memory.js";

/** A module's ground ports and the names that they take. */
interface Interface {
  readonly original: Module;
  readonly ports: readonly Port[];
  readonly names: Namespace;
  /** What each leaf of each former port has become. */
  readonly leaves: Map<string, readonly Expression[]>;
  /** The type of an instance, whose fields are the former leaves in order. */
  readonly type: BundleType;
}

const referTo = (part: Part) => reference(part.name, part.type);

function lowerInterface(module: Module, reporter: Reporter): Interface {
  const names = new Namespace();
  const leaves = new Map<string, readonly Expression[]>();
  const ports: Port[] = [];
  for (const port of module.ports) {
    const parts = splitDeclaration(port, port.type, (wanted) => names.fresh(wanted), reporter);
    for (const { name, type, flipped, location, origin, annotations } of parts) {
      const direction = (port.direction === "input") === flipped ? "output" : "input";
      ports.push({ name, direction, type, location, origin, annotations });
    }
    leaves.set(port.name, parts.map(referTo));
  }
  return { original: module, ports, names, leaves, type: instanceType({ ...module, ports }) };
}

class BodyLowerer {
  readonly body: Statement[] = [];
  readonly #interfaces: ReadonlyMap<string, Interface>;
  readonly #reporter: Reporter;
  readonly #names: Namespace;
  /** What the leaves of each declaration have become, unless it is as it was. */
  readonly #leaves: Map<string, readonly Expression[]>;
  /** The unsplit declarations whose names a port has taken. */
  readonly #displaced = new Set<string>();
  /** For an input of a split memory, the same input of each further part. */
  readonly #copies = new Map<Expression, readonly Expression[]>();

  constructor(module: DefinedModule, interfaces: ReadonlyMap<string, Interface>, reporter: Reporter) {
    const own = interfaces.get(module.name)!;
    this.#names = own.names;
    this.#leaves = own.leaves;
    this.#interfaces = interfaces;
    this.#reporter = reporter;
    for (const statement of module.body) {
      if (!isDeclaration(statement) || ("type" in statement && isAggregate(statement.type))) continue;
      if (!this.#names.take(statement.name)) this.#displaced.add(statement.name);
    }
    for (const statement of module.body) this.#lowerStatement(statement);
  }

  readonly #lower = (expression: Expression): Expression => {
    if (expression.kind === "reference") return this.#leaves.get(expression.name)?.[0] ?? expression;
    if (expression.kind !== "field" && expression.kind !== "index") return mapOperands(expression, this.#lower);
    return this.#leaves.get(rootName(expression))![leafOffset(expression)]!;
  };

  #lowerStatement(statement: Statement): void {
    switch (statement.kind) {
      case "wire":
        if (this.#staysWhole(statement)) {
          this.body.push(statement);
          break;
        }
        for (const { name, location, origin, annotations, type } of this.#split(statement, statement.type)) {
          this.body.push({ kind: "wire", name, type, location, origin, annotations });
        }
        break;
      case "node": {
        const value = this.#lower(statement.value);
        if (statement.annotations || this.#displaced.has(statement.name)) {
          const { name, location, origin, annotations } = this.#split(statement, value.type)[0]!;
          this.body.push({ kind: "node", name, value, location, origin, annotations });
        } else this.body.push(value === statement.value ? statement : { ...statement, value });
        break;
      }
      case "register":
        if (this.#staysWhole(statement)) this.body.push(mapExpressions(statement, this.#lower));
        else this.#lowerRegister(statement);
        break;
      case "instance":
        this.#lowerInstance(statement);
        break;
      case "memory":
        this.#lowerMemory(statement);
        break;
      case "connect":
        this.#drive(this.#lower(statement.target), this.#lower(statement.value), statement.location);
        break;
      case "invalidate":
        this.#drive(this.#lower(statement.target), undefined, statement.location);
        break;
      default:
        this.body.push(mapExpressions(statement, this.#lower));
    }
  }

  #staysWhole({ name, type, annotations }: Wire | Register): boolean {
    return !isAggregate(type) && !annotations && !this.#displaced.has(name);
  }

  #split(declaration: Declaration, type: Type): Part[] {
    const keepsName = !isAggregate(type) && !this.#displaced.has(declaration.name);
    const claim = (wanted: string) => (keepsName ? wanted : this.#names.fresh(wanted));
    const parts = splitDeclaration(declaration, type, claim, this.#reporter);
    if (!keepsName) this.#leaves.set(declaration.name, parts.map(referTo));
    return parts;
  }

  /** Lets several statements use a value without computing it in each. */
  #share(value: Expression, about: string, location: Location | undefined): Expression {
    if (isAtom(value)) return value;
    const name = this.#names.fresh(`_${about}`);
    this.body.push({ kind: "node", name, value, location });
    return reference(name, value.type);
  }

  #drive(target: Expression, value: Expression | undefined, location: Location | undefined): void {
    const copies = target.kind === "field" ? this.#copies.get(target) : undefined;
    const shared = value && copies ? this.#share(value, rootName(target), location) : value;
    this.body.push(
      shared
        ? { kind: "connect", target, value: shared, mode: "strict", location }
        : { kind: "invalidate", target, location },
    );
    if (copies) for (const copy of copies) this.#drive(copy, shared, location);
  }

  #lowerRegister(register: Register): void {
    const parts = this.#split(register, register.type);
    const control = (value: Expression, role: string) =>
      parts.length > 1
        ? this.#share(this.#lower(value), `${register.name}_${role}`, register.location)
        : this.#lower(value);
    const clock = control(register.clock, "clock");
    const signal = register.reset && control(register.reset.signal, "reset");
    const values: Expression[] = [];
    if (register.reset) forEachLeaf(register.reset.value, (leaf) => values.push(this.#lower(leaf)));
    const powerOn = register.powerOn === undefined ? undefined : unpacker(register.type)(register.powerOn);
    parts.forEach(({ name, type, location, origin, annotations }, i) => {
      const reset = signal && { signal, value: values[i]! };
      this.body.push({
        kind: "register",
        name,
        type,
        clock,
        reset,
        powerOn: powerOn?.[i],
        location,
        origin,
        annotations,
      });
    });
  }

  #lowerInstance(instance: Instance): void {
    const { original, type } = this.#interfaces.get(instance.module)!;
    let lowered = instance;
    if (this.#displaced.has(instance.name)) {
      lowered = { ...lowered, name: this.#names.fresh(instance.name), origin: instance.origin ?? [instance.name] };
    }
    const onPorts = instance.annotations?.filter((annotation) => annotation.path?.length) ?? [];
    if (onPorts.length > 0) {
      const parts = splitDeclaration(
        { ...instance, annotations: onPorts },
        instanceType(original),
        String,
        this.#reporter,
      );
      const moved = parts.flatMap(({ annotations = [] }, i) =>
        annotations.map((annotation) => ({ ...annotation, path: [type.fields[i]!.name] })),
      );
      lowered = { ...lowered, annotations: instance.annotations!.filter(({ path }) => !path?.length).concat(moved) };
    }
    this.body.push(lowered);
    const whole = reference(lowered.name, type);
    const ports = type.fields.map((field) => fieldOf(whole, field.name, field.type));
    this.#leaves.set(instance.name, ports);
  }

  #lowerMemory(memory: Memory): void {
    const { memories, leaves, copies } = splitMemory(memory, this.#split(memory, memory.type), this.#names);
    for (const part of memories) this.body.push(part);
    for (const [input, others] of copies) this.#copies.set(input, others);
    this.#leaves.set(memory.name, leaves);
  }
}

export const lowerAggregates: Pass = {
  name: "lower-aggregates",
  run(circuit, reporter) {
    const interfaces = new Map(circuit.modules.map((module) => [module.name, lowerInterface(module, reporter)]));
    const modules = circuit.modules.map((module) => {
      const { ports } = interfaces.get(module.name)!;
      if (module.kind === "externalModule") return { ...module, ports };
      return inheritFeatures(module, { ...module, ports, body: new BodyLowerer(module, interfaces, reporter).body });
    });
    return { ...circuit, modules };
  },
};
