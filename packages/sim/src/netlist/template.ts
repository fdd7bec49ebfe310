// Turns one module into a netlist, of which each instance gets a copy.
// Assumes the low form. Guarantees that the ports are the first nodes, that each name has a node of its own (a
// temporary only with `keepNames`), and that memories have only unclocked reads and clocked writes.

import {
  addressWidth,
  type Expression,
  type Instance,
  isTemporary,
  knownWidth,
  type Memory,
  type Module,
  type Primitive,
  type Register,
  type Statement,
  type Type,
} from "@hdl/ir";
import { type Attachments, type Effect, Net, Netlist } from "./netlist.js";

/** One module as a netlist. */
export interface Template {
  readonly module: Module;
  readonly netlist: Netlist;
  /** The node of each port, wire, node, register and memory, and of each invalid port of an instance or a memory. */
  readonly names: ReadonlyMap<string, number>;
  /** Each instance, with the first of the consecutive nodes that stand for its ports. */
  readonly instances: readonly { readonly declaration: Instance; readonly firstPort: number }[];
}

/** Finds a module, and the position of each of its ports. */
export type ModuleFinder = (name: string) => { module: Module; portPositions: ReadonlyMap<string, number> };

function dottedName(target: Expression): string {
  if (target.kind === "field") return `${dottedName(target.base)}.${target.name}`;
  return target.kind === "reference" ? target.name : "";
}

class TemplateBuilder implements Template {
  readonly netlist: Netlist;
  readonly names = new Map<string, number>();
  readonly instances: { declaration: Instance; firstPort: number }[] = [];
  private readonly instancePorts = new Map<string, { first: number; positions: ReadonlyMap<string, number> }>();
  /** For each memory, the fields of each of its ports. */
  private readonly memoryPorts = new Map<string, Map<string, Record<string, number>>>();

  constructor(
    readonly module: Module,
    private readonly attachments: Attachments,
    private readonly findModule: ModuleFinder,
    private readonly keepNames: boolean,
  ) {
    this.netlist = new Netlist(attachments);
    const ports = module.ports.map((port) => this.declare(port.name, port.type));
    if (module.kind === "module") {
      for (const statement of module.body) this.statement(statement);
      return;
    }
    module.ports.forEach(({ direction, type }, node) => {
      if (direction === "output" && type.kind !== "analog") this.netlist.redefine(node, Net.Input, 0, []);
    });
    this.netlist.value(Net.BlackBox, 0, false, ports, attachments.blackBoxes.push(module) - 1);
  }

  private undriven(type: Type): number {
    return this.netlist.undriven(knownWidth(type), type.kind === "sint");
  }

  private typed(op: Net, type: Type, operands: readonly number[], parameter = 0): number {
    return this.netlist.value(op, knownWidth(type), type.kind === "sint", operands, parameter);
  }

  private declare(name: string, type: Type): number {
    const node = this.undriven(type);
    this.names.set(name, node);
    return node;
  }

  private statement(statement: Statement): void {
    const { netlist } = this;
    switch (statement.kind) {
      case "wire":
        this.declare(statement.name, statement.type);
        break;
      case "node": {
        const firstNew = netlist.size;
        const node = this.expression(statement.value);
        // A force and a seed go by name, so neither may reach another signal through a second name for its node.
        const shared = node < firstNew && (this.keepNames || !isTemporary(statement.name));
        this.names.set(statement.name, shared ? this.typed(Net.Wire, statement.value.type, [node]) : node);
        break;
      }
      case "register":
        this.register(statement);
        break;
      case "memory":
        this.memory(statement);
        break;
      case "instance": {
        const { module, portPositions } = this.findModule(statement.module);
        this.instances.push({ declaration: statement, firstPort: netlist.size });
        this.instancePorts.set(statement.name, { first: netlist.size, positions: portPositions });
        for (const port of module.ports) this.undriven(port.type);
        break;
      }
      case "connect": {
        const target = this.expression(statement.target);
        const isRegister = netlist.op(target) === Net.Register || netlist.op(target) === Net.AsyncRegister;
        netlist.drive(isRegister ? netlist.operand(target, 0) : target, this.expression(statement.value));
        break;
      }
      case "invalidate":
        // A seed fills an invalid value by its name.
        this.names.set(dottedName(statement.target), this.expression(statement.target));
        break;
      case "attach":
        break;
      case "print":
      case "stop":
      case "assert":
      case "assume":
      case "cover":
        this.effect(statement);
        break;
      default:
        throw new TypeError(`the low form has no ${statement.kind} statement`);
    }
  }

  private register({ name, type, clock, reset, powerOn }: Register): void {
    // Its clock and reset may name it, so it is declared first.
    const node = this.declare(name, type);
    const operands = [this.undriven(type), this.expression(clock)];
    if (reset) operands.push(this.expression(reset.signal), this.expression(reset.value));
    const op = reset?.signal.type.kind === "asyncReset" ? Net.AsyncRegister : Net.Register;
    this.netlist.redefine(node, op, powerOn === undefined ? -1 : this.attachments.literals.push(powerOn) - 1, operands);
  }

