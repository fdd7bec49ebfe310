import { parseFirrtl } from "@hdl/firrtl";
import type { Circuit, DefinedModule, Port, Statement } from "@hdl/ir";

/** A circuit of one module, `Top`, from the lines of its body. */
export function parseTop(body: string): Circuit {
  return parseFirrtl(`circuit Top :\n  module Top :\n${body}\n`, { file: "/home/someone/top.fir" });
}

export function moduleOf(name: string, ports: readonly Port[], body: readonly Statement[] = []): DefinedModule {
  return { kind: "module", name, ports, body };
}

export function circuitOf(...modules: Circuit["modules"]): Circuit {
  return { kind: "circuit", top: modules[0]!.name, modules };
}
