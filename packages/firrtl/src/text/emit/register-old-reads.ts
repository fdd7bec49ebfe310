// Assumes the low form. Guarantees that no clocked read asks for the old word, which firtool would answer with the new
// one. Such a memory is read at once instead, into a register.

import {
  type DefinedModule,
  type Expression,
  fieldOf,
  type Memory,
  mapExpressions,
  mapOperands,
  memoryType,
  mux,
  primitive,
  reference,
  type Statement,
} from "@hdl/ir";
import { BodyBuilder } from "../../support/body-builder.js";

export function readsOldWord(statement: Statement): statement is Memory {
  return statement.kind === "memory" && statement.readUnderWrite === "old" && statement.readLatency > 0;
}

export function registerOldReads(module: DefinedModule): DefinedModule {
  const body = new BodyBuilder(module);
  /** What stands in for each field of a port that reads, by `memory.port.field`. */
  const standIns = new Map<string, Expression>();

  const registerPort = (memory: Memory, port: string, writes: boolean) => {
    const access = fieldOf(reference(memory.name, memoryType(memory)), port);
    const standIn = (field: string) => {
      const signal = reference(body.temporary(`${memory.name}_${port}_${field}`), fieldOf(access, field).type);
      standIns.set(JSON.stringify([memory.name, port, field]), signal);
      return signal;
    };
    // FIRRTL does not let a memory's inputs be read, so they pass through wires.
    const tapped = (field: string) => {
      const wire = standIn(field);
      body.add({ kind: "wire", name: wire.name, type: wire.type });
      body.connect(fieldOf(access, field), wire);
      return wire;
    };
    const clock = tapped("clk");
    const enable = tapped("en");
    const condition = writes ? primitive("and", [enable, primitive("not", [tapped("wmode")])]) : enable;
    const data = writes ? "rdata" : "data";
    const held = standIn(data);
    body.add({ kind: "register", name: held.name, type: held.type, clock });
    body.connect(held, mux(condition, fieldOf(access, data), held));
  };

  const substitute = (expression: Expression): Expression => {
    if (expression.kind !== "field") return mapOperands(expression, substitute);
    const port = expression.base;
    if (port.kind !== "field" || port.base.kind !== "reference") return expression;
    return standIns.get(JSON.stringify([port.base.name, port.name, expression.name])) ?? expression;
  };

  return body.rewrite((statement) => {
    if (!readsOldWord(statement)) return mapExpressions(statement, substitute);
    body.add({ ...statement, readLatency: 0, readUnderWrite: "undefined" });
    for (const port of statement.readers) registerPort(statement, port, false);
    for (const port of statement.readWriters) registerPort(statement, port, true);
    return undefined;
  });
}
