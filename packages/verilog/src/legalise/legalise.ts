// The first step: from the IR to a Verilog syntax tree.
//
// Assumes the low form. Guarantees that every net is declared before it is used, that bits are taken only of nets,
// that no statement or expression is nested deeply, and that no value depends on Verilog's rules of width and sign.

import type { Circuit, Module, Reporter } from "@hdl/ir";
import { constant } from "../syntax/expressions.js";
import type { Item, PortItem, VerilogModule } from "../syntax/modules.js";
import { ifSynthesis } from "../syntax/steps.js";
import { Attachments, addAnalogNets } from "./analog.js";
import { ClockSources } from "./clock-sources.js";
import { addEffects, isEffect } from "./effects.js";
import { addInstance, declareResults } from "./instances.js";
import { Layout } from "./layout.js";
import { addMemory } from "./memories.js";
import { addRegisters } from "./registers.js";
import { Scope } from "./scope.js";
import { Signals } from "./signals.js";
import { Timing } from "./timing.js";
import { attributesOf, checkExternalModule } from "./user-text.js";
import { waiversOf } from "./waivers.js";
import { computeWires, connectDirectly, type Wires } from "./wires.js";

interface Design {
  readonly top: string;
  readonly modules: ReadonlyMap<string, Module>;
  readonly clocks: ClockSources;
  readonly printsOnDerivedClock: boolean;
  readonly attachments: Attachments;
  /** For each module's name, the names of its instances. */
  readonly instanceNames: ReadonlyMap<string, ReadonlySet<string>>;
  readonly reporter: Reporter;
}

/** Gives each module with a body in turn, so that a caller need hold only one. */
export function* legalise(circuit: Circuit, reporter: Reporter): Generator<VerilogModule> {
  const modules = new Map(circuit.modules.map((module) => [module.name, module]));
  const indexed = new Map<string, Signals>();
  const instanceNames = new Map(circuit.modules.map(({ name }) => [name, new Set<string>()]));
  for (const module of circuit.modules) {
    if (module.kind === "externalModule") {
      checkExternalModule(module, reporter);
      continue;
    }
    indexed.set(module.name, new Signals(module, modules));
    for (const statement of module.body) {
      if (statement.kind === "instance") instanceNames.get(statement.module)!.add(statement.name);
    }
  }
  const [clocks, attachments] = [new ClockSources(indexed), new Attachments(indexed)];
  const printsOnDerivedClock = [...indexed.values()].some((signals) =>
    signals.module.body.some((statement) => isEffect(statement) && !clocks.isPlain(signals, statement.clock)),
  );
  const design = { top: circuit.top, modules, clocks, printsOnDerivedClock, attachments, instanceNames, reporter };
  for (const signals of indexed.values()) yield legaliseModule(design, signals);
}

function legaliseModule(design: Design, signals: Signals): VerilogModule {
  const { module } = signals;
  const scope = new Scope(signals, design.reporter);
  const timing = new Timing(scope, design.clocks);
  const layout = new Layout();
  const exposed = module.public === true || module.name === design.top;
  addAnalogNets(scope, layout, design.attachments.netsOf(signals), exposed);
  const direct = connectDirectly(scope, layout);

  for (const statement of module.body) {
    if (statement.kind !== "instance" && statement.kind !== "memory") continue;
    declareResults(scope, layout, signals.named(statement.name));
  }
  addRegisters(scope, timing, layout);
  for (const statement of module.body) {
    if (statement.kind === "memory") addMemory(scope, timing, layout, statement);
    else if (statement.kind === "instance")
      addInstance(scope, layout, statement, design.modules.get(statement.module)!);
  }
  addEffects(scope, timing, layout, design.printsOnDerivedClock);
  const wires = computeWires(scope, direct);

  const ports = module.ports.map((port): PortItem => {
    const net = scope.netOf(signals.named(port.name));
    return {
      direction: port.type.kind === "analog" ? "inout" : port.direction,
      storage: wires.procedural.has(net) ? "reg" : "wire",
      net,
      attributes: attributesOf(port, design.reporter),
    };
  });
  const paragraphs = arrange(scope, timing, layout, wires);
  return {
    source: module,
    nets: scope.nets,
    ports,
    paragraphs,
    waivers: waiversOf(scope, exposed, design.instanceNames.get(module.name)!),
    location: module.location,
    attributes: attributesOf(module, design.reporter),
  };
}

function arrange(scope: Scope, timing: Timing, layout: Layout, wires: Wires): (readonly Item[])[] {
  const started = timing.startedItems();
  const filled = (paragraphs: (readonly Item[])[]) => paragraphs.filter((items) => items.length > 0);
  const hardware = filled([
    scope.preamble(),
    started.synthesised,
    layout.declarations,
    layout.powerOn,
    wires.synthesised,
    ...layout.logic,
    wires.outputs,
  ]);
  if (hardware.length === 0) {
    // Yosys takes a module with nothing in it for a black box.
    hardware.push([{ kind: "declare", storage: "wire", net: scope.newNet("unused", 1), value: constant(0n, 1) }]);
  }
  const simulation = filled([layout.clearingItems(), started.simulated, wires.simulated, ...layout.simulation]);
  if (simulation.length === 0) return hardware;
  const spaced = simulation.flatMap((items, i): readonly Item[] => (i === 0 ? items : [{ kind: "blank" }, ...items]));
  return [...hardware, [ifSynthesis([], spaced)]];
}
