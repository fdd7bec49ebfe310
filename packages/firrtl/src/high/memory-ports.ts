import {
  type DefinedModule,
  type Expression,
  forEachStatement,
  type InferredMemory,
  type MemoryPort,
  mapBlocks,
  mapExpressions,
  mapOperands,
  type Statement,
} from "@hdl/ir";
import { groupBy } from "../support/group-by.js";
import { rootName } from "../support/leaves.js";

/** A port of an inferred memory, and what its declaration and its uses ask of it. */
export interface PortUse {
  readonly port: MemoryPort;
  readonly memory: InferredMemory;
  reads: boolean;
  writes: boolean;
  /** The name whose declaration or connections enable it, where the port's own place does not. */
  enabledBy: string | undefined;
}

/** The name to which a statement gives a value as a whole. */
export function nameSetBy(statement: Statement): string | undefined {
  if (statement.kind === "node") return statement.name;
  return statement.kind === "connect" && statement.target.kind === "reference" ? statement.target.name : undefined;
}

/**
 * Chisel declares a clocked read's port outside the `when` that enables it, and sets its address inside. So such a
 * read is enabled wherever its address, if that is a plain name, is given a value.
 */
function inferEnables(module: DefinedModule, uses: ReadonlyMap<string, PortUse>): void {
  const candidates = [...uses.values()].filter(({ memory, port, writes }) => {
    return memory.syncRead && !writes && port.address.kind === "reference";
  });
  if (candidates.length === 0) return;
  const waiting = groupBy<PortUse, string | undefined>(candidates, (use) => rootName(use.port.address));
  for (const name of [...uses.keys(), ...module.ports.map((port) => port.name)]) waiting.delete(name);
  // An enable can be set only where its memory is in sight. Failing that, the port's own place decides after all.
  const inSight = new Set<Statement>();
  const outOfSight = new Set<PortUse>();
  const visit = (block: readonly Statement[]) => {
    for (const statement of block) {
      if (statement.kind === "inferredMemory") inSight.add(statement);
      const address = nameSetBy(statement);
      for (const use of waiting.get(address) ?? []) {
        if (!inSight.has(use.memory)) outOfSight.add(use);
        use.enabledBy = outOfSight.has(use) ? undefined : address;
      }
      mapBlocks(statement, visit);
    }
    for (const statement of block) if (statement.kind === "inferredMemory") inSight.delete(statement);
    return block;
  };
  visit(module.body);
}

/** The ports of a module's inferred memories, by name and in the order written. */
export function findPortUses(module: DefinedModule): Map<string, PortUse> {
  const memories = new Map<string, InferredMemory>();
  const uses = new Map<string, PortUse>();
  const read = (expression: Expression): Expression => {
    const use = expression.kind === "reference" && uses.get(expression.name);
    if (use) use.reads = true;
    return mapOperands(expression, read);
  };
  const readIndices = (signal: Expression): void => {
    for (; signal.kind === "field" || signal.kind === "index" || signal.kind === "dynamicIndex"; signal = signal.base) {
      if (signal.kind === "dynamicIndex") read(signal.index);
    }
  };
  forEachStatement(module.body, (statement) => {
    if (statement.kind === "inferredMemory") memories.set(statement.name, statement);
    if (memories.size === 0) return;
    if (statement.kind === "connect" || statement.kind === "invalidate") readIndices(statement.target);
    else mapExpressions(statement, read);
    if (statement.kind === "connect") {
      read(statement.value);
      const use = uses.get(rootName(statement.target));
      if (use) use.writes = true;
    } else if (statement.kind === "memoryPort") {
      const { name, direction } = statement;
      const reads = direction === "read" || direction === "readWrite";
      const writes = direction === "write" || direction === "readWrite";
      uses.set(name, { port: statement, memory: memories.get(statement.memory)!, reads, writes, enabledBy: undefined });
    }
  });
  // An annotation needs something to stay on.
  for (const use of uses.values()) use.reads ||= !use.writes && use.port.annotations !== undefined;
  inferEnables(module, uses);
  return uses;
}
