/**
 * Verilator as a second engine. This entry runs in Node alone, and needs `@hdl/verilog`, Verilator 5, make and a C++
 * compiler.
 *
 * @packageDocumentation
 */

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { lower } from "@hdl/firrtl";
import type { Circuit } from "@hdl/ir";
import { emitVerilogFiles, verilogNames } from "@hdl/verilog";
import type { Engine, EngineOptions, Machine } from "../api/engine.js";
import { Model } from "../support/model.js";
import { Builder, type VerilatorOptions, withFileErrors } from "./build.node.js";
import { Events } from "./events.js";
import { instrument } from "./instrument.js";
import { VerilatorMachine } from "./machine.js";
import { type Instance, instancesOf, Scope } from "./scopes.js";
import { isExternal, withSources } from "./sources.js";

export type { VerilatorOptions };

function load(builder: Builder, circuit: Circuit, options: EngineOptions): Machine {
  const instances = instancesOf(circuit);
  const modelled = new Set(circuit.modules.filter((module) => isExternal(module) && module.sources.length === 0));
  const models = new Map<string, Model>();
  for (const { module, path } of instances) {
    if (isExternal(module) && modelled.has(module))
      models.set(path, new Model(module, path || circuit.top, options.blackBoxes));
  }
  const forceable = options.observe === "all";
  const transparent = forceable || options.seed !== undefined || models.size > 0;
  const { hooks, records, ...prepared } = instrument(circuit, { forceable, seedable: transparent, modelled });
  const low = lower(prepared.circuit, { optimize: false });
  const names = verilogNames(low);
  const files = emitVerilogFiles(low, { sourceLines: false });
  const native = builder.load({ top: names.get(low.top)!.name, files, transparent }).open();

  const state = new DataView(native.state);
  const byInstance = new Map<Instance | undefined, Scope>();
  for (const instance of instances) {
    const { name } = instance.module;
    byInstance.set(
      instance,
      new Scope(
        instance,
        hooks.get(name)!,
        names.get(instance.parent ? name : low.top)!,
        byInstance.get(instance.parent),
        native,
        state,
      ),
    );
  }
  const scopes = [...byInstance.values()];
  return new VerilatorMachine(native, scopes, new Events(circuit.top, scopes, records, models, options), options.seed);
}

/**
 * An engine that builds a circuit's Verilog with Verilator and runs it in this process. A black box runs as its
 * Verilog source, or as its model where it has no source. A design is built once, and then taken from a cache.
 */
export function verilatorEngine(options: VerilatorOptions = {}): Engine {
  const builder = new Builder(options);
  const readSources = () =>
    (options.sources ?? []).map((path) => ({ name: basename(path), text: readFileSync(path, "utf8") }));
  return {
    name: "verilator",
    load: (circuit, settings) => load(builder, withSources(circuit, withFileErrors(readSources)), settings),
  };
}
