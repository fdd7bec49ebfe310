// Registers and memories. Each function starts after its statement's keyword.

import { type InferredMemory, limits, type Memory, type MemoryPort, type Register, type Type } from "@hdl/ir";
import { excerpt, fail } from "../errors.js";
import type { Grammar } from "./grammar.js";

const readUnderWrite = ["old", "new", "undefined"] as const;
const memoryField = /(data-type|depth|read-latency|write-latency|read-under-write|reader|writer|readwriter)[ \t]*=>/y;
const memoryFields = "data-type, depth, read-latency, write-latency, read-under-write, reader, writer or readwriter";

export function readRegister(grammar: Grammar, hasReset: boolean, line: number, column: number): Register {
  const { reader, types, expressions } = grammar;
  const name = reader.name();
  reader.expect(":");
  const type = types.type();
  const clock = expressions.expression();
  if (hasReset) {
    const reset = { signal: expressions.expression(), value: expressions.expression() };
    return { kind: "register", name, type, clock, reset, location: reader.locate(line, column) };
  }
  if (!reader.acceptKeyword("with"))
    return { kind: "register", name, type, clock, location: reader.locate(line, column) };

  reader.expect(":");
  let location = reader.locate(line, column);
  const wrapped = reader.accept("(");
  reader.expectKeyword("reset");
  if (!reader.acceptPair("=>")) reader.expected("`=>`");
  reader.expect("(");
  const signal = expressions.expression();
  const value = expressions.expression();
  reader.expect(")");
  if (reader.at("info")) location = reader.locate(line, column);
  if (wrapped) reader.expect(")");
  if (reader.at("info")) location = reader.locate(line, column);
  // This is how early FIRRTL spelt a register with no reset.
  const never = signal.kind === "literal" && signal.value === 0n && value.kind === "reference" && value.name === name;
  if (never) return { kind: "register", name, type, clock, location };
  return { kind: "register", name, type, clock, reset: { signal, value }, location };
}

export function readMemory({ reader, types }: Grammar, line: number, column: number): Memory {
  const name = reader.name();
  reader.expect(":");
  const location = reader.locate(line, column);
  const ports: Record<string, string[]> = { reader: [], writer: [], readwriter: [] };
  const numbers: Record<string, number> = {};
  const seen = new Set<string>();
  let type: Type | undefined;
  let collision: Memory["readUnderWrite"] = "undefined";
  while (!reader.atStatementEnd) {
    const place = reader.here();
    const field = reader.match(memoryField)?.[1] ?? reader.expected(memoryFields);
    const names = ports[field];
    if (!names && seen.has(field)) fail("firrtl-syntax", `the memory's ${field} is given twice`, place);
    seen.add(field);
    if (names) {
      do names.push(reader.name());
      while (reader.indent < 0);
    } else if (field === "data-type") type = types.type();
    else if (field === "read-under-write") collision = reader.choice(readUnderWrite);
    else if (field === "depth") numbers[field] = reader.count("memory depth", limits.memoryDepth);
    else numbers[field] = reader.count("latency", limits.nesting);
  }
  const missing = (field: string) => fail("firrtl-syntax", `the memory ${excerpt(name)} has no ${field}`, location);
  return {
    kind: "memory",
    name,
    type: type ?? missing("data-type"),
    depth: numbers.depth ?? missing("depth"),
    readUnderWrite: collision,
    readLatency: numbers["read-latency"] ?? missing("read-latency"),
    writeLatency: numbers["write-latency"] ?? missing("write-latency"),
    readers: ports.reader!,
    writers: ports.writer!,
    readWriters: ports.readwriter!,
    location,
  };
}

export function readInferredMemory(grammar: Grammar, syncRead: boolean, line: number, column: number): InferredMemory {
  const { reader, types } = grammar;
  const name = reader.name();
  reader.expect(":");
  const { type, depth } = types.memoryType();
  const collision = reader.at("word") && reader.indent < 0 ? reader.choice(readUnderWrite) : "undefined";
  const location = reader.locate(line, column);
  return { kind: "inferredMemory", name, type, depth, readUnderWrite: collision, syncRead, location };
}

export function readMemoryPort(
  { reader, expressions }: Grammar,
  direction: MemoryPort["direction"],
  line: number,
  column: number,
): MemoryPort {
  reader.expectKeyword("mport");
  const name = reader.name();
  reader.expect("=");
  const memory = reader.name();
  reader.expect("[");
  const address = expressions.expression();
  reader.expect("]");
  const clock = expressions.expression();
  return { kind: "memoryPort", name, memory, direction, address, clock, location: reader.locate(line, column) };
}
