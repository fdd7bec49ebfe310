// Indexes a low-form module: what drives each signal, in which order signals can be declared, and which are inlined.

import {
  annotationNames,
  type DeclarationBase,
  type DefinedModule,
  type Expression,
  hasAnnotation,
  instanceType,
  isTemporary,
  knownWidth,
  type Location,
  literal,
  type Module,
  mapExpressions,
  mapOperands,
  memoryType,
  type Node,
  type Type,
  uintType,
  type Wire,
} from "@hdl/ir";
import type { Net } from "../syntax/expressions.js";

/** A port, a declaration, or a field of an instance or a memory. */
export interface Signal {
  /** Its path, joined with `_`. */
  readonly name: string;
  readonly type: Type;
  /** `wire` is any signal that the module computes and is no port; `result` is one that an instance or memory gives. */
  readonly role: "input" | "output" | "wire" | "register" | "result";
  readonly declaration: DeclarationBase | undefined;
  readonly fields: ReadonlyMap<string, Signal> | undefined;
  /** What is connected to it, and where. */
  value: Expression | undefined;
  location: Location | undefined;
  uses: number;
  /** Whether its uses show its value rather than its name. */
  inlined: boolean;
  /** Set once something needs it by name. */
  net: Net | undefined;
  /** How many of its low bits are needed by name. */
  bitsRead: number;
  /** Whether synthesis needs its net, and not simulation alone. */
  synthesised: boolean;
}

/** How much it costs to repeat an expression. */
enum Cost {
  Name,
  Test,
  Logic,
}

const rewirings = new Set(["asUInt", "asSInt", "asClock", "asAsyncReset", "asReset", "bits", "head", "tail"]);
const widestRepeatedLiteral = 64;

/** Whether a wire or node must appear under its own name. */
function isKept(declaration: Wire | Node): boolean {
  return !isTemporary(declaration.name) || (declaration.annotations?.length ?? 0) > 0;
}

/** The names in a module's body that are sure to appear in its Verilog. */
export function keptNames(module: DefinedModule): string[] {
  const names: string[] = [];
  for (const statement of module.body) {
    const { kind } = statement;
    const computed = kind === "wire" || kind === "node";
    if (computed ? isKept(statement) : kind === "register" || kind === "instance" || kind === "memory") {
      names.push((statement as DeclarationBase).name);
    }
  }
  return names;
}

/** Whether a signal has a name of the user's that must survive. */
export function isDeclared({ role, declaration }: Signal): boolean {
  return declaration !== undefined && (role !== "wire" || isKept(declaration as Wire | Node));
}

/** Whether the logic behind a signal may be used in its place. */
export function isTransparent({ role, declaration }: Signal): boolean {
  const computed = role === "wire" || role === "output";
  return computed && !(declaration && hasAnnotation(declaration, annotationNames.dontTouch));
}

function newSignal(name: string, type: Type, role: Signal["role"], declaration?: DeclarationBase): Signal {
  let fields: Map<string, Signal> | undefined;
  if (type.kind === "bundle") {
    const flipped = role === "wire" ? "result" : "wire";
    fields = new Map();
    for (const field of type.fields) {
      fields.set(field.name, newSignal(`${name}_${field.name}`, field.type, field.flipped ? flipped : role));
    }
  }
  const location = declaration?.location;
  // biome-ignore format: one shape for all signals
  return { name, type, role, declaration, fields, value: undefined, location, uses: 0, inlined: false, net: undefined, bitsRead: 0, synthesised: false };
}

export class Signals {
  readonly module: DefinedModule;
  /** The wires and outputs, each after all that it reads, and otherwise in the order written. */
  readonly computed: Signal[] = [];
  readonly #byName = new Map<string, Signal>();

  constructor(module: DefinedModule, modules: ReadonlyMap<string, Module>) {
    this.module = module;
    for (const port of module.ports) this.#declare(port, port.type, port.direction);
    this.#order(this.#index(modules));
  }

  named(name: string): Signal {
    return this.#byName.get(name)!;
  }

  /** The signal that an expression refers to, if it is a reference or a field. */
  find(expression: Expression): Signal | undefined {
    if (expression.kind === "reference") return this.#byName.get(expression.name);
    return expression.kind === "field" ? this.find(expression.base)!.fields!.get(expression.name) : undefined;
  }

