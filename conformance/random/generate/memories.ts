import {
  addressWidth,
  type Expression,
  fieldOf,
  type InferredMemory,
  literal,
  type Memory,
  type MemoryBase,
  type MemoryPort,
  memoryType,
  primitive,
  reference,
  type Statement,
  uintType,
} from "@hdl/ir";
import { groundPartsOf, widthOf } from "../shapes.js";
import { connect } from "./blocks.js";
import type { ModuleBuilder } from "./module.js";
import { randomType } from "./style.js";

const high = literal(1n, uintType(1));

function randomMemory(builder: ModuleBuilder): MemoryBase {
  const { dice, style } = builder.make;
  const type = randomType(dice, style);
  const depth = dice.pick(style.simulatorOnly ? [2, 5, 2 ** 31 + 1, 2 ** 32] : [1, 2, 2, 3, 4, 4, 5, 8, 33]);
  const bits = groundPartsOf(reference("word", type)).reduce((sum, part) => sum + widthOf(part), 0);
  const start = Math.min(depth, 33);
  const address = dice.between(0, start - 1);
  const contents = dice.chance(0.3) && [
    { address, words: dice.list(1, start - address, () => dice.value(uintType(bits))) },
  ];
  const readUnderWrite = dice.pick(["old", "new", "undefined"] as const);
  return { name: builder.name("mem"), type, depth, readUnderWrite, ...(contents && { contents }) };
}

/** A memory whose ports are its fields. */
export function explicitMemory(builder: ModuleBuilder): Statement[] {
  const { make, blocks } = builder;
  const { dice } = make;
  const readWriters = dice.list(0, dice.pick([0, 1, 2]), (i) => `rw${i}`);
  const memory: Memory = {
    ...randomMemory(builder),
    kind: "memory",
    readLatency: dice.pick([0, 0, 1, 1, 1, 2, 3]),
    writeLatency: dice.pick([1, 1, 1, 1, 2, 3]),
    readers: dice.list(readWriters.length > 0 ? 0 : 1, 2, (i) => `r${i}`),
    writers: dice.list(dice.chance(0.9) ? 1 : 0, 2, (i) => `w${i}`),
    readWriters,
  };
  const signal = reference(memory.name, memoryType(memory));
  const statements: Statement[] = [memory];
  // Verilog does not order writes from different clocks, even at the same instant.
  const writeClock = builder.clock();
  // Ports that are never enabled together may be merged.
  const choice = reference(builder.name("choice"), uintType(1));
  const related = [
    choice,
    primitive("not", [choice]),
    primitive(dice.pick(["and", "or"]), [choice, make.condition(0)]),
  ];
  statements.push({ kind: "node", name: choice.name, value: make.condition() });
  const drivePort = (name: string, inputs: string[], output?: string) => {
    const field = (fieldName: string) => fieldOf(fieldOf(signal, name), fieldName);
    const enable = dice.pick([high, high, make.condition(), make.condition(), ...related]);
    statements.push(
      connect(
        field("clk"),
        (inputs.length > 0 && !make.style.simulatorOnly) || dice.chance(0.7) ? writeClock : builder.clock(),
      ),
      connect(field("en"), enable),
      ...["addr", ...inputs].flatMap((input) =>
        dice.chance(0.8) ? blocks.assign(field(input)) : blocks.drive(field(input)),
      ),
    );
    if (output) make.offer(field(output));
  };
  for (const name of memory.readers) drivePort(name, [], "data");
  for (const name of memory.readWriters) drivePort(name, ["wmode", "wdata", "wmask"], "rdata");
  for (const name of memory.writers) drivePort(name, ["data", "mask"]);
  return statements;
}

/** A memory as Chisel writes it, with ports under conditions. */
export function inferredMemory(builder: ModuleBuilder): Statement[] {
  const { make, blocks } = builder;
  const { dice } = make;
  const memory: InferredMemory = { ...randomMemory(builder), kind: "inferredMemory", syncRead: dice.chance(0.5) };
  const clock = builder.clock();
  const port = (direction: MemoryPort["direction"], use: (word: Expression) => Statement[]): Statement[] => {
    const address = primitive("asUInt", [make.unsigned(addressWidth(memory.depth), 1)]);
    const name = builder.name("port");
    const declared = dice.chance(0.4) && direction !== "readWrite" ? "infer" : direction;
    return [
      { kind: "memoryPort", name, memory: memory.name, direction: declared, address, clock },
      ...use(reference(name, memory.type)),
    ];
  };
  const perhapsUnderCondition = (body: () => Statement[]): Statement[] =>
    dice.chance(0.7) ? [blocks.when(body, false)] : body();
  const write = () => perhapsUnderCondition(() => port("write", (word) => blocks.update([word])));
  const read = (direction: "read" | "readWrite", place = perhapsUnderCondition) => {
    const result = reference(builder.name("read"), memory.type);
    const use = (word: Expression) => [...(direction === "read" ? [] : blocks.update([word])), connect(result, word)];
    const statements: Statement[] = [
      { kind: "wire", name: result.name, type: memory.type },
      ...(dice.chance(0.5) ? blocks.assign(result) : [{ kind: "invalidate", target: result } as const]),
      ...place(() => port(direction, use)),
    ];
    make.offer(result);
    return statements;
  };
  const writeOtherwise = (body: () => Statement[]): Statement[] => {
    const condition = make.condition();
    const otherwise = blocks.block(() => port("write", (word) => blocks.update([word])));
    return [{ kind: "when", arms: [{ condition, body: blocks.block(body) }], otherwise }];
  };
  if (dice.chance(0.3)) return [memory, ...read("read", writeOtherwise)];
  const reads = dice.list(1, 2, () => read("read")).flat();
  const writes = dice.list(1, 2, write).flat();
  return [memory, ...reads, ...writes, ...(dice.chance(0.25) ? read("readWrite") : [])];
}
