/**
 * Assumes a checked circuit with no partial connect.
 * Guarantees that every memory lists its ports. A port reads or writes if its declaration or any use says so, and is
 * dropped if neither does. It is enabled by the conditions around it, and writes the parts that are connected. The
 * port's name and annotations stay, on a node that holds its word. Of two writes to one word, the later port's wins.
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
import { Namespace } from "../support/namespace.js";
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

/** The names that a port of an inferred memory takes in each of the explicit memory's lists. */
type Roles = { readonly [List in "readers" | "writers" | "readWriters"]?: string };

/**
 * Only a clocked memory gets read-writers, since FIRRTL leaves their data undefined while they write. They also win over
 * every writer, so each write after the first of them is one too.
 */
function rolesOf(uses: readonly PortUse[]): Map<PortUse, Roles> {
  const names = new Namespace(uses.map(({ port }) => port.name));
  let hasReadWriter = false;
  const roles = ({ port: { name }, memory, reads, writes }: PortUse): Roles => {
    if (!writes) return { readers: name };
    hasReadWriter ||= reads && memory.syncRead;
    if (hasReadWriter) return { readWriters: name };
    return reads ? { readers: names.fresh(`${name}_read`), writers: name } : { writers: name };
  };
  return new Map(uses.map((use) => [use, roles(use)]));
}

function explicitMemory({ syncRead, ...memory }: InferredMemory, roles: readonly Roles[]): Memory {
  const named = (list: keyof Roles) => roles.flatMap((role) => role[list] ?? []);
  return {
    ...memory,
    kind: "memory",
    readLatency: Number(syncRead),
    writeLatency: 1,
    readers: named("readers"),
    writers: named("writers"),
    readWriters: named("readWriters"),
  };
}

/** The fields of the explicit memory that stand for one port. */
interface Fields {
  /** One port, or a reader and a writer. */
  readonly ports: readonly Expression[];
  readonly word?: Expression | undefined;
  readonly write?: { readonly data: Expression; readonly mask: Expression; readonly mode?: Expression } | undefined;
}

function fieldsOf(whole: Expression, roles: Roles): Fields {
  if (roles.readWriters !== undefined) {
    const port = part(whole, roles.readWriters);
    const write = { data: part(port, "wdata"), mask: part(port, "wmask"), mode: part(port, "wmode") };
    return { ports: [port], word: part(port, "rdata"), write };
  }
  const [reader, writer] = [roles.readers, roles.writers].map((name) =>
    name === undefined ? name : part(whole, name),
  );
  return {
    ports: [reader, writer].filter((port) => port !== undefined),
    word: reader && part(reader, "data"),
    write: writer && { data: part(writer, "data"), mask: part(writer, "mask") },
  };
}

class MemoryLowering {
  readonly #uses: ReadonlyMap<string, PortUse>;
  readonly #usesOfMemory: ReadonlyMap<string, PortUse[]>;
  readonly #usesEnabledBy: ReadonlyMap<string | undefined, PortUse[]>;
  readonly #fields = new Map<PortUse, Fields>();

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
      writer.connect(part(this.#fields.get(use)!.ports[0]!, "en"), high);
    if (statement.kind !== "connect" && statement.kind !== "invalidate") return statement;
    const use = this.#uses.get(rootName(statement.target));
    if (!use) return statement;
    // Any value will do for an invalidated word, so it may as well be left alone.
    if (statement.kind === "invalidate") return undefined;
    const { data, mask, mode } = this.#fields.get(use)!.write!;
    fill(within(mask, statement.target), high, writer);
    if (mode) writer.connect(mode, high);
    return { ...statement, target: within(data, statement.target) };
  }

  #declare(inferred: InferredMemory, writer: StatementWriter): void {
    const roles = rolesOf(this.#usesOfMemory.get(inferred.name) ?? []);
    const memory = explicitMemory(inferred, [...roles.values()]);
    writer.add(memory);
    const whole = reference(memory.name, memoryType(memory));
    for (const [use, role] of roles) {
      const fields = fieldsOf(whole, role);
      const { ports, word, write } = fields;
      this.#fields.set(use, fields);
      for (const port of ports) for (const name of ["addr", "clk"]) writer.invalidate(part(port, name));
      for (const input of write ? [write.data, write.mask] : []) writer.invalidate(input);
      for (const port of ports) writer.connect(part(port, "en"), low);
      if (write?.mode) writer.connect(write.mode, low);
      if (!use.reads && !use.port.annotations) continue;
      const { memory: _memory, direction: _direction, address: _address, clock: _clock, ...declaration } = use.port;
      writer.add({ ...declaration, kind: "node", value: use.reads ? word! : write!.data });
    }
  }

  #open(use: PortUse, writer: StatementWriter): void {
    const { ports = [], write } = this.#fields.get(use) ?? {};
    for (const port of ports) {
      writer.connect(part(port, "addr"), use.port.address, "truncating");
      writer.connect(part(port, "clk"), use.port.clock);
      if (use.enabledBy === undefined) writer.connect(part(port, "en"), high);
    }
    if (write) fill(write.mask, low, writer);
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
