// The second step: a legal and unique spelling for every module and net.
//
// A module's ports choose first, then its other declarations, then the nets made up by the legalise step. So the
// names of ports depend on the ports alone, and a user's name is never displaced by one of ours.

import type { Circuit, DefinedModule } from "@hdl/ir";
import { keptNames } from "../legalise/signals.js";
import type { VerilogModule } from "../syntax/modules.js";
import { isKeyword } from "./keywords.js";
import { Namespace, type Spelling } from "./namespace.js";

/** What a module and its parts are called in Verilog. */
export interface ModuleNames {
  /** The module's own name. */
  readonly name: string;
  /** By name in the low form: each port, register, memory and instance, and each wire and node that is no temporary. */
  readonly signals: ReadonlyMap<string, string>;
}

/** Verilog promises only 1024 characters, and a suffix needs room. */
const longestName = 1000;
const plainName = /^[A-Za-z_][\w$]*$/;

const identifiers: Spelling = {
  repair(wanted) {
    if (wanted.length <= longestName && plainName.test(wanted)) return wanted;
    const name = wanted.slice(0, longestName).replace(/[^\w$]/gu, "_");
    return plainName.test(name) ? name : `_${name}`;
  },
  isReserved: isKeyword,
  key: (name) => name,
  withSuffix: (name, suffix) => name + suffix,
};

/** A name that is not ours to change, escaped if need be. */
export function externalName(name: string): string {
  return plainName.test(name) && !isKeyword(name) ? name : `\\${name} `;
}

export class Names {
  readonly modules = new Map<string, ModuleNames>();
  readonly #namespaces = new Map<string, Namespace>();

  constructor({ top, modules }: Circuit) {
    const external = modules.filter((module) => module.kind === "externalModule");
    const defined = modules.filter((module) => module.kind === "module");
    const rank = (module: DefinedModule) => (module.name === top ? 0 : module.public ? 1 : 2);
    defined.sort((a, b) => rank(a) - rank(b));
    const reserved = external.map((module) => module.verilogName);
    const names = new Namespace(identifiers, reserved).freshAll(defined.map((module) => module.name));
    for (const [i, module] of defined.entries()) this.#nameDeclarations(module, names[i]!, rank(module) < 2);
    for (const { name, verilogName, ports } of external) {
      const signals = new Map(ports.map((port) => [port.name, externalName(port.name)]));
      this.modules.set(name, { name: externalName(verilogName), signals });
    }
  }

  #nameDeclarations(module: DefinedModule, name: string, exposed: boolean): void {
    // Verilator refuses a top module with a signal of its own name.
    const namespace = new Namespace(identifiers, exposed ? [name] : []);
    const signals = new Map<string, string>();
    for (const group of [module.ports.map((port) => port.name), keptNames(module)]) {
      const spelled = namespace.freshAll(group);
      for (let i = 0; i < group.length; i++) signals.set(group[i]!, spelled[i]!);
    }
    this.modules.set(module.name, { name, signals });
    this.#namespaces.set(module.name, namespace);
  }

  /** The spelling of each of a module's nets, by `id`. */
  ofNets({ source, nets }: VerilogModule): string[] {
    const { signals } = this.modules.get(source.name)!;
    const namespace = this.#namespaces.get(source.name)!;
    return nets.map(({ wanted, declared }) => (declared ? signals.get(wanted)! : namespace.fresh(wanted)));
  }
}
