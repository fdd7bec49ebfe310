import {
  type BundleType,
  type Circuit,
  type Connect,
  type Expression,
  type FieldAccess,
  fieldOf,
  type Instance,
  type Invalidate,
  instanceType,
  type Memory,
  type Module,
  memoryType,
  type Node,
  type Port,
  type Reference,
  type Register,
  reference,
  type Type,
  type Wire,
} from "@hdl/ir";
import { childrenFirst } from "../support/hierarchy.js";
import { type Ordering, orderGraph } from "./graph.js";

/** What a signal is to its module. The outputs of instances and memories are computed by them, so they have no driver. */
export type Role =
  | ("input" | "output" | "wire" | "node" | "register")
  | ("instanceInput" | "instanceOutput" | "memoryInput" | "memoryOutput");

/** One word of a module in the low form. */
export interface Signal {
  /** Its place among its module's signals. The ports come first, in order. */
  readonly id: number;
  readonly role: Role;
  readonly type: Type;
  readonly holder: Port | Wire | Node | Register | Instance | Memory;
  /** For a port of an instance or a memory, the group of signals that it belongs to, and its name there. */
  readonly group: PortGroup | undefined;
  readonly field: string;
  /** Its value, or a register's next value; absent where it is invalid or has no driver. */
  value: Expression | undefined;
  /** The statement that drives it. */
  statement: Node | Connect | Invalidate | undefined;
  /** The signals that `value` mentions, as `readsOf` gives them. */
  reads: readonly Signal[];
}

/** The signals of an instance, in the order of its module's ports, or of one port of a memory. */
export interface PortGroup {
  readonly holder: Instance | Memory;
  /** The name of the instance or of the memory's port. */
  readonly name: string;
  readonly signals: Signal[];
  /** An instance's module. */
  child: Netlist | undefined;
  /** The expression that names a memory's port. */
  readonly port: Expression | undefined;
}

const noSignals: readonly Signal[] = [];

/** The signals of one module with ground types, and what drives each. An external module has only ports. */
export class Netlist {
  readonly module: Module;
  readonly instanceType: BundleType;
  readonly signals: Signal[] = [];
  readonly instances = new Map<string, PortGroup>();
  readonly memories = new Map<string, Map<string, PortGroup>>();
  readonly #byName = new Map<string, Signal>();
  readonly #scratch: Signal[] = [];
  #ordering: Ordering<Signal> | undefined;
  #lastControls:
    | { clock: Expression; signal: Expression | undefined; value: Expression | undefined; reads: readonly Signal[] }
    | undefined;

  constructor(module: Module, children: ReadonlyMap<string, Netlist>) {
    this.module = module;
    this.instanceType = instanceType(module);
    for (const port of module.ports) this.#add(port.direction, port.type, port);
    if (module.kind === "externalModule") return;
    for (const statement of module.body) {
      switch (statement.kind) {
        case "wire":
        case "register":
          this.#add(statement.kind, statement.type, statement);
          break;
        case "node":
          this.#drive(this.#add("node", statement.value.type, statement), statement, statement.value);
          break;
        case "instance":
          this.#addInstance(statement, children.get(statement.module)!);
          break;
        case "memory":
          this.#addMemory(statement);
          break;
        case "connect":
          this.#drive(this.signalOf(statement.target), statement, statement.value);
          break;
        case "invalidate":
          this.signalOf(statement.target).statement = statement;
          break;
      }
    }
  }

  /** The signals in the order of {@link combinationalReads}. */
  get ordering(): Ordering<Signal> {
    // The ports go last, or the outputs would pull everything out of the order in which it was written.
    const ports = this.module.ports.length;
    this.#ordering ??= orderGraph(this.signals.slice(ports).concat(this.signals.slice(0, ports)), combinationalReads);
    return this.#ordering;
  }

  /** The port, wire, node or register of a name. */
  named(name: string): Signal {
    return this.#byName.get(name)!;
  }

  /** The signal that a reference, an `instance.port` or a `memory.port.field` names. */
  signalOf(access: Expression): Signal {
    if (access.kind === "reference") return this.named(access.name);
    const { base, name } = access as FieldAccess;
    if (base.kind === "reference") {
      const { signals, child } = this.instances.get(base.name)!;
      return signals[child!.named(name).id]!;
    }
    const { base: memory, name: port } = base as FieldAccess;
    return fieldIn(this.memories.get((memory as Reference).name)!.get(port)!, name);
  }

  /** For a register, the signals that its clock and reset mention. With its `reads`, they are all that it depends on. */
  controlsOf({ role, holder }: Signal): readonly Signal[] {
    if (role !== "register") return noSignals;
    const { clock, reset } = holder as Register;
    // Neighbours mostly have the same, and share one list.
    const last = this.#lastControls;
    const value = reset?.value.kind === "literal" ? undefined : reset?.value;
    if (last?.clock === clock && last.signal === reset?.signal && last.value === value) return last.reads;
    const reads = [clock, reset?.signal, value].flatMap((control) => (control ? this.readsOf(control) : []));
    this.#lastControls = { clock, signal: reset?.signal, value, reads };
    return reads;
  }

