// Assumes nothing.
// Guarantees that modules, names, types, flows and sizes are sound, as far as widths are known, and that every
// expression has the type that its declarations give it. It reports all faults together, and none that follows from another.
import {
  type BundleType,
  type Circuit,
  type Instance,
  instanceType,
  type Module,
  type Pass,
  type Port,
  type Reporter,
} from "@hdl/ir";
import { Findings } from "../errors/checking.js";
import { contentsOf } from "../support/type-facts.js";
import { checkPorts } from "./declarations.js";
import type { Rewrite } from "./expressions.js";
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

const checkedContents = new WeakMap<Circuit, number>();

/** Whether any type in a circuit may hold something in a mask of `Holds`. Exact for a circuit straight from a check. */
export function mayHold(circuit: Circuit, mask: number): boolean {
  return ((checkedContents.get(circuit) ?? mask) & mask) !== 0;
}

/** Checks a circuit and gives each expression its type. A pass that changes declared types ends by calling this. */
export function typeCircuit(circuit: Circuit, reporter: Reporter, rewrite?: Rewrite): Circuit {
  const findings = new Findings(reporter);
  const byName = checkModuleNames(circuit, findings);
  const ports = new Map(circuit.modules.map((module) => [module, checkPorts(module, findings)]));
  const instanceTypes = new Map(
    [...byName].map(([name, module]) => [name, typeOfInstance(module, ports.get(module)!)]),
  );
  const context = { findings, instanceTypes, layers: circuit.layers ?? [], rewrite };
  const instances = new Map<string, readonly Instance[]>([...byName.keys()].map((name) => [name, []]));
  let contents = [...instanceTypes.values()].reduce((mask, type) => mask | contentsOf(type), 0);
  const modules = circuit.modules.map((module) => {
    if (module.kind !== "module") return module;
    findings.location = module.location;
    const checker = new BodyChecker(module, ports.get(module)!, context);
    const body = checker.block(module.body);
    contents |= checker.contents;
    if (byName.get(module.name) === module) instances.set(module.name, checker.instances);
    return body === module.body ? module : { ...module, body };
  });
  checkHierarchy(instances, findings);
  const typed = { ...circuit, modules };
  checkedContents.set(typed, contents);
  return typed;
}

export const checkTypes: Pass = { name: "check-types", run: (circuit, reporter) => typeCircuit(circuit, reporter) };
