// The instances of a circuit, and their variables in a Verilator model.

import type { Circuit, Module } from "@hdl/ir";
import type { ModuleNames } from "@hdl/verilog";
import { fail } from "../errors.js";
import { joinPath, sourceName } from "../support/names.js";
import type { NativeModel } from "./bridge.js";
import type { Hooks } from "./instrument.js";
import { Variable } from "./variable.js";

/** One instance of a module. */
export interface Instance {
  readonly path: string;
  readonly module: Module;
  /** Its name in its parent, in the low form. */
  readonly name: string;
  readonly parent: Instance | undefined;
}

/** Every instance, each before those inside it. */
export function instancesOf({ top, modules }: Circuit): Instance[] {
  const byName = new Map(modules.map((module) => [module.name, module]));
  const found: Instance[] = [];
  const pending: Instance[] = [{ path: "", module: byName.get(top)!, name: top, parent: undefined }];
  for (let parent = pending.pop(); parent; parent = pending.pop()) {
    found.push(parent);
    const body = parent.module.kind === "module" ? parent.module.body : [];
    for (const inner of body.filter((statement) => statement.kind === "instance").reverse()) {
      pending.push({
        path: joinPath(parent.path, sourceName(inner)),
        module: byName.get(inner.module)!,
        name: inner.name,
        parent,
      });
    }
  }
  return found;
}

/** Verilator puts the top module's ports in a scope of their own, and the design below that. */
const root = "TOP";

/** Some versions mark a port that is a C++ keyword, and others escape a name that has a `$`. */
const spellingsOf = (name: string) => [name, `__SYM__${name}`, `\\${name} `];

const encoder = new TextEncoder();

export class Scope {
  /** Its path in Verilator. */
  readonly verilogPath: string;
  readonly #ownPorts: ReadonlySet<string>;

  constructor(
    readonly instance: Instance,
    readonly hooks: Hooks,
    private readonly names: ModuleNames,
    parent: Scope | undefined,
    private readonly native: NativeModel,
    private readonly state: DataView,
  ) {
    this.verilogPath = parent
      ? `${parent.verilogPath}.${parent.names.signals.get(instance.name)}`
      : `${root}.${names.name}`;
    this.#ownPorts = new Set(parent ? [] : instance.module.ports.map(({ name }) => name));
  }

  /** The variable of a name in the low form. */
  variable(name: string, width: number): Variable {
    const scope = this.#ownPorts.has(name) ? `${root}.${root}` : this.verilogPath;
    for (const spelling of spellingsOf(this.names.signals.get(name) ?? "")) {
      const offset = this.native.locate(encoder.encode(scope), encoder.encode(spelling));
      if (offset >= 0) return new Variable(this.state, offset, width);
    }
    const path = joinPath(this.instance.path, name);
    return fail("verilator-failed", undefined, `reaching \`${path}\``, "the Verilog has no such variable");
  }

  /** The variable that a signal's readers see. */
  seen(name: string, width: number): Variable {
    return this.variable(this.hooks.overrides.get(name)?.seen ?? name, width);
  }
}
