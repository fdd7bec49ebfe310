import { isDeepStrictEqual } from "node:util";
import {
  type Circuit,
  type DefinedModule,
  type Expression,
  elementOf,
  fieldOf,
  type IntegerOperation,
  instanceType,
  isDeclaration,
  isGround,
  knownWidth,
  type Module,
  mapExpressions,
  mapOperands,
  memoryType,
  reference,
  resultType,
  type Statement,
  type Type,
} from "@hdl/ir";

const sameBits = (a: Type, b: Type) => a.kind === b.kind && knownWidth(a) === knownWidth(b);

function spell(access: Expression): string {
  if (access.kind === "field") return `${spell(access.base)}.${access.name}`;
  if (access.kind === "index") return `${spell(access.base)}[${access.index}]`;
  return access.kind === "reference" ? access.name : "";
}

/** The ground parts of a signal that its module must drive. */
function sinksOf(signal: Expression, driven: boolean, ignoreFlips: boolean): string[] {
  const { type } = signal;
  if (type.kind === "vector") {
    return Array.from({ length: type.length }, (_, i) => sinksOf(elementOf(signal, i), driven, ignoreFlips)).flat();
  }
  if (type.kind !== "bundle") return driven && type.kind !== "analog" ? [spell(signal)] : [];
  return type.fields.flatMap(({ name, flipped, type }) =>
    sinksOf(fieldOf(signal, name, type), ignoreFlips || driven !== flipped, ignoreFlips),
  );
}

/** Checks one module against what docs/architecture.md says of a form, with no help from the passes' own code. */
class FormChecker {
  readonly faults: string[] = [];
  private readonly types = new Map<string, Type>();
  private readonly undriven = new Set<string>();
  private readonly reads = new Map<string, string[]>();
  private readonly checkedTypes = new Set<Type>();

  constructor(
    module: DefinedModule,
    private readonly modules: ReadonlyMap<string, Module>,
    private readonly low: boolean,
  ) {
    for (const { name, type, direction } of module.ports) this.declare(name, type, type, direction === "output", false);
    for (const statement of module.body) this.statement(statement);
    for (const sink of this.undriven) this.faults.push(`${sink} is not driven`);
    if (low) this.acyclic();
  }

  private require(holds: boolean, fault: string): void {
    if (!holds) this.faults.push(fault);
  }

  private declare(name: string, type: Type, stored: Type | undefined, driven: boolean, ignoreFlips: boolean): void {
    this.require(!this.types.has(name), `${name} is declared twice`);
    if (this.low && stored)
      this.require(isGround(stored) && stored.width !== 0, `${name} is not ground, or has no bits`);
    this.types.set(name, type);
    for (const sink of sinksOf(reference(name, type), driven, ignoreFlips)) this.undriven.add(sink);
  }

  private statement(statement: Statement): void {
    const reads: string[] = [];
    const isEarly = statement.kind === "register" && !this.low;
    if (isEarly) this.declaration(statement);
    mapExpressions(statement, (expression) => this.expression(expression, reads));
    if (!isEarly) this.declaration(statement);
    this.require(statement.kind !== "when", "a when remains");
    if (statement.kind === "node") this.reads.set(statement.name, reads);
    if (statement.kind !== "connect" && statement.kind !== "invalidate") return;
    const target = spell(statement.target);
    this.require(this.undriven.delete(target), `${target} is driven twice, or is no ground sink`);
    if (statement.kind === "invalidate" || !this.low) return;
    this.require(sameBits(statement.target.type, statement.value.type), `${target} differs from its value in type`);
    if (this.reads.get(target) !== registerReads) this.reads.set(target, reads.slice(1));
  }

  private declaration(statement: Statement): void {
    if (!isDeclaration(statement)) return;
    const { name } = statement;
    if (statement.kind === "node") this.declare(name, statement.value.type, statement.value.type, false, false);
    else if (statement.kind === "instance")
      this.declare(name, instanceType(this.modules.get(statement.module)!), undefined, false, false);
    else if (statement.kind === "memory") {
      this.declare(name, memoryType(statement), statement.type, false, false);
      if (this.low)
        this.require(statement.readLatency <= 1 && statement.writeLatency === 1, `${name} has a long latency`);
    } else if ("type" in statement) this.declare(name, statement.type, statement.type, true, true);
    if (statement.kind !== "register" || !this.low) return;
    this.reads.set(name, registerReads);
    const { reset, type } = statement;
    if (reset) this.require(sameBits(reset.value.type, type), `${name} differs from its reset value in type`);
    if (reset?.signal.type.kind === "asyncReset")
      this.require(reset.value.kind === "literal", `${name} resets to no literal`);
  }

  private expression(expression: Expression, reads: string[]): Expression {
    const { kind, type } = expression;
    this.require(kind !== "dynamicIndex", "a dynamic index remains");
    if (this.low) this.require(isGround(type) && type.width !== 0 && kind !== "index", `a ${kind} is not low`);
    if (kind === "reference" || kind === "field" || kind === "index") {
      reads.push(spell(expression));
      this.access(expression);
      return expression;
    }
    mapOperands(expression, (operand) => this.expression(operand, reads));
    if (kind === "primitive") {
      const types = expression.operands.map((operand) => operand.type);
      const derived = resultType(expression.operation as IntegerOperation, types, expression.parameters as number[]);
      this.require(sameBits(derived, type), `a ${expression.operation} has the wrong type`);
    }
    const isSelect = kind === "primitive" && expression.operation === "select";
    const choices =
      kind === "mux" ? [expression.whenTrue, expression.whenFalse] : isSelect ? expression.operands.slice(1) : [];
    if (this.low)
      this.require(
        choices.every((choice) => sameBits(choice.type, type)),
        "the choices of a mux or a select differ in type",
      );
    return expression;
  }

  private access(access: Expression): void {
    if ("base" in access) this.access(access.base);
    if (access.kind !== "reference" || this.checkedTypes.has(access.type)) return;
    const type = this.types.get(access.name);
    const isExact =
      type !== undefined && (isGround(type) ? sameBits(type, access.type) : isDeepStrictEqual(type, access.type));
    this.require(isExact, `${access.name} is used before it is declared, or with another type`);
    if (access.type.kind === "bundle") this.checkedTypes.add(access.type);
  }

  /** Takes away the signals that nothing reads, for as long as there are any. What is left is in a loop or feeds one. */
  private acyclic(): void {
    const readers = new Map<string, number>();
    for (const reads of this.reads.values()) for (const name of reads) readers.set(name, (readers.get(name) ?? 0) + 1);
    const unread = [...this.reads.keys()].filter((name) => !readers.has(name));
    for (const name of unread) {
      for (const read of this.reads.get(name) ?? [])
        if (readers.set(read, readers.get(read)! - 1).get(read) === 0) unread.push(read);
    }
    this.require(
      [...readers.values()].every((count) => count === 0),
      "a word follows itself",
    );
  }
}

/** A register follows nothing within a cycle. */
const registerReads: string[] = [];

/** The guarantees of a form that a circuit breaks. */
export function brokenGuarantees(circuit: Circuit, form: "middle" | "low"): string[] {
  const modules = new Map(circuit.modules.map((module) => [module.name, module]));
  return circuit.modules.flatMap((module) =>
    module.kind === "module"
      ? new FormChecker(module, modules, form === "low").faults.map((fault) => `${module.name}: ${fault}`)
      : [],
  );
}
