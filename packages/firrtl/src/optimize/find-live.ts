import { annotationNames, type Circuit, hasAnnotation, type Memory, mapExpressions } from "@hdl/ir";
import { type Netlist, type PortGroup, portBehind, type Signal } from "../netlist/netlist.js";
import { hasFixedInterface } from "../support/hierarchy.js";
import { isUntouchable, type Unit, unitsOf } from "./design.js";

/** What is needed of one module. */
export interface Liveness {
  /** Whether the module itself is. */
  used: boolean;
  /** By id, the signals whose values are. */
  readonly signals: Uint8Array;
  /** By id, the ports that must stay ports. An output that only its own module reads need not. */
  readonly ports: Uint8Array;
  /** The instances, and the ports of memories. */
  readonly groups: Set<PortGroup>;
}

type LiveUnit = Unit<Liveness>;

/** The signals that matter whatever the module's outputs do: those that act, are attached, or must not be touched. */
function rootsOf(netlist: Netlist): { signals: Signal[]; acts: boolean } {
  const signals = netlist.signals.filter(isUntouchable);
  let acts = netlist.module.kind === "externalModule" || signals.length > 0;
  for (const statement of netlist.module.kind === "module" ? netlist.module.body : []) {
    if (statement.kind !== "attach" && !("enable" in statement)) continue;
    acts = true;
    mapExpressions(statement, (expression) => {
      for (const read of netlist.readsOf(expression)) signals.push(read);
      return expression;
    });
  }
  return { signals, acts };
}

class Marker {
  readonly #units: ReadonlyMap<Netlist, LiveUnit>;
  readonly #roots = new Map<Netlist, readonly Signal[]>();
  /** The modules whose instances are needed even if their outputs are not. */
  readonly #acting = new Set<Netlist>();
  readonly #pendingUnits: LiveUnit[] = [];
  readonly #pendingSignals: { unit: LiveUnit; signal: Signal }[] = [];

  constructor(units: ReadonlyMap<Netlist, LiveUnit>) {
    this.#units = units;
    for (const netlist of units.keys()) {
      const { signals, acts } = rootsOf(netlist);
      this.#roots.set(netlist, signals);
      const isPinned = hasAnnotation(netlist.module, annotationNames.dontTouch);
      if (acts || isPinned || [...netlist.instances.values()].some((instance) => this.#isAlwaysNeeded(instance)))
        this.#acting.add(netlist);
    }
  }

  mark(circuit: Circuit): void {
    for (const unit of this.#units.values()) {
      const { module } = unit.netlist;
      if (module.kind === "module" && hasFixedInterface(module, circuit)) this.#needUnit(unit);
    }
    for (;;) {
      const next = this.#pendingSignals.pop();
      if (next) this.#followSignal(next.unit, next.signal);
      else if (this.#pendingUnits.length > 0) this.#followUnit(this.#pendingUnits.pop()!);
      else return;
    }
  }

  #isAlwaysNeeded({ child, holder }: PortGroup): boolean {
    return this.#acting.has(child!) || hasAnnotation(holder, annotationNames.dontTouch);
  }

  #needUnit(unit: LiveUnit): void {
    if (!unit.state.used) this.#pendingUnits.push(unit);
    unit.state.used = true;
  }

  #followUnit(unit: LiveUnit): void {
    const { netlist, fixed } = unit;
    for (const signal of this.#roots.get(netlist)!) this.#needSignal(unit, signal);
    for (const port of netlist.signals.slice(0, netlist.module.ports.length)) {
      if (fixed || isUntouchable(port) || port.type.kind === "analog") this.#needPort(unit, port);
    }
    for (const instance of netlist.instances.values())
      if (this.#isAlwaysNeeded(instance)) this.#needInstance(unit, instance);
  }

  #needSignal(unit: LiveUnit, signal: Signal): void {
    if (unit.state.signals[signal.id]) return;
    unit.state.signals[signal.id] = 1;
    this.#pendingSignals.push({ unit, signal });
  }

  #followSignal(unit: LiveUnit, signal: Signal): void {
    for (const read of signal.reads) this.#needSignal(unit, read);
    for (const read of unit.netlist.controlsOf(signal)) this.#needSignal(unit, read);
    const { role, group } = signal;
    if (role === "input") this.#needPort(unit, signal);
    else if (group?.child) {
      this.#needInstance(unit, group);
      this.#needPort(this.#units.get(group.child)!, portBehind(signal));
    } else if (group) this.#needMemoryPort(unit, group);
  }

  /** A port that stays must be driven by each instance that stays. */
  #needPort(unit: LiveUnit, port: Signal): void {
    if (unit.state.ports[port.id]) return;
    unit.state.ports[port.id] = 1;
    this.#needSignal(unit, port);
    if (port.role !== "input") return;
    for (const { parent, instance } of unit.uses) {
      if (parent.state.groups.has(instance)) this.#needSignal(parent, instance.signals[port.id]!);
    }
  }

  #needInstance(unit: LiveUnit, instance: PortGroup): void {
    if (unit.state.groups.has(instance)) return;
    unit.state.groups.add(instance);
    const child = this.#units.get(instance.child!)!;
    this.#needUnit(child);
    instance.signals.forEach((signal, port) => {
      if (signal.role === "instanceInput" && child.state.ports[port]) this.#needSignal(unit, signal);
    });
  }

  #needMemoryPort(unit: LiveUnit, port: PortGroup): void {
    const { groups } = unit.state;
    if (groups.has(port)) return;
    const { name, writers, readWriters } = port.holder as Memory;
    const ports = unit.netlist.memories.get(name)!;
    // Any port needs all the writers, so the first of them tells whether that is done.
    const first = writers[0] ?? readWriters[0];
    const lacking = first === undefined || groups.has(ports.get(first)!) ? [] : writers.concat(readWriters);
    for (const needed of [port, ...lacking.map((writer) => ports.get(writer)!)]) {
      groups.add(needed);
      for (const signal of needed.signals) this.#needSignal(unit, signal);
    }
  }
}

/** Finds what the public modules' outputs and all effects depend on. */
export function findLive(circuit: Circuit): LiveUnit[] {
  const units = unitsOf(circuit, ({ signals, module }) => ({
    used: false,
    signals: new Uint8Array(signals.length),
    ports: new Uint8Array(module.ports.length),
    groups: new Set<PortGroup>(),
  }));
  new Marker(units).mark(circuit);
  return [...units.values()];
}
