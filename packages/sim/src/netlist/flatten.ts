// Copies a template for each instance into one netlist, and joins the ports.
// Assumes the low form. Guarantees that the top module's ports are the first nodes, and that an instance's own nodes
// are consecutive and come before those of the instances inside it.

import type { Circuit } from "@hdl/ir";
import { fail } from "../errors.js";
import { joinPath, sourceName } from "../support/names.js";
import { Attachments, Net, Netlist } from "./netlist.js";
import { buildTemplate, type Template } from "./template.js";

/** Past this many machine words of values, the compiler's tables, or the compiled state, would not fit in memory. */
const mostWords = 2 ** 25;

/** What an instance costs before it holds anything. */
const wordsPerScope = 8;

/** One instance of a module. */
export interface Scope {
  readonly path: string;
  /** The number of its first node. */
  readonly base: number;
  /** Its named nodes, counted from `base`. */
  readonly names: ReadonlyMap<string, number>;
}

/** A whole circuit in one netlist. */
export class FlatCircuit {
  private readonly byPath: ReadonlyMap<string, Scope>;
  private readonly namesByNode = new Map<Scope["names"], ReadonlyMap<number, string>>();

  constructor(
    readonly netlist: Netlist,
    /** In order of `base`. */
    private readonly scopes: readonly Scope[],
  ) {
    this.byPath = new Map(scopes.map((scope) => [scope.path, scope]));
  }

  /** The node of a name in an instance. */
  find(instances: readonly string[], name: string): number {
    const scope = this.byPath.get(instances.join("."))!;
    return scope.base + scope.names.get(name)!;
  }

  /** A name for a node that no other has: its path in the lowered circuit, or failing that its number in its instance. */
  nameOf(node: number): string {
    const { path, base, names } = this.scopeOf(node);
    let byNode = this.namesByNode.get(names);
    if (!byNode) {
      byNode = new Map(Array.from(names, ([name, local]) => [local, name]));
      this.namesByNode.set(names, byNode);
    }
    return joinPath(path, byNode.get(node - base) ?? `#${node - base}`);
  }

  /** The instance that holds a node. */
  scopeOf(node: number): Scope {
    let [low, high] = [0, this.scopes.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.scopes[middle]!.base <= node) low = middle;
      else high = middle - 1;
    }
    return this.scopes[low]!;
  }
}

interface SizedTemplate extends Template {
  /** The totals over it and everything inside it. */
  readonly nodes: number;
  readonly operands: number;
  readonly words: number;
}

function buildTemplates(
  circuit: Circuit,
  attachments: Attachments,
  keepNames: boolean,
): ReadonlyMap<string, SizedTemplate> {
  const modules = new Map(
    circuit.modules.map((module) => {
      const portPositions = new Map(module.ports.map((port, position) => [port.name, position]));
      return [module.name, { module, portPositions }];
    }),
  );
  const findModule = (name: string) => modules.get(name)!;
  const templates = new Map<string, SizedTemplate>();
  const build = (name: string): SizedTemplate => {
    const template = buildTemplate(findModule(name).module, attachments, findModule, keepNames);
    const { netlist } = template;
    const sized = { ...template, nodes: netlist.size, operands: netlist.poolSize, words: wordsPerScope };
    for (let node = 0; node < netlist.size; node++) sized.words += 1 + (netlist.width(node) >> 6);
    for (const { declaration } of template.instances) {
      const inner = templates.get(declaration.module) ?? build(declaration.module);
      sized.nodes += inner.nodes;
      sized.operands += inner.operands;
      sized.words += inner.words;
    }
    if (sized.words > mostWords) fail("design-too-large", template.module.location, name, mostWords);
    templates.set(name, sized);
    return sized;
  };
  build(circuit.top);
  return templates;
}

/** Flattens a circuit. Without `keepNames`, only the top module's names can be found afterwards. */
export function flatten(circuit: Circuit, keepNames: boolean): FlatCircuit {
  const netlist = new Netlist(new Attachments());
  const templates = buildTemplates(circuit, netlist.attachments, keepNames);
  const scopes: Scope[] = [];
  const noNames = new Map<string, number>();
  const place = (template: Template, path: string): number => {
    const base = netlist.append(template.netlist);
    scopes.push({ path, base, names: keepNames || !path ? template.names : noNames });
    for (const { declaration, firstPort } of template.instances) {
      const inner = templates.get(declaration.module)!;
      const innerBase = place(inner, joinPath(path, sourceName(declaration)));
      inner.module.ports.forEach(({ direction }, position) => {
        const [outside, inside] = [base + firstPort + position, innerBase + position];
        if (direction === "input") netlist.drive(inside, outside);
        else netlist.drive(outside, inside);
      });
    }
    return base;
  };
  const top = templates.get(circuit.top)!;
  netlist.reserve(top.nodes, top.operands);
  place(top, "");
  top.module.ports.forEach(({ direction }, node) => {
    if (direction === "input") netlist.redefine(node, Net.Input, 0, []);
  });
  return new FlatCircuit(netlist, scopes);
}
