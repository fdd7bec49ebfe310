import {
  type Circuit,
  type Expression,
  forEachStatement,
  type Location,
  type Memory,
  type Module,
  type Path,
  type Primitive,
  type Statement,
  type Type,
} from "@hdl/ir";
import { mayUse } from "../check/features.js";
import { Holds, holds } from "../support/type-facts.js";
import { fieldShape, type ResetLink, type Shape, Term } from "./terms.js";

const isOpen = (type: Type) => holds(type, Holds.uninferred);

/** The graph of what a checked circuit says about its uninferred widths and resets. It holds nothing for the rest. */
export class Constraints {
  /** Every term that is to be solved, those of ports first, then in the order written. */
  readonly terms: Term[] = [];
  readonly resetLinks: ResetLink[] = [];
  /** The terms of each declared type, by module and then by name. */
  readonly declared = new Map<string, Map<string, Shape>>();
  /** The term of each cast to an abstract reset. */
  readonly resetCasts = new Map<Expression, Term>();
  readonly #ports = new Map<string, Map<string, Shape>>();
  readonly #constants = new Map<Type, Term>();
  /** The terms that each name of the current module refers to. */
  #signals = new Map<string, Shape | undefined>();
  #location: Location | undefined;

  constructor(circuit: Circuit) {
    for (const module of circuit.modules) this.#addPorts(module);
    for (const module of circuit.modules) {
      if (module.kind !== "module" || !mayUse(module, "unsettled")) continue;
      const declared = this.declared.get(module.name)!;
      this.#signals = new Map(declared);
      forEachStatement(module.body, (statement) => this.#addStatement(statement, declared));
    }
  }

  #addPorts(module: Module): void {
    const shapes = new Map<string, Shape>();
    for (const { name, type, location } of module.ports) {
      this.#location = location ?? module.location;
      if (isOpen(type)) shapes.set(name, this.#variables(type, name, [], false));
    }
    this.#ports.set(module.name, shapes);
    this.declared.set(module.name, new Map(shapes));
  }

  #addStatement(statement: Statement, declared: Map<string, Shape>): void {
    this.#location = statement.location;
    switch (statement.kind) {
      case "node":
        if (isOpen(statement.value.type)) this.#signals.set(statement.name, this.#shapeOf(statement.value));
        return;
      case "connect": {
        const { target, value } = statement;
        if (!isOpen(target.type) && !isOpen(value.type)) return;
        this.#drive(target.type, this.#shapeOf(target), value.type, this.#shapeOf(value));
        return;
      }
      case "instance":
        this.#signals.set(statement.name, this.#ports.get(statement.module));
        return;
      case "attach": {
        const [first, ...others] = statement.targets.map((target) => this.#termOf(target.type, this.#shapeOf(target)));
        for (const other of others) {
          this.#link(first!, other);
          this.#link(other, first!);
        }
        return;
      }
      case "wire":
      case "register":
      case "memory": {
        const { name, type } = statement;
        const shape = isOpen(type) ? this.#variables(type, name, [], false) : undefined;
        if (shape) {
          declared.set(name, shape);
          this.#signals.set(name, statement.kind === "memory" ? memoryShape(statement, shape) : shape);
        }
        const first = statement.kind === "register" ? statement.reset?.value : undefined;
        if (first) this.#drive(type, shape, first.type, this.#shapeOf(first));
      }
    }
  }

  #add(type: Type): Term {
    const term = new Term(type);
    term.location = this.#location;
    this.terms.push(term);
    return term;
  }

  #variables(type: Type, name: string, path: Path, absent: boolean): Shape {
    if (type.kind === "vector") return this.#variables(type.element, name, [...path, -1], absent || type.length === 0);
    if (type.kind === "bundle") {
      const open = type.fields.filter((field) => isOpen(field.type));
      return new Map(
        open.map((field) => [field.name, this.#variables(field.type, name, [...path, field.name], absent)]),
      );
    }
    const term = this.#add(type);
    term.site = { name, path, absent };
    return term;
  }

  #termOf(type: Type, shape: Shape | undefined): Term {
    let term = (shape as Term | undefined) ?? this.#constants.get(type);
    if (!term) {
      term = new Term(type);
      term.solved = true;
      this.#constants.set(type, term);
    }
    return term;
  }

