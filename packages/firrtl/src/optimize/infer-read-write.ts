// Assumes the low form.
// Guarantees that a clocked memory with one reader and one writer, which share a clock and are plainly never enabled
// together, has one read-write port instead, so that it fits a single-port RAM. Its behaviour is the same.
import {
  type DefinedModule,
  type Expression,
  type Memory,
  mapExpressions,
  mapModules,
  mux,
  type Pass,
  primitive,
} from "@hdl/ir";
import { PortWires, portsOf } from "../low/memory-ports.js";
import { fieldIn, isCombinational, type Netlist, netlistsOf, type Signal } from "../netlist/netlist.js";
import { BodyBuilder } from "../support/body-builder.js";

type Fact = readonly [bit: Expression, holds: boolean];

/** How far to follow the enables' logic. Exclusion that a designer meant is only a few gates away. */
const mostFacts = 256;

const isBit = ({ type }: Expression) => type.kind === "uint" && type.width === 1;
const isAccess = ({ kind }: Expression) => kind === "reference" || kind === "field";
const bitValue = (bit: Expression) => (bit.kind === "literal" ? bit.value === 1n : undefined);

/** What the value of a gate says about its inputs. */
function consequences([bit, holds]: Fact): Fact[] {
  if (bit.kind === "mux") {
    const { condition, whenTrue, whenFalse } = bit;
    const chosen = bitValue(whenFalse) === !holds ? true : bitValue(whenTrue) === !holds ? false : undefined;
    if (chosen === undefined) return [];
    return [
      [condition, chosen],
      [chosen ? whenTrue : whenFalse, holds],
    ];
  }
  if (bit.kind !== "primitive" || !bit.operands.every(isBit)) return [];
  if (bit.operation === (holds ? "and" : "or")) return bit.operands.map((operand) => [operand, holds]);
  const [first, second] = bit.operands as [Expression, Expression];
  if (bit.operation === "eq" && second.kind === "literal") return [[first, holds === bitValue(second)]];
  return bit.operation === "not" ? [[first, !holds]] : [];
}

/** Whether assuming that some signals are all 1 leads to a signal that is both 1 and 0. */
function neverTogether(enables: readonly Signal[], netlist: Netlist): boolean {
  const known = new Map<Signal, boolean>();
  const facts = enables.flatMap(({ value }): Fact[] => (value ? [[value, true]] : []));
  for (let i = 0; i < Math.min(facts.length, mostFacts); i++) {
    const [bit, holds] = facts[i]!;
    if (!isAccess(bit)) {
      facts.push(...consequences(facts[i]!));
      continue;
    }
    const signal = netlist.signalOf(bit);
    if (known.get(signal) === !holds) return true;
    if (!known.has(signal) && signal.value && isCombinational(signal)) facts.push([signal.value, holds]);
    known.set(signal, holds);
  }
  return false;
}

/** The first signal in the chain of plain copies that ends in this one. */
function sourceOf(signal: Signal, netlist: Netlist): Signal {
  while (isCombinational(signal) && signal.value && isAccess(signal.value)) signal = netlist.signalOf(signal.value);
  return signal;
}

function hasExclusivePorts({ name, readLatency, readers, writers, readWriters }: Memory, netlist: Netlist): boolean {
  if (readLatency !== 1 || readers.length !== 1 || writers.length !== 1 || readWriters.length > 0) return false;
  const fields = (field: string) => [...netlist.memories.get(name)!.values()].map((port) => fieldIn(port, field));
  const [readClock, writeClock] = fields("clk").map((clock) => sourceOf(clock, netlist));
  return readClock === writeClock && neverTogether(fields("en"), netlist);
}

function mergePorts(memory: Memory, wires: PortWires, body: BodyBuilder): void {
  const merged = { ...memory, readers: [], writers: [], readWriters: ["rw"] };
  body.add(merged);
  const old = wires.declare(memory);
  const [reader, writer] = [old.get(memory.readers[0]!)!, old.get(memory.writers[0]!)!];
  const port = portsOf(merged).get("rw")!;
  body.connect(port.addr!, mux(writer.en!, writer.addr!, reader.addr!));
  body.connect(port.en!, primitive("or", [reader.en!, writer.en!]));
  body.connect(port.clk!, writer.clk!);
  body.connect(port.wmode!, writer.en!);
  body.connect(port.wdata!, writer.data!);
  body.connect(port.wmask!, writer.mask!);
  body.connect(reader.data!, port.rdata!);
}

function inferInModule(module: DefinedModule, netlist: Netlist): DefinedModule {
  if (netlist.memories.size === 0) return module;
  const found = new Set(module.body.filter((item) => item.kind === "memory" && hasExclusivePorts(item, netlist)));
  if (found.size === 0) return module;
  const body = new BodyBuilder(module);
  const wires = new PortWires(body);
  return body.rewrite((statement) => {
    if (statement.kind === "memory" && found.has(statement)) return void mergePorts(statement, wires, body);
    return mapExpressions(statement, wires.redirect);
  });
}

export const inferReadWrite: Pass = {
  name: "infer-read-write",
  run(circuit) {
    const netlists = netlistsOf(circuit);
    return mapModules(circuit, (module) => inferInModule(module, netlists.get(module.name)!));
  },
};
