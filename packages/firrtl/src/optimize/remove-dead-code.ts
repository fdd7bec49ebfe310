// Assumes the low form, and keeps it.
// Removes each signal, memory port, instance and module that no public output and no effect depends on, and each such
// port of a private module. Black boxes and whatever has `dontTouch` stay. Warns of annotations that go with the rest.
import {
  annotationNames,
  type Circuit,
  type DefinedModule,
  type Expression,
  hasAnnotation,
  type Memory,
  type Module,
  mapExpressions,
  mapOperands,
  memoryType,
  type Pass,
  type Statement,
} from "@hdl/ir";
import type { Netlist } from "../netlist/netlist.js";
import { changedInstanceTypes, PortRetyper } from "../support/port-types.js";
import { reportVanished } from "../support/vanished-annotations.js";
import type { Unit } from "./design.js";
import { findLive, type Liveness } from "./find-live.js";

function liveMemory(memory: Memory, netlist: Netlist, { groups }: Liveness): Memory | undefined {
  const ports = netlist.memories.get(memory.name)!;
  const isNeeded =
    [...ports.values()].some((port) => groups.has(port)) || hasAnnotation(memory, annotationNames.dontTouch);
  const readers = memory.readers.filter((name) => groups.has(ports.get(name)!));
  return !isNeeded ? undefined : readers.length === memory.readers.length ? memory : { ...memory, readers };
}

function liveStatement(statement: Statement, { netlist, state }: Unit<Liveness>): Statement | undefined {
  switch (statement.kind) {
    case "wire":
    case "node":
    case "register":
      return state.signals[netlist.named(statement.name).id] ? statement : undefined;
    case "connect":
    case "invalidate":
      return state.signals[netlist.signalOf(statement.target).id] ? statement : undefined;
    case "instance":
      return state.groups.has(netlist.instances.get(statement.name)!) ? statement : undefined;
    case "memory":
      return liveMemory(statement, netlist, state);
    default:
      return statement;
  }
}

/** Whether nothing in a module is dead, and none of its instances has lost a port. */
function isIntact({ netlist, state }: Unit<Liveness>, changedTypes: ReadonlyMap<string, unknown>): boolean {
  if (state.signals.includes(0) || state.ports.includes(0) || netlist.memories.size > 0) return false;
  return [...netlist.instances.values()].every(
    (instance) => state.groups.has(instance) && !changedTypes.has(instance.child!.module.name),
  );
}

function withLiveBody(module: DefinedModule, unit: Unit<Liveness>, retyper: PortRetyper): DefinedModule {
  const { netlist, state } = unit;
  const retype = (expression: Expression): Expression =>
    expression.kind === "field" ? retyper.retype(expression) : mapOperands(expression, retype);
  const body: Statement[] = [];
  netlist.module.ports.forEach(({ name, type, location, origin, annotations }, id) => {
    if (state.signals[id] && !state.ports[id]) body.push({ kind: "wire", name, type, location, origin, annotations });
  });
  for (const statement of module.body) {
    const live = liveStatement(statement, unit);
    if (!live) continue;
    if (live.kind === "memory" && live !== statement) retyper.declare(live.name, memoryType(live));
    const met = retyper.meet(live);
    body.push(retyper.idle ? met : mapExpressions(met, retype));
  }
  const isSame = body.length === module.body.length && body.every((statement, i) => statement === module.body[i]);
  return isSame ? module : { ...module, body };
}

function withLivePorts({ netlist: { module }, state }: Unit<Liveness>): Module {
  return state.ports.includes(0) ? { ...module, ports: module.ports.filter((_, id) => state.ports[id]) } : module;
}

/** The circuits that this pass has made, in which it would find nothing more. */
const results = new WeakSet<Circuit>();

export const removeDeadCode: Pass = {
  name: "remove-dead-code",
  run(circuit, reporter) {
    if (results.has(circuit)) return circuit;
    const byModule = new Map(findLive(circuit).map((unit) => [unit.netlist.module, unit]));
    const used = circuit.modules.filter((module) => byModule.get(module)!.state.used);
    const trimmed = used.map((module) => withLivePorts(byModule.get(module)!));
    const types = changedInstanceTypes(used, trimmed);
    const modules = trimmed.map((module, i) => {
      const unit = byModule.get(used[i]!)!;
      return module.kind !== "module" || isIntact(unit, types)
        ? module
        : withLiveBody(module, unit, new PortRetyper(types));
    });
    const live = { ...circuit, modules };
    results.add(live);
    return reportVanished(circuit, live, "unused", reporter);
  },
};
