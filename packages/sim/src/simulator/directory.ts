// Finds signals and memories by the paths that the source gave them. It looks into a module only when asked to.

import {
  type Circuit,
  type DeclarationBase,
  type GroundType,
  isTemporary,
  knownWidth,
  type Module,
  type Type,
} from "@hdl/ir";
import type { MemoryInfo, NamedPart, SignalInfo } from "../api/signals.js";
import { joinPath, sourceName } from "../support/names.js";

interface Entry {
  readonly declaration: DeclarationBase;
  readonly type: Type;
}

/** What one module declares, by source name. */
interface Contents {
  readonly signals: Map<string, Entry & { readonly kind: SignalInfo["kind"] }>;
  readonly memories: Map<string, Entry & { readonly depth: number }>;
  readonly instances: Map<string, Module>;
}

function describe({ declaration, type }: Entry, scope: readonly string[], name: string): NamedPart {
  const { name: loweredName, location } = declaration;
  const path = joinPath(scope.join("."), name);
  return {
    path,
    scope,
    name,
    loweredName,
    type: type as GroundType,
    width: knownWidth(type),
    ...(location && { location }),
  };
}

export class Directory {
  readonly ports: readonly SignalInfo[];
  private readonly modules: ReadonlyMap<string, Module>;
  private readonly top: Module;
  private readonly contents = new Map<Module, Contents>();

  constructor(circuit: Circuit) {
    this.modules = new Map(circuit.modules.map((module) => [module.name, module]));
    this.top = this.modules.get(circuit.top)!;
    this.ports = this.top.ports.map((port) => ({
      ...describe({ declaration: port, type: port.type }, [], sourceName(port)),
      kind: port.direction,
    }));
  }

  signal(path: string): SignalInfo | undefined {
    return this.search(path, ({ signals }, scope, name) => {
      const entry = signals.get(name);
      return entry && { ...describe(entry, scope, name), kind: entry.kind };
    });
  }

  memory(path: string): MemoryInfo | undefined {
    return this.search(path, ({ memories }, scope, name) => {
      const entry = memories.get(name);
      return entry && { ...describe(entry, scope, name), depth: entry.depth };
    });
  }

  signals(): SignalInfo[] {
    const found: SignalInfo[] = [];
    this.forEachInstance(({ signals }, scope) => {
      for (const [name, entry] of signals) {
        const isPort = entry.kind === "input" || entry.kind === "output";
        if (isPort || !isTemporary(name)) found.push({ ...describe(entry, scope, name), kind: entry.kind });
      }
    });
    return found;
  }

  memories(): MemoryInfo[] {
    const found: MemoryInfo[] = [];
    this.forEachInstance(({ memories }, scope) => {
      for (const [name, entry] of memories) found.push({ ...describe(entry, scope, name), depth: entry.depth });
    });
    return found;
  }

  private search<T>(path: string, find: (contents: Contents, scope: readonly string[], name: string) => T | undefined) {
    const scope: string[] = [];
    let [module, start] = [this.top, 0];
    for (let dot = -1; ; ) {
      const contents = this.contentsOf(module);
      const found = find(contents, [...scope], path.slice(start));
      if (found) return found;
      // An instance's own name may have dots in it.
      let inner: Module | undefined;
      while (!inner) {
        dot = path.indexOf(".", dot + 1);
        if (dot < 0) return undefined;
        inner = contents.instances.get(path.slice(start, dot));
      }
      scope.push(path.slice(start, dot));
      [module, start] = [inner, dot + 1];
    }
  }

  private forEachInstance(visit: (contents: Contents, scope: readonly string[]) => void): void {
    const enter = (module: Module, scope: readonly string[]) => {
      const contents = this.contentsOf(module);
      visit(contents, scope);
      for (const [name, inner] of contents.instances) enter(inner, [...scope, name]);
    };
    enter(this.top, []);
  }

  private contentsOf(module: Module): Contents {
    const known = this.contents.get(module);
    if (known) return known;
    const contents: Contents = { signals: new Map(), memories: new Map(), instances: new Map() };
    const addSignal = (declaration: DeclarationBase, type: Type, kind: SignalInfo["kind"]) =>
      contents.signals.set(sourceName(declaration), { declaration, type, kind });
    for (const port of module.ports) addSignal(port, port.type, port.direction);
    for (const statement of module.kind === "module" ? module.body : []) {
      if (statement.kind === "wire" || statement.kind === "register")
        addSignal(statement, statement.type, statement.kind);
      else if (statement.kind === "node") addSignal(statement, statement.value.type, "wire");
      else if (statement.kind === "instance")
        contents.instances.set(sourceName(statement), this.modules.get(statement.module)!);
      else if (statement.kind === "memory") {
        contents.memories.set(sourceName(statement), {
          declaration: statement,
          type: statement.type,
          depth: statement.depth,
        });
      }
    }
    this.contents.set(module, contents);
    return contents;
  }
}
