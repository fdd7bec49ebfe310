// Assumes a checked circuit with no partial connect.
// Guarantees that every memory lists its ports. A port reads or writes if its declaration or any use says so, and is
// dropped if neither does. It is enabled by the conditions around it, and writes the parts that are connected.
import {
  type DefinedModule,
  type Expression,
  elementOf,
  fieldOf,
  forEachStatement,
  type InferredMemory,
  literal,
  type Memory,
  mapExpressions,
  mapModules,
  mapOperands,
  memoryType,
  type Pass,
  reference,
  type Statement,
  uintType,
} from "@hdl/ir";
import { findField } from "../support/type-facts.js";
import { findPortUses, groupBy, nameSetBy, type PortUse, rootName } from "./memory-ports.js";
import { rewriteStatements, type StatementWriter } from "./statement-writer.js";

const low = literal(0n, uintType(1));
const high = literal(1n, uintType(1));

function fill(mask: Expression, bit: Expression, writer: StatementWriter): void {
  const { type } = mask;
  if (type.kind === "vector") for (let i = 0; i < type.length; i++) fill(elementOf(mask, i), bit, writer);
  else if (type.kind !== "bundle") writer.connect(mask, bit);
  else for (const field of type.fields) fill(fieldOf(mask, field.name, field.type), bit, writer);
}

function part(whole: Expression, name: string): Expression {
  return fieldOf(whole, name, whole.type.kind === "bundle" ? findField(whole.type, name)!.type : undefined);
}

function explicitMemory({ syncRead, ...memory }: InferredMemory, uses: readonly PortUse[]): Memory {
  const named = (reads: boolean, writes: boolean) =>
    uses.filter((use) => use.reads === reads && use.writes === writes).map((use) => use.port.name);
  return {
    ...memory,
    kind: "memory",
    readLatency: Number(syncRead),
    writeLatency: 1,
    readers: named(true, false),
    writers: named(false, true),
    readWriters: named(true, true),
  };
}

class MemoryLowering {
  readonly #uses: ReadonlyMap<string, PortUse>;
  readonly #usesOfMemory: ReadonlyMap<string, PortUse[]>;
  readonly #usesEnabledBy: ReadonlyMap<string | undefined, PortUse[]>;
  /** Each port as a field of its memory. */
  readonly #fields = new Map<PortUse, Expression>();

  constructor(module: DefinedModule) {
    this.#uses = findPortUses(module);
    const used = [...this.#uses.values()].filter((use) => use.reads || use.writes);
    this.#usesOfMemory = groupBy(used, (use) => use.memory.name);
    this.#usesEnabledBy = groupBy(
      used.filter((use) => use.enabledBy !== undefined),
      (use) => use.enabledBy,
    );
  }

  statement(statement: Statement, writer: StatementWriter): Statement | undefined {
    if (statement.kind === "inferredMemory") return void this.#declare(statement, writer);
    if (statement.kind === "memoryPort") return void this.#open(this.#uses.get(statement.name)!, writer);
    for (const use of this.#usesEnabledBy.get(nameSetBy(statement)) ?? [])
      writer.connect(this.#signal(use, "en"), high);
    if (statement.kind !== "connect" && statement.kind !== "invalidate") return mapExpressions(statement, this.#read);
    const use = this.#uses.get(rootName(statement.target)!);
    if (!use) return mapExpressions(statement, this.#read);
    // Any value will do for an invalidated word, so it may as well be left alone.
    if (statement.kind === "invalidate") return undefined;
    fill(this.#within(this.#mask(use), statement.target), high, writer);
    if (use.reads) writer.connect(this.#signal(use, "wmode"), high);
    const target = this.#within(this.#signal(use, use.reads ? "wdata" : "data"), statement.target);
    return { ...statement, target, value: this.#read(statement.value) };
  }

  #signal(use: PortUse, name: string): Expression {
    return part(this.#fields.get(use)!, name);
  }

  #mask(use: PortUse): Expression {
    return this.#signal(use, use.reads ? "wmask" : "mask");
  }

  readonly #read = (expression: Expression): Expression => {
    const use = expression.kind === "reference" && this.#uses.get(expression.name);
    return use ? this.#signal(use, use.writes ? "rdata" : "data") : mapOperands(expression, this.#read);
  };

  /** The part of `whole` that a target names within its port. */
  #within(whole: Expression, target: Expression): Expression {
    if (target.kind === "field") return part(this.#within(whole, target.base), target.name);
    if (target.kind !== "index" && target.kind !== "dynamicIndex") return whole;
    const element = elementOf(this.#within(whole, target.base), target.kind === "index" ? target.index : 0);
    return target.kind === "index" ? element : { ...element, kind: "dynamicIndex", index: this.#read(target.index) };
  }

  #declare(inferred: InferredMemory, writer: StatementWriter): void {
    const uses = this.#usesOfMemory.get(inferred.name) ?? [];
    const memory = explicitMemory(inferred, uses);
    writer.write(memory);
    const whole = reference(memory.name, memoryType(memory));
    for (const use of uses) {
      this.#fields.set(use, part(whole, use.port.name));
      const inputs = !use.writes ? [] : use.reads ? ["wdata", "wmask"] : ["data", "mask"];
      for (const name of ["addr", "clk", ...inputs])
        writer.write({ kind: "invalidate", target: this.#signal(use, name) });
      writer.connect(this.#signal(use, "en"), low);
      if (use.reads && use.writes) writer.connect(this.#signal(use, "wmode"), low);
    }
  }

  #open(use: PortUse, writer: StatementWriter): void {
    if (!this.#fields.has(use)) return;
    writer.connect(this.#signal(use, "addr"), this.#read(use.port.address), "truncating");
    writer.connect(this.#signal(use, "clk"), this.#read(use.port.clock));
    if (use.enabledBy === undefined) writer.connect(this.#signal(use, "en"), high);
    if (use.writes) fill(this.#mask(use), low, writer);
  }
}

function lowerModule(module: DefinedModule): DefinedModule {
  let any = false;
  forEachStatement(module.body, (statement) => {
    any ||= statement.kind === "inferredMemory";
  });
  if (!any) return module;
  const lowering = new MemoryLowering(module);
  return rewriteStatements(module, (statement, writer) => lowering.statement(statement, writer));
}

export const lowerInferredMemories: Pass = {
  name: "lower-inferred-memories",
  run: (circuit) => mapModules(circuit, lowerModule),
};
