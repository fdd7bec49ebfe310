// Reads a circuit's statements as the specification and the manual describe them, sharing no code with the compiler.
import {
  type Circuit,
  type Connect,
  type DefinedModule,
  type Expression,
  type InferredMemory,
  knownWidth,
  type Memory,
  type MemoryPort,
  memoryType,
  type Register,
  type Statement,
  type Type,
  uintType,
  type WhenArm,
  wrapToType,
} from "@hdl/ir";
import { rootOf } from "../shapes.js";
import { Drivers } from "./drivers.js";
import { lookUp, type Names, sourceOf, sourcesOf, textOf } from "./evaluate.js";
import { MemoryModel } from "./memory.js";
import {
  type Cell,
  leavesOf,
  type NamedCell,
  type Netlist,
  partOf,
  type Source,
  type Tree,
  treeOf,
} from "./netlist.js";

/** Adds the whole hierarchy of a circuit to a netlist. */
export function instantiate(circuit: Circuit, netlist: Netlist): void {
  new InstanceReader(circuit, netlist, "").read(circuit.top);
}

const bit = uintType(1);
const zero: Source = () => 0n;
const one: Source = () => 1n;

/** An element that an index can never reach is not connected under any condition, and so may stay invalid. */
function canBe(index: Expression, position: number): boolean {
  return index.kind === "literal" ? index.value === BigInt(position) : position < 2 ** knownWidth(index.type);
}

class InstanceReader {
  private readonly drivers = new Drivers();
  private names: Names = new Map();
  private readonly inferredMemories = new Map<string, { memory: InferredMemory; model: MemoryModel }>();
  /** Cells that are read as one thing and connected as another: the cell that takes the value, and a mask bit to raise. */
  private readonly writeSides = new Map<Cell, { data: Cell; mask?: Cell }>();
  /** For each memory port, whether anything is connected to it, be that at an index out of range. */
  private readonly writeModes = new Map<string | undefined, Cell>();
  private readonly drivenFromOutside: Cell[] = [];

  constructor(
    private readonly circuit: Circuit,
    private readonly netlist: Netlist,
    private readonly prefix: string,
  ) {}

  read(moduleName: string): Tree<Cell> {
    const module = this.circuit.modules.find(({ name }) => name === moduleName) as DefinedModule;
    for (const { name, type, direction } of module.ports) {
      this.declare(name, type, (cell, flipped) => {
        if (flipped === (direction === "input")) this.drivers.set(cell, "undriven");
        else this.drivenFromOutside.push(cell);
      });
    }
    const ports = new Map(this.names);
    this.block(module.body);
    for (const [cell, source] of this.drivers.sources()) cell.source = source;
    return ports;
  }

  private declare(
    name: string,
    type: Type,
    each: (cell: Cell, flipped: boolean) => void,
    role?: NamedCell["role"] | "hidden",
  ) {
    const tree = treeOf(type, (leafType, path, flipped) => {
      const cell = this.netlist.cell(leafType);
      if (role !== "hidden") this.netlist.signals.set(this.prefix + name + path, { cell, role: role ?? "logic" });
      each(cell, flipped);
      return cell;
    });
    this.names.set(name, tree);
    return tree;
  }

  private block(statements: readonly Statement[]): void {
    const outer = this.names;
    this.names = new Map(outer);
    for (const statement of statements) this.statement(statement);
    this.names = outer;
  }

  private statement(statement: Statement): void {
    const { drivers, names } = this;
    switch (statement.kind) {
      case "wire":
        this.declare(statement.name, statement.type, (cell) => drivers.set(cell, "undriven"));
        break;
      case "node": {
        const sources = leavesOf(sourcesOf(statement.value, names));
        this.declare(statement.name, statement.value.type, (cell) => drivers.set(cell, sources.shift()!));
        break;
      }
      case "register":
        this.register(statement);
        break;
      case "instance": {
        const child = new InstanceReader(this.circuit, this.netlist, `${this.prefix}${statement.name}.`);
        names.set(statement.name, child.read(statement.module));
        for (const cell of child.drivenFromOutside) drivers.set(cell, "undriven");
        break;
      }
      case "memory":
        this.memory(statement);
        break;
      case "inferredMemory": {
        const model = new MemoryModel(this.netlist, statement, this.prefix + statement.name);
        this.inferredMemories.set(statement.name, { memory: statement, model });
        break;
      }
      case "memoryPort":
        this.memoryPort(statement);
        break;
      case "connect":
        this.connect(statement);
        break;
      case "invalidate":
        this.forEachTarget(statement.target, (tree) => {
          for (const cell of leavesOf(tree)) if (drivers.has(cell)) drivers.set(cell, "invalid");
        });
        break;
      case "when":
        this.when(statement.arms, statement.otherwise);
        break;
      case "print": {
        const [inside, enable] = [drivers.enabled(), sourceOf(statement.enable, names)];
        const parts = statement.message.map((part) => textOf(part, names));
        const sample = () => {
          const text = inside() && enable() ? parts.map((part) => part()).join("") : "";
          return () => this.netlist.print(text);
        };
        this.netlist.processes.push({ clock: sourceOf(statement.clock, names), sample });
        break;
      }
      default:
        throw new Error(`the reference has no ${statement.kind}`);
    }
  }

  private when([arm, ...rest]: readonly WhenArm[], otherwise: readonly Statement[]): void {
    if (!arm) this.block(otherwise);
    else
      this.drivers.branch(
        sourceOf(arm.condition, this.names),
        () => this.block(arm.body),
        () => this.when(rest, otherwise),
      );
  }

