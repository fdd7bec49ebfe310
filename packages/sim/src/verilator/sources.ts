// Decides which black boxes run as Verilog, and from which files.

import type { Circuit, ExternalModule, Module, TextFile } from "@hdl/ir";

export const isExternal = (module: Module): module is ExternalModule => module.kind === "externalModule";

/** An escaped name is matched too, to be kept, since it may hold what looks like the start of either. */
const commentOrString = /(\\\S+)|\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\[\s\S])*"/g;
const declaration = /(?<![\w$\\])(?:macro)?module\s+(?:(?:automatic|static)\s+)?(?:\\(\S+)|([\w$]+))/g;

function modulesIn({ text }: TextFile): string[] {
  const code = text.replace(commentOrString, (_, name?: string) => name ?? " ");
  return Array.from(code.matchAll(declaration), ([, escaped, plain]) => (escaped ?? plain)!);
}

/** Gives each black box with no source of its own the files that define it, its neighbours' or the caller's. */
export function withSources(circuit: Circuit, extra: readonly TextFile[]): Circuit {
  const all = [...extra, ...circuit.modules.filter(isExternal).flatMap(({ sources }) => sources)];
  const defined = new Set(all.flatMap(modulesIn));
  const complete = (module: Module) =>
    isExternal(module) && (module.sources.length > 0 || defined.has(module.verilogName))
      ? { ...module, sources: module.sources.length > 0 ? [...module.sources, ...extra] : all }
      : module;
  return { ...circuit, modules: circuit.modules.map(complete) };
}
