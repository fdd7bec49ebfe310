/**
 * Assumes nothing.
 * Guarantees that modules, names, types, flows and sizes are sound, as far as widths are known, and that every
 * expression has the type that its declarations give it. It reports all faults together, and none that follows from
 * another.
 */

import { type BundleType, type Circuit, type Instance, instanceType, type Module, type Pass, type Port } from "@hdl/ir";
import { Findings } from "../errors/checking.js";
import { instancesOf, recordInstances } from "../support/hierarchy.js";
import { checkParameters, checkPorts } from "./declarations.js";
import { addFeaturesOf, type Feature, mayUse, recordFeatures } from "./features.js";
import { checkHierarchy, checkModuleNames } from "./hierarchy.js";
import { BodyChecker } from "./statements.js";

// An instance keeps one type from check to check, so that the expressions on it need no rebuilding.
const soundInstanceTypes = new WeakMap<readonly Port[], BundleType>();

function typeOfInstance(module: Module, checkedPorts: readonly Port[]): BundleType {
  const sound = module.ports.every((port, i) => port === checkedPorts[i]);
  const type = soundInstanceTypes.get(module.ports) ?? instanceType({ ...module, ports: checkedPorts });
  if (sound) soundInstanceTypes.set(module.ports, type);
  return type;
}

/** Checks a circuit and gives each expression its type. A pass that changes declared types ends by calling this. */
export function typeCircuit(circuit: Circuit, findings: Findings, afterInference = false): Circuit {
  const byName = checkModuleNames(circuit, findings);
  const ports = new Map(circuit.modules.map((module) => [module, checkPorts(module, findings)]));
  const instanceTypes = new Map(
    [...byName].map(([name, module]) => [name, typeOfInstance(module, ports.get(module)!)]),
  );
  const context = { findings, instanceTypes, layers: circuit.layers ?? [], afterInference };
  const instances = new Map<string, readonly Instance[]>([...byName.keys()].map((name) => [name, []]));
  const modules = circuit.modules.map((module) => {
    if (module.kind !== "module") {
      checkParameters(module, findings);
      const features = new Set<Feature>();
      for (const port of ports.get(module)!) addFeaturesOf(port.type, features);
      recordFeatures(module, features);
      return module;
    }
    if (afterInference && !mayUse(module, "unsettled")) {
      instances.set(module.name, instancesOf(module));
      return module;
    }
    findings.location = module.location;
    const checker = new BodyChecker(module, ports.get(module)!, context);
    const body = checker.block(module.body);
    if (byName.get(module.name) === module) instances.set(module.name, checker.instances);
    const typed = body === module.body ? module : { ...module, body };
    recordFeatures(typed, checker.features);
    recordInstances(typed, checker.instances);
    return typed;
  });
  checkHierarchy(instances, findings);
  return { ...circuit, modules };
}

export const checkTypes: Pass = {
  name: "check-types",
  run: (circuit, reporter) => typeCircuit(circuit, new Findings(reporter)),
};
