// Assumes ground types.
// Guarantees that each memory has words of at least one bit, a read latency of 0 or 1 and a write latency of 1. Further
// latency has become registers, and the read-writers of such a memory a reader and a writer each.
import {
  type DefinedModule,
  type Expression,
  knownWidth,
  type Memory,
  mapExpressions,
  mapModules,
  type Pass,
  primitive,
  reference,
  type Statement,
} from "@hdl/ir";
import { BodyBuilder } from "../support/body-builder.js";
import { Namespace } from "../support/namespace.js";
import { constant } from "../support/values.js";
import { reportVanished } from "../support/vanished-annotations.js";
import { type PortFields, PortWires, portsOf } from "./memory-ports.js";

function needsLowering(statement: Statement): statement is Memory {
  if (statement.kind !== "memory") return false;
  return statement.readLatency > 1 || statement.writeLatency > 1 || knownWidth(statement.type) === 0;
}

function delay(body: BodyBuilder, value: Expression, clock: Expression, edges: number, about: Expression): Expression {
  let delayed = value;
  for (let edge = 0; edge < edges; edge++) {
    const stage = reference(body.temporary(about), value.type);
    body.add({ kind: "register", name: stage.name, type: stage.type, clock, location: body.location });
    body.connect(stage, delayed);
    delayed = stage;
  }
  return delayed;
}

/** The memory's ports as readers and writers alone. The writers stay in order of priority. */
function separatePorts(memory: Memory, wires: ReadonlyMap<string, PortFields>) {
  const readers = new Map(memory.readers.map((name) => [name, wires.get(name)!]));
  const writers = new Map(memory.writers.map((name) => [name, wires.get(name)!]));
  const names = new Namespace(wires.keys());
  for (const name of memory.readWriters) {
    const { addr, en, clk, rdata, wmode, wdata, wmask } = wires.get(name)!;
    const common = { addr: addr!, clk: clk! };
    const reading = primitive("and", [en!, primitive("not", [wmode!])]);
    readers.set(names.fresh(`${name}_r`), { ...common, en: reading, data: rdata! });
    writers.set(names.fresh(`${name}_w`), {
      ...common,
      en: primitive("and", [en!, wmode!]),
      data: wdata!,
      mask: wmask!,
    });
  }
  return { readers, writers };
}

function lowerMemory(memory: Memory, wires: ReadonlyMap<string, PortFields>, body: BodyBuilder): void {
  const { readers, writers } = separatePorts(memory, wires);
  if (knownWidth(memory.type) === 0) {
    for (const { data } of readers.values()) body.connect(data!, constant(0n, memory.type));
    return;
  }
  const lowered: Memory = {
    ...memory,
    readLatency: Math.min(memory.readLatency, 1),
    writeLatency: 1,
    readers: [...readers.keys()],
    writers: [...writers.keys()],
    readWriters: [],
  };
  body.add(lowered);
  const ports = portsOf(lowered);
  const drive = (port: PortFields, { clk, ...delayed }: PortFields, edges: number) => {
    body.connect(port.clk!, clk!);
    for (const [name, value] of Object.entries(delayed))
      body.connect(port[name]!, delay(body, value, clk!, edges, port[name]!));
  };
  // `old` is the word when it was asked for, so the data waits. Otherwise it is the word when it is given, so the address does.
  const extraEdges = memory.readLatency - lowered.readLatency;
  const dataEdges = memory.readUnderWrite === "old" ? extraEdges : 0;
  for (const [name, { data, ...request }] of readers) {
    const port = ports.get(name)!;
    drive(port, request, extraEdges - dataEdges);
    body.connect(data!, delay(body, port.data!, request.clk!, dataEdges, port.data!));
  }
  for (const [name, request] of writers) drive(ports.get(name)!, request, memory.writeLatency - 1);
}

function lowerModule(module: DefinedModule): DefinedModule {
  if (!module.body.some(needsLowering)) return module;
  const body = new BodyBuilder(module);
  const wires = new PortWires(body);
  return body.rewrite((statement) => {
    if (!needsLowering(statement)) return mapExpressions(statement, wires.redirect);
    lowerMemory(statement, wires.declare(statement), body);
    return undefined;
  });
}

export const lowerMemories: Pass = {
  name: "lower-memories",
  run: (circuit, reporter) => reportVanished(circuit, mapModules(circuit, lowerModule), "empty", reporter),
};