  /** The signals that an expression mentions, in the order of its operands and as often as it does. */
  readsOf(expression: Expression): Signal[] {
    // An array that has grown keeps room to spare, where a copy is only as long as its contents.
    return this.#scratch.slice(0, this.#collect(expression, 0));
  }

  #collect(expression: Expression, count: number): number {
    if (expression.kind === "primitive") {
      const { operands } = expression;
      let total = count;
      for (let i = 0; i < operands.length; i++) total = this.#collect(operands[i]!, total);
      return total;
    }
    if (expression.kind === "mux") {
      return this.#collect(
        expression.whenFalse,
        this.#collect(expression.whenTrue, this.#collect(expression.condition, count)),
      );
    }
    if (expression.kind === "literal") return count;
    this.#scratch[count] = this.signalOf(expression);
    return count + 1;
  }

  #add(role: Role, type: Type, holder: Signal["holder"], group?: PortGroup, field = ""): Signal {
    const id = this.signals.length;
    const signal = { id, role, type, holder, group, field, value: undefined, statement: undefined, reads: noSignals };
    this.signals.push(signal);
    if (group) group.signals.push(signal);
    else this.#byName.set(holder.name, signal);
    return signal;
  }

  #drive(signal: Signal, statement: Node | Connect, value: Expression): void {
    signal.statement = statement;
    signal.value = value;
    if (value.kind !== "literal") signal.reads = this.readsOf(value);
  }

  #addInstance(holder: Instance, child: Netlist): void {
    const group = { holder, name: holder.name, signals: [], child, port: undefined };
    this.instances.set(holder.name, group);
    for (const { name, direction, type } of child.module.ports) {
      this.#add(direction === "input" ? "instanceInput" : "instanceOutput", type, holder, group, name);
    }
  }

  #addMemory(holder: Memory): void {
    const ports = new Map<string, PortGroup>();
    this.memories.set(holder.name, ports);
    const type = memoryType(holder);
    const whole = reference(holder.name, type);
    for (const port of type.fields) {
      const group = {
        holder,
        name: port.name,
        signals: [],
        child: undefined,
        port: fieldOf(whole, port.name, port.type),
      };
      ports.set(port.name, group);
      for (const { name, flipped, type } of (port.type as BundleType).fields) {
        this.#add(flipped ? "memoryOutput" : "memoryInput", type, holder, group, name);
      }
    }
  }
}

/** A field that a memory's port is known to have. */
export function fieldIn(port: PortGroup, field: string): Signal {
  return port.signals.find((signal) => signal.field === field)!;
}

/** The port of its own module that a signal of an instance stands for. */
export function portBehind({ id, group }: Signal): Signal {
  return group!.child!.signals[id - group!.signals[0]!.id]!;
}

/** Whether a signal equals, at all times, the value that its own module gives it. */
export function isCombinational({ role, type }: Signal): boolean {
  const isSource = role === "input" || role === "register" || role === "instanceOutput" || role === "memoryOutput";
  return !isSource && type.kind !== "analog";
}

/** The signals of its own module that a signal follows within a clock cycle, leaving out paths through instances. */
export function combinationalReads(signal: Signal): readonly Signal[] {
  if (signal.role === "register") return noSignals;
  if (signal.role !== "memoryOutput") return signal.reads;
  if ((signal.holder as Memory).readLatency > 0) return noSignals;
  return (signal.field === "data" ? ["addr", "en"] : ["addr"]).map((field) => fieldIn(signal.group!, field));
}

const built = new WeakMap<Module, Netlist>();

/** The netlist of each module by name, children first. One whose module and children's ports are unchanged is reused. */
export function netlistsOf(circuit: Circuit): Map<string, Netlist> {
  const netlists = new Map<string, Netlist>();
  for (const module of childrenFirst(circuit)) {
    let netlist = built.get(module);
    if (!netlist || !adoptChildren(netlist, netlists)) {
      netlist = new Netlist(module, netlists);
      built.set(module, netlist);
    }
    netlists.set(module.name, netlist);
  }
  return netlists;
}

/** Frees the netlists of a circuit that will outlive its lowering. */
export function releaseNetlists(circuit: Circuit): void {
  for (const module of circuit.modules) built.delete(module);
}

function adoptChildren(netlist: Netlist, netlists: ReadonlyMap<string, Netlist>): boolean {
  for (const group of netlist.instances.values()) {
    const child = netlists.get(group.child!.module.name)!;
    if (child.module.ports !== group.child!.module.ports) return false;
    group.child = child;
  }
  return true;
}

/** An expression that names a signal. */
export function accessTo({ holder, group, field, type }: Signal): Expression {
  if (!group) return reference(holder.name, type);
  if (group.child) return fieldOf(reference(holder.name, group.child.instanceType), field, type);
  return fieldOf(group.port!, field, type);
}