  private connect({ target, value }: Connect): void {
    const flips = leavesOf(treeOf(target.type, (_type, _path, flipped) => flipped));
    const drive = (sink: Expression, source: Expression, flipped: boolean) => {
      const sources = leavesOf(sourcesOf(source, this.names));
      this.forEachTarget(sink, (tree) => {
        for (const [i, cell] of leavesOf(tree).entries()) {
          if (flips[i] !== flipped) continue;
          const { data = cell, mask } = this.writeSides.get(cell) ?? {};
          this.drivers.set(data, sources[i]!);
          if (mask) this.drivers.set(mask, one);
        }
      });
    };
    const writeMode = this.writeModes.get(rootOf(target));
    if (writeMode) this.drivers.set(writeMode, one);
    drive(target, value, false);
    if (flips.includes(true)) drive(value, target, true);
  }

  /** Calls `act` with each thing that an expression may name, under the condition that it does. */
  private forEachTarget(target: Expression, act: (tree: Tree<Cell>) => void): void {
    if (target.kind === "reference") act(lookUp(this.names, target.name));
    else if (target.kind === "field") this.forEachTarget(target.base, (base) => act(partOf(base, target.name)));
    else if (target.kind === "index") this.forEachTarget(target.base, (base) => act(partOf(base, target.index)));
    else if (target.kind === "dynamicIndex") {
      const index = sourceOf(target.index, this.names);
      this.forEachTarget(target.base, (base) => {
        for (const [position, element] of base as Map<number, Tree<Cell>>) {
          if (!canBe(target.index, position)) continue;
          this.drivers.branch(
            () => BigInt(index() === BigInt(position)),
            () => act(element),
          );
        }
      });
    } else throw new Error(`a ${target.kind} cannot be connected to`);
  }

  private register({ name, type, reset, powerOn, ...register }: Register): void {
    const isAsync = reset?.signal.type.kind === "asyncReset";
    const cells = leavesOf(this.declare(name, type, () => {}, isAsync ? "asyncState" : "state"));
    const clock = sourceOf(register.clock, this.names);
    const signal = reset ? sourceOf(reset.signal, this.names) : zero;
    const values = reset ? leavesOf(sourcesOf(reset.value, this.names)) : [];
    for (const [i, cell] of cells.entries()) {
      const next = this.netlist.cell(cell.type);
      this.drivers.set(next, cell.read);
      this.writeSides.set(cell, { data: next });
      cell.value = wrapToType(powerOn ?? 0n, cell.type);
      this.netlist.processes.push({ clock, sample: () => cell.willTake(signal() ? values[i]!() : next.read()) });
      if (isAsync) this.netlist.asyncResets.push({ cell, signal, value: values[i]! });
    }
  }

  private memory(memory: Memory): void {
    const model = new MemoryModel(this.netlist, memory, this.prefix + memory.name);
    const ports = this.declare(
      memory.name,
      memoryType(memory),
      (cell, flipped) => flipped && this.drivers.set(cell, "undriven"),
      "hidden",
    );
    for (const name of [...memory.readers, ...memory.writers, ...memory.readWriters]) {
      const port = partOf(ports, name) as Map<string, Tree<Cell>>;
      const cells = (...fields: string[]) => leavesOf(port.get(fields.find((field) => port.has(field))!)!);
      const sources = (...fields: string[]) => cells(...fields).map((cell) => cell.read);
      const [clock, address, enable] = [sources("clk")[0]!, sources("addr")[0]!, sources("en")[0]!];
      const writes = port.has("wmode") ? sources("wmode")[0]! : port.has("mask") ? one : zero;
      if (!memory.writers.includes(name)) {
        const data = model.reader({ clock, address, enable: () => enable() & ~writes() }, memory.readLatency);
        for (const cell of cells("rdata", "data")) cell.source = data.shift();
      }
      if (!memory.readers.includes(name)) {
        const signals = { clock, address, enable: () => enable() & writes() };
        model.writer(signals, sources("wdata", "data"), sources("wmask", "mask"), memory.writeLatency);
      }
    }
  }

  // Whatever its direction, a port writes the parts that are connected, and reads where none is.
  private memoryPort(port: MemoryPort): void {
    const { memory, model } = this.inferredMemories.get(port.memory)!;
    const [clock, address] = [sourceOf(port.clock, this.names), sourceOf(port.address, this.names)];
    const withDefault = (type: Type, driver: Source | "invalid") => {
      const cell = this.netlist.cell(type);
      this.drivers.setDefault(cell, driver);
      return cell;
    };
    const [enabled, writes] = [this.drivers.enabled(), withDefault(bit, zero)];
    this.writeModes.set(port.name, writes);
    const words = model.reader({ clock, address, enable: () => enabled() & ~writes.read() }, Number(memory.syncRead));
    const data: Source[] = [];
    const mask: Source[] = [];
    const addPart = (cell: Cell) => {
      const [value, isWritten] = [withDefault(cell.type, "invalid"), withDefault(bit, zero)];
      cell.source = words.shift();
      this.writeSides.set(cell, { data: value, mask: isWritten });
      data.push(value.read);
      mask.push(isWritten.read);
    };
    this.declare(port.name, memory.type, addPart, "hidden");
    model.writer({ clock, address, enable: enabled }, data, mask, 1);
  }
}
