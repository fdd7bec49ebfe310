// Runs the three steps, legalise, name and print, and packs the result into files.

import { type LowerOptions, lower } from "@hdl/firrtl";
import { type Backend, type Circuit, type Diagnostic, HdlError, type TextFile } from "@hdl/ir";
import { legalise } from "./legalise/legalise.js";
import { fileListName, nameFiles } from "./name/files.js";
import { type ModuleNames, Names } from "./name/identifiers.js";
import { printModule } from "./print/module.js";

/** How to lower a circuit, and how to write it. No option changes what the hardware does. */
export interface VerilogOptions extends Omit<LowerOptions, "form"> {
  /** Whether comments give the file and line that each part came from. `true` unless given. */
  readonly sourceLines?: boolean;
}

/** A black box's other sources, such as headers and C++, are not compiled by themselves. */
const compiledSource = /^[^.]*$|\.s?v$/i;

/** A file for each module with a body, and the name of the top one's. */
function printModules(circuit: Circuit, sourceLines: boolean): { files: TextFile[]; topFile: string } {
  const errors: Diagnostic[] = [];
  const names = new Names(circuit);
  const fileOf = (module: string) => `${names.modules.get(module)!.name}.v`;
  const files: TextFile[] = [];
  for (const module of legalise(circuit, { report: (error) => errors.push(error) })) {
    files.push({ name: fileOf(module.source.name), text: printModule(module, names, sourceLines) });
  }
  if (errors.length > 0) throw new HdlError(errors);
  return { files, topFile: fileOf(circuit.top) };
}

/** The black boxes' sources, each once. */
function sourcesOf({ modules }: Circuit): TextFile[] {
  const sources = modules.flatMap((module) => (module.kind === "externalModule" ? module.sources : []));
  const key = ({ name, text }: TextFile) => (compiledSource.test(name) ? text : `${name}\0${text}`);
  const seen = new Set<string>();
  return sources.filter((source) => seen.size < seen.add(key(source)).size);
}

function oneFile(circuit: Circuit, sourceLines: boolean): TextFile {
  const { files, topFile } = printModules(circuit, sourceLines);
  const sources = sourcesOf(circuit).filter(({ name }) => compiledSource.test(name));
  const texts = [...files, ...sources].map(({ text }) => (text.endsWith("\n") ? text : `${text}\n`));
  return { name: nameFiles([topFile])[0]!, text: texts.join("\n") };
}

function manyFiles(circuit: Circuit, sourceLines: boolean): TextFile[] {
  // Sources choose their names first, since one may include another.
  const wanted = [...sourcesOf(circuit), ...printModules(circuit, sourceLines).files];
  const names = nameFiles(wanted.map(({ name }) => name));
  const list = names.filter((name) => compiledSource.test(name)).map((name) => `${name}\n`);
  return [...wanted.map(({ text }, i) => ({ name: names[i]!, text })), { name: fileListName, text: list.join("") }];
}

function lowered(circuit: Circuit, options: VerilogOptions): Circuit {
  return lower(circuit, { ...options, form: "low" });
}

/**
 * Lowers a circuit and writes it as one Verilog-2005 text, followed by the Verilog sources of its black boxes.
 *
 * @throws HdlError for a faulty circuit.
 */
export function emitVerilog(circuit: Circuit, options: VerilogOptions = {}): string {
  return oneFile(lowered(circuit, options), options.sourceLines ?? true).text;
}

/**
 * Lowers a circuit and writes it as a file for each module, the sources of its black boxes, and `filelist.f`.
 *
 * @throws HdlError for a faulty circuit.
 */
export function emitVerilogFiles(circuit: Circuit, options: VerilogOptions = {}): TextFile[] {
  return manyFiles(lowered(circuit, options), options.sourceLines ?? true);
}

/** What each module of a circuit, by its name in the low form, is called in Verilog, and what its signals are. */
export function verilogNames(circuit: Circuit): ReadonlyMap<string, ModuleNames> {
  return new Names(lower(circuit)).modules;
}

/** The Verilog back end, for tools that take any back end. */
export const verilogBackend: Backend = {
  name: "verilog",
  form: "low",
  emit(circuit, { split, report }) {
    try {
      return split ? manyFiles(circuit, true) : [oneFile(circuit, true)];
    } catch (error) {
      if (!(error instanceof HdlError)) throw error;
      for (const diagnostic of error.diagnostics) report(diagnostic);
      return [];
    }
  },
};