  /** A register that takes `value` at the edges where `enable` is 1. */
  private latch(value: number, clock: number, enable: number): number {
    const { netlist } = this;
    const [width, signed] = [netlist.width(value), netlist.isSigned(value)];
    const register = netlist.undriven(width, signed);
    const next = netlist.value(Net.Mux, width, signed, [enable, value, register]);
    netlist.redefine(register, Net.Register, -1, [next, clock]);
    return register;
  }

  private memory(memory: Memory): void {
    const { netlist } = this;
    const node = this.declare(memory.name, memory.type);
    const ports = new Map<string, Record<string, number>>();
    const writes: number[] = [];
    const bit = () => netlist.undriven(1, false);
    const both = (a: number, b: number) => netlist.value(Net.and, 1, false, [a, b]);
    const common = () => ({ addr: netlist.undriven(addressWidth(memory.depth), false), en: bit(), clk: bit() });
    const word = (address: number) => this.typed(Net.Read, memory.type, [node, address]);
    const read = (address: number, clock: number, enable: number) => {
      if (memory.readLatency === 0) return word(address);
      if (memory.readUnderWrite === "old") return this.latch(word(address), clock, enable);
      return word(this.latch(address, clock, enable));
    };
    for (const name of memory.readers) {
      const port = common();
      ports.set(name, { ...port, data: read(port.addr, port.clk, port.en) });
    }
    for (const name of memory.writers) {
      const port = { ...common(), data: this.undriven(memory.type), mask: bit() };
      ports.set(name, port);
      writes.push(port.clk, both(port.en, port.mask), port.addr, port.data);
    }
    for (const name of memory.readWriters) {
      const port = { ...common(), wmode: bit(), wdata: this.undriven(memory.type), wmask: bit() };
      const reading = both(port.en, netlist.value(Net.not, 1, false, [port.wmode]));
      ports.set(name, { ...port, rdata: read(port.addr, port.clk, reading) });
      writes.push(port.clk, both(both(port.en, port.wmode), port.wmask), port.addr, port.wdata);
    }
    this.memoryPorts.set(memory.name, ports);
    netlist.redefine(node, Net.Memory, this.attachments.memories.push(memory) - 1, writes);
  }

  private effect(effect: Effect): void {
    const predicate = "predicate" in effect ? this.expression(effect.predicate) : this.netlist.literal(1n, 1);
    const operands = [this.expression(effect.clock), this.expression(effect.enable), predicate];
    if (effect.kind !== "stop" && effect.kind !== "cover") {
      for (const part of effect.message) if (part.kind === "value") operands.push(this.expression(part.value));
    }
    this.netlist.value(Net.Effect, 0, false, operands, this.attachments.effects.push(effect) - 1);
  }

  private expression(expression: Expression): number {
    switch (expression.kind) {
      case "reference":
        return this.names.get(expression.name)!;
      case "literal":
        return this.netlist.literal(expression.value, knownWidth(expression.type), expression.type.kind === "sint");
      case "primitive":
        return this.primitive(expression);
      case "mux": {
        const { condition, whenTrue, whenFalse, type } = expression;
        return this.typed(Net.Mux, type, [
          this.expression(condition),
          this.expression(whenTrue),
          this.expression(whenFalse),
        ]);
      }
      case "field": {
        const { base, name } = expression;
        if (base.kind === "reference") {
          const { first, positions } = this.instancePorts.get(base.name)!;
          return first + positions.get(name)!;
        }
        if (base.kind === "field" && base.base.kind === "reference") {
          return this.memoryPorts.get(base.base.name)!.get(base.name)![name]!;
        }
      }
    }
    throw new TypeError(`the low form has no such ${expression.kind} expression`);
  }

  private primitive({ operation, operands, parameters, type }: Primitive): number {
    const nodes: number[] = [];
    for (const operand of operands) nodes.push(this.expression(operand));
    switch (operation) {
      case "bits":
        return this.typed(Net.Wire, type, nodes, Number(parameters[1]));
      case "head":
        return this.typed(Net.Wire, type, nodes, this.netlist.width(nodes[0]!) - Number(parameters[0]));
      case "shr":
        return this.typed(Net.Wire, type, nodes, Math.min(Number(parameters[0]), this.netlist.width(nodes[0]!)));
      case "shl":
        return this.typed(Net.shl, type, nodes, Number(parameters[0]));
      case "tail":
      case "pad":
      case "cvt":
      case "asUInt":
      case "asSInt":
      case "asClock":
      case "asReset":
      case "asAsyncReset":
        return this.typed(Net.Wire, type, nodes);
      default:
        return this.typed(Net[operation as keyof typeof Net], type, nodes);
    }
  }
}

/** Makes the template of a module. */
export function buildTemplate(
  module: Module,
  attachments: Attachments,
  findModule: ModuleFinder,
  keepNames: boolean,
): Template {
  const { netlist, names, instances } = new TemplateBuilder(module, attachments, findModule, keepNames);
  return { module, netlist, names, instances };
}
