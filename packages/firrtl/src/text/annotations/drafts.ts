import {
  type Annotation,
  type Circuit,
  type Declaration,
  forEachStatement,
  instanceType,
  isDeclaration,
  type Module,
  mapStatements,
  type Path,
  type Port,
  type Type,
} from "@hdl/ir";
import { instancesOf, modulesByName } from "../../support/hierarchy.js";
import { excerpt } from "../errors.js";
import type { Target } from "./targets.js";

export type Holder = Circuit | Module | Declaration | (Port & { readonly kind?: undefined });

/** Something that annotations are changing. */
export interface Draft {
  holder: Holder;
  readonly added: Annotation[];
}

export interface Resolved {
  readonly draft: Draft;
  readonly path: Path;
  /** Whether the target names only some instances of a module, so that a change to the module goes too far. */
  readonly partial: boolean;
}

function typeAt(type: Type | undefined, step: string | number): Type | undefined {
  if (type?.kind === "probe") return typeAt(type.target, step);
  if (type?.kind === "vector") return typeof step === "number" && step < type.length ? type.element : undefined;
  return type?.kind === "bundle" ? type.fields.find((field) => field.name === step)?.type : undefined;
}

/** Finds targets in a circuit, collects the changes to them, and makes all the changes in one walk. */
export class Drafts {
  private readonly drafts = new Map<Holder, Draft>();
  private readonly modules: Map<string, Module>;
  private readonly scopes = new Map<Module, Map<string, Port | Declaration>>();
  private instanceCounts: Map<string, number> | undefined;

  constructor(private readonly circuit: Circuit) {
    this.modules = modulesByName(circuit);
  }

  /** Gives what a target names, or else the reason that it names nothing. */
  resolve({ module: root, instances, reference }: Target): Resolved | string {
    if (root === undefined) return { draft: this.draftOf(this.circuit), path: [], partial: false };
    let module = this.modules.get(root);
    if (!module) return `there is no module ${excerpt(root)}`;
    let partial = false;
    for (const step of instances) {
      const instance = this.scopeOf(module).get(step.name);
      const inner = this.modules.get(step.module);
      if (!inner || !instance || !("module" in instance) || instance.module !== step.module) {
        return `${excerpt(module.name)} has no instance ${excerpt(step.name)} of ${excerpt(step.module)}`;
      }
      if (step === instances.at(-1) && reference.length === 0 && inner.kind === "module") {
        return { draft: this.draftOf(instance), path: [], partial };
      }
      partial ||= this.instanceCount(step.module) > 1;
      module = inner;
    }
    const [name, ...path] = reference;
    if (name === undefined) return { draft: this.draftOf(module), path, partial };
    const declaration = this.scopeOf(module).get(String(name));
    if (!declaration) return `${excerpt(module.name)} declares no ${excerpt(String(name))}`;
    const type = this.declaredType(declaration);
    if (type && !path.reduce(typeAt, type)) return `${excerpt(declaration.name)} has no such part`;
    return { draft: this.draftOf(declaration), path, partial };
  }

  finish(): Circuit {
    const modules = this.circuit.modules.map((module) => {
      const edited = this.finished(module);
      if (!this.scopes.has(module)) return edited;
      const ports = module.ports.map((port) => this.finished(port));
      if (edited.kind !== "module") return { ...edited, ports };
      return { ...edited, ports, body: mapStatements(edited.body, (s) => (isDeclaration(s) ? this.finished(s) : s)) };
    });
    return { ...this.finished(this.circuit), modules };
  }

  /** The type as far as it is known before the circuit is checked. */
  private declaredType(declaration: Holder): Type | undefined {
    if (declaration.kind !== "instance")
      return "type" in declaration && !("depth" in declaration) ? declaration.type : undefined;
    const module = this.modules.get(declaration.module);
    return module && instanceType(module);
  }

  private finished<T extends Holder>(original: T): T {
    const draft = this.drafts.get(original);
    if (!draft) return original;
    const { holder, added } = draft;
    return (added.length === 0 ? holder : { ...holder, annotations: (holder.annotations ?? []).concat(added) }) as T;
  }

  private draftOf(holder: Holder): Draft {
    if (!this.drafts.has(holder)) this.drafts.set(holder, { holder, added: [] });
    return this.drafts.get(holder)!;
  }

  private scopeOf(module: Module): Map<string, Port | Declaration> {
    const known = this.scopes.get(module);
    if (known) return known;
    const scope = new Map<string, Port | Declaration>(module.ports.map((port) => [port.name, port]));
    forEachStatement(module.kind === "module" ? module.body : [], (statement) => {
      if (isDeclaration(statement)) scope.set(statement.name, statement);
    });
    this.scopes.set(module, scope);
    return scope;
  }

  private instanceCount(name: string): number {
    if (!this.instanceCounts) {
      this.instanceCounts = new Map();
      for (const { module } of this.circuit.modules.flatMap(instancesOf)) {
        this.instanceCounts.set(module, (this.instanceCounts.get(module) ?? 0) + 1);
      }
    }
    return this.instanceCounts.get(name) ?? 0;
  }
}
