import { type Circuit, type Instance, limits, type Module } from "@hdl/ir";
import type { Findings } from "../errors/checking.js";

interface Visit {
  readonly name: string;
  readonly instances: Iterator<Instance>;
  /** The levels of instances found below it so far. */
  below: number;
}

const cycleShown = 12;

/** The modules by name. Of two with one name, the first counts. */
export function checkModuleNames(circuit: Circuit, findings: Findings): Map<string, Module> {
  const modules = new Map<string, Module>();
  for (const module of circuit.modules) {
    findings.location = module.location ?? circuit.location;
    const earlier = modules.get(module.name);
    if (earlier) findings.error("name-duplicate", `module \`${module.name}\``, earlier.location);
    else modules.set(module.name, module);
  }
  const top = modules.get(circuit.top);
  findings.location = top?.location ?? circuit.location;
  if (!top) findings.error("top-missing", circuit.top);
  else if (top.kind === "externalModule") findings.error("top-is-black-box", circuit.top);
  return modules;
}

/** Checks that instances name modules, and form a hierarchy that ends within the limit. */
export function checkHierarchy(instances: ReadonlyMap<string, readonly Instance[]>, findings: Findings): void {
  const heights = new Map<string, number>();
  const positions = new Map<string, number>();
  const path: Visit[] = [];
  const enter = (name: string) => {
    positions.set(name, path.length);
    path.push({ name, instances: instances.get(name)!.values(), below: 0 });
  };
  const deepen = (parent: Visit | undefined, height: number) => {
    if (parent) parent.below = Math.max(parent.below, height + 1);
  };
  const follow = (parent: Visit, { module, location }: Instance) => {
    findings.location = location;
    const start = positions.get(module);
    if (!instances.has(module)) findings.error("module-missing", module);
    else if (heights.has(module)) deepen(parent, heights.get(module)!);
    else if (start === undefined) enter(module);
    else {
      const shown = path.slice(start, start + cycleShown).map((visit) => visit.name);
      findings.error("module-recursive", [...shown, ...(path.length > start + cycleShown ? ["…"] : []), module]);
    }
  };
  for (const root of instances.keys()) {
    if (!heights.has(root)) enter(root);
    while (path.length > 0) {
      const visit = path.at(-1)!;
      const next = visit.instances.next();
      if (!next.done) {
        follow(visit, next.value);
        continue;
      }
      if (visit.below === limits.nesting + 1) {
        findings.location = instances
          .get(visit.name)!
          .find(({ module }) => heights.get(module) === limits.nesting)?.location;
        findings.error(
          "design-too-large",
          `the modules inside \`${visit.name}\` are nested too deeply`,
          "nesting",
          "levels",
        );
      }
      heights.set(visit.name, visit.below);
      path.pop();
      deepen(path.at(-1), visit.below);
    }
  }
}