  #shapeOf(expression: Expression): Shape | undefined {
    if (!isOpen(expression.type)) return undefined;
    switch (expression.kind) {
      case "reference":
        return this.#signals.get(expression.name);
      case "field":
        return fieldShape(this.#shapeOf(expression.base), expression.name);
      case "validIf":
        return this.#shapeOf(expression.value);
      case "mux": {
        const { type, whenTrue, whenFalse } = expression;
        return this.#choice(type, whenTrue.type, this.#shapeOf(whenTrue), whenFalse.type, this.#shapeOf(whenFalse));
      }
      case "primitive":
        return this.#operation(expression);
      case "literal":
        return undefined;
      default:
        return this.#shapeOf(expression.base);
    }
  }

  #operation(primitive: Primitive): Term {
    const term = this.#add(primitive.type);
    if (primitive.operation === "asReset") this.resetCasts.set(primitive, term);
    else {
      term.operation = primitive;
      for (const operand of primitive.operands) term.inputs.push(this.#termOf(operand.type, this.#shapeOf(operand)));
    }
    return term;
  }

  #choice(type: Type, a: Type, aShape: Shape | undefined, b: Type, bShape: Shape | undefined): Shape {
    if (type.kind === "vector") {
      return this.#choice(type.element, (a as typeof type).element, aShape, (b as typeof type).element, bShape);
    }
    if (type.kind === "bundle") {
      const shapes = new Map<string, Shape>();
      type.fields.forEach(({ name, type: part }, i) => {
        if (!isOpen(part)) return;
        const [x, y] = [(a as typeof type).fields[i]!.type, (b as typeof type).fields[i]!.type];
        shapes.set(name, this.#choice(part, x, fieldShape(aShape, name), y, fieldShape(bShape, name)));
      });
      return shapes;
    }
    const term = this.#add(type);
    // A Fixed mux brings its points into line, which a connection does not count in the width.
    if (type.kind === "fixed") term.operation = "mux";
    this.#link(term, this.#termOf(a, aShape));
    this.#link(term, this.#termOf(b, bShape));
    return term;
  }

  #drive(sink: Type, sinkShape: Shape | undefined, source: Type, sourceShape: Shape | undefined): void {
    if (!sinkShape && !sourceShape) return;
    if (sink.kind === "vector") this.#drive(sink.element, sinkShape, (source as typeof sink).element, sourceShape);
    else if (sink.kind !== "bundle") {
      const [driven, driver] = [this.#termOf(sink, sinkShape), this.#termOf(source, sourceShape)];
      this.#link(driven, driver);
      if (sink.kind === "analog") this.#link(driver, driven);
    } else {
      sink.fields.forEach(({ name, flipped, type }, i) => {
        const other = (source as typeof sink).fields[i]!.type;
        if (flipped) this.#drive(other, fieldShape(sourceShape, name), type, fieldShape(sinkShape, name));
        else this.#drive(type, fieldShape(sinkShape, name), other, fieldShape(sourceShape, name));
      });
    }
  }

  #link(sink: Term, source: Term): void {
    const sinkIsReset = sink.given.kind === "reset";
    if (sinkIsReset || source.given.kind === "reset")
      this.resetLinks.push({ a: sink, b: source, location: this.#location });
    if (!sinkIsReset && !sink.solved) sink.inputs.push(source);
  }
}

/** Every port of a memory shares the terms of its word. */
function memoryShape({ readers, writers, readWriters }: Memory, word: Shape): Shape {
  const port = new Map(["data", "rdata", "wdata"].map((name) => [name, word]));
  return new Map([...readers, ...writers, ...readWriters].map((name) => [name, port]));
}