  /** What stands in an expression's place once inlined signals are replaced by their values. */
  resolve(expression: Expression): Expression {
    for (let signal = this.find(expression); signal?.inlined; signal = this.find(expression)) {
      expression = signal.value!;
    }
    return expression;
  }

  #declare(declaration: DeclarationBase, type: Type, role: Signal["role"]): Signal {
    const signal = newSignal(declaration.name, type, role, declaration);
    this.#byName.set(declaration.name, signal);
    return signal;
  }

  /** Records declarations, values and uses. Gives the wires and outputs that have a value, each with what it reads. */
  #index(modules: ReadonlyMap<string, Module>): Map<Signal, Signal[]> {
    const reads = new Map<Signal, Signal[]>();
    let read: Signal[] = [];
    const count = (expression: Expression): Expression => {
      const signal = this.find(expression);
      if (!signal) return mapOperands(expression, count);
      signal.uses++;
      if (signal.role === "wire" || signal.role === "output") read.push(signal);
      return expression;
    };
    const drive = (signal: Signal, value: Expression, location: Location | undefined) => {
      read = [];
      signal.value = count(value);
      if (signal.role === "register") return;
      signal.location = location ?? signal.location;
      // An instance or a memory reads its own inputs.
      if (!signal.declaration) signal.uses++;
      reads.set(signal, read);
      read = [];
    };
    for (const statement of this.module.body) {
      switch (statement.kind) {
        case "wire":
          this.#declare(statement, statement.type, "wire");
          break;
        case "node":
          drive(this.#declare(statement, statement.value.type, "wire"), statement.value, statement.location);
          break;
        case "instance":
          this.#declare(statement, instanceType(modules.get(statement.module)!), "result");
          break;
        case "memory":
          this.#declare(statement, memoryType(statement), "result");
          break;
        case "connect":
          drive(this.find(statement.target)!, statement.value, statement.location);
          break;
        case "invalidate": {
          const { type } = statement.target;
          if (type.kind === "analog") break;
          drive(this.find(statement.target)!, literal(0n, uintType(knownWidth(type))), statement.location);
          break;
        }
        default:
          if (statement.kind === "register") this.#declare(statement, statement.type, "register");
          mapExpressions(statement, count);
      }
    }
    return reads;
  }

  #order(unvisited: Map<Signal, Signal[]>): void {
    const costs = new Map<Signal, Cost>();
    const path: { signal: Signal; reads: Signal[]; next: number }[] = [];
    const enter = (signal: Signal) => {
      const reads = unvisited.get(signal);
      if (reads && unvisited.delete(signal)) path.push({ signal, reads, next: 0 });
    };
    for (const root of unvisited.keys()) {
      enter(root);
      while (path.length > 0) {
        const top = path.at(-1)!;
        if (top.next < top.reads.length) enter(top.reads[top.next++]!);
        else this.#place(path.pop()!.signal, costs);
      }
    }
  }

  /** A temporary is inlined where it has one use, or is as short as a name would be. */
  #place(signal: Signal, costs: Map<Signal, Cost>): void {
    this.computed.push(signal);
    if (isDeclared(signal)) return;
    const cost = this.#cost(signal.value!, costs);
    signal.inlined = signal.uses <= 1 || cost !== Cost.Logic;
    if (!signal.inlined) return;
    costs.set(signal, cost);
    // Collapsing chains of aliases here keeps `resolve` short.
    signal.value = this.resolve(signal.value!);
  }

  #cost(expression: Expression, costs: ReadonlyMap<Signal, Cost>): Cost {
    const signal = this.find(expression);
    if (signal) return costs.get(signal) ?? Cost.Name;
    if (expression.kind === "literal") return expression.type.width! > widestRepeatedLiteral ? Cost.Logic : Cost.Name;
    if (expression.kind !== "primitive") return Cost.Logic;
    const { operation, operands } = expression;
    if (rewirings.has(operation)) return this.#cost(operands[0]!, costs);
    const compares = (operation === "eq" || operation === "neq") && operands.some(({ kind }) => kind === "literal");
    const short = compares || operation === "not" || operation === "pad";
    return short && operands.every((operand) => this.#cost(operand, costs) === Cost.Name) ? Cost.Test : Cost.Logic;
  }
}
