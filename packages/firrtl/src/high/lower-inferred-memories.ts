/**
 * Assumes a checked circuit with no partial connect.
 * Guarantees that every memory lists its ports. A port reads or writes if its declaration or any use says so, and is
 * dropped if neither does. It is enabled by the conditions around it, and writes the parts that are connected. The
 * port's name and annotations stay, on a node that holds its word.
 */

import {
  type DefinedModule,
  type Expression,
  elementOf,
  fieldOf,
  type InferredMemory,
  literal,
  type Memory,
  mapModules,
  memoryType,
  type Pass,
  reference,
  type Statement,
  uintType,
} from "@hdl/ir";
import { mayUse } from "../check/features.js";
import { groupBy } from "../support/group-by.js";
import { rootName } from "../support/leaves.js";
import { findField } from "../support/type-facts.js";
import { findPortUses, nameSetBy, type PortUse } from "./memory-ports.js";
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

/** The part of `whole` that a target names within its port. */
function within(whole: Expression, target: Expression): Expression {
  if (target.kind === "field") return part(within(whole, target.base), target.name);
  if (target.kind !== "index" && target.kind !== "dynamicIndex") return whole;
  const base = within(whole, target.base);
  return { ...target, base, type: elementOf(base, 0).type };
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
    if (statement.kind !== "connect" && statement.kind !== "invalidate") return statement;
    const use = this.#uses.get(rootName(statement.target));
    if (!use) return statement;
    // Any value will do for an invalidated word, so it may as well be left alone.
    if (statement.kind === "invalidate") return undefined;
    fill(within(this.#mask(use), statement.target), high, writer);
    if (use.reads) writer.connect(this.#signal(use, "wmode"), high);
    return { ...statement, target: within(this.#signal(use, use.reads ? "wdata" : "data"), statement.target) };
  }

  #signal(use: PortUse, name: string): Expression {
    return part(this.#fields.get(use)!, name);
  }

  #mask(use: PortUse): Expression {
    return this.#signal(use, use.reads ? "wmask" : "mask");
  }

  #declare(inferred: InferredMemory, writer: StatementWriter): void {
    const uses = this.#usesOfMemory.get(inferred.name) ?? [];
    const memory = explicitMemory(inferred, uses);
    writer.add(memory);
    const whole = reference(memory.name, memoryType(memory));
    for (const use of uses) {
      this.#fields.set(use, part(whole, use.port.name));
      const inputs = !use.writes ? [] : use.reads ? ["wdata", "wmask"] : ["data", "mask"];
      for (const name of ["addr", "clk", ...inputs]) writer.invalidate(this.#signal(use, name));
      writer.connect(this.#signal(use, "en"), low);
      if (use.reads && use.writes) writer.connect(this.#signal(use, "wmode"), low);
      if (!use.reads && !use.port.annotations) continue;
      const { memory: _memory, direction: _direction, address: _address, clock: _clock, ...declaration } = use.port;
      writer.add({
        ...declaration,
        kind: "node",
        value: this.#signal(use, use.reads && use.writes ? "rdata" : "data"),
      });
    }
  }

  #open(use: PortUse, writer: StatementWriter): void {
    if (!this.#fields.has(use)) return;
    writer.connect(this.#signal(use, "addr"), use.port.address, "truncating");
    writer.connect(this.#signal(use, "clk"), use.port.clock);
    if (use.enabledBy === undefined) writer.connect(this.#signal(use, "en"), high);
    if (use.writes) fill(this.#mask(use), low, writer);
  }
}

function lowerModule(module: DefinedModule): DefinedModule {
  if (!mayUse(module, "inferredMemory")) return module;
  const lowering = new MemoryLowering(module);
  return rewriteStatements(module, (statement, writer) => lowering.statement(statement, writer));
}

export const lowerInferredMemories: Pass = {
  name: "lower-inferred-memories",
  run: (circuit) => mapModules(circuit, lowerModule),
};
