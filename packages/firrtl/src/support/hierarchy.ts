import { type Circuit, type DefinedModule, forEachStatement, type Instance, type Module } from "@hdl/ir";

/** A circuit's modules by name. */
export function modulesByName(circuit: Circuit): Map<string, Module> {
  return new Map(circuit.modules.map((module) => [module.name, module]));
}

// Many passes order the modules, and most leave most of them as they are.
const knownInstances = new WeakMap<Module, readonly Instance[]>();

/** Saves {@link instancesOf} a search, for a pass that has just met them all. */
export function recordInstances(module: Module, instances: readonly Instance[]): void {
  knownInstances.set(module, instances);
}

/** The instances that a module declares, at any depth of `when`, in the order written. */
export function instancesOf(module: Module): readonly Instance[] {
  const known = module.kind === "module" ? knownInstances.get(module) : [];
  if (known) return known;
  const instances: Instance[] = [];
  forEachStatement((module as DefinedModule).body, (statement) => {
    if (statement.kind === "instance") instances.push(statement);
  });
  knownInstances.set(module, instances);
  return instances;
}

/** Whether the world outside the circuit sees a module's name and ports, so that neither may change. */
export function hasFixedInterface(module: Module, circuit: Circuit): boolean {
  return module.kind === "externalModule" || module.public === true || module.name === circuit.top;
}

/** Every module, each after all that it instantiates. Instances of unknown modules, and those that close a cycle, are skipped. */
export function childrenFirst(circuit: Circuit): Module[] {
  const unvisited = modulesByName(circuit);
  const order: Module[] = [];
  const path: { module: Module; instances: Iterator<Instance> }[] = [];
  const enter = (name: string) => {
    const module = unvisited.get(name);
    if (module && unvisited.delete(name)) path.push({ module, instances: instancesOf(module).values() });
  };
  for (const root of circuit.modules) {
    enter(root.name);
    while (path.length > 0) {
      const next = path.at(-1)!.instances.next();
      if (next.done) order.push(path.pop()!.module);
      else enter(next.value.module);
    }
  }
  return order;
}
