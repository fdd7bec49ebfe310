import { type Circuit, HdlError, type Layer, type Location, type Module } from "@hdl/ir";
import type { AnnotationText } from "../annotations/apply.js";
import { fail, refuse } from "../errors.js";
import { createGrammar, type Grammar } from "./grammar.js";
import { readExternalModule, readLayer, readLines, readModule } from "./modules.js";
import type { Reader } from "./reader.js";

const newestVersion = 7;
const versionNumber = /(\d+)\.\d+\.\d+/y;
const unsupported = new Set(["class", "extclass", "intmodule", "formal", "simulation", "option", "domain"]);

/** A circuit as its text gives it, with the annotations not yet applied. */
export interface ParsedText {
  readonly circuit: Circuit;
  /** The JSON inside `%[…]`, and that of each extension comment. */
  readonly annotations: readonly AnnotationText[];
}

function readVersion(reader: Reader): void {
  if (!reader.acceptKeyword("FIRRTL")) return;
  reader.expectKeyword("version");
  const location = reader.here();
  const [whole, major] = reader.match(versionNumber) ?? reader.expected("a version such as 4.0.0");
  reader.version = Number(major);
  if (reader.version > newestVersion) {
    fail(
      "firrtl-version",
      `FIRRTL ${whole} is newer than version ${newestVersion}, the last that can be read`,
      location,
    );
  }
}

function readInlineAnnotations(reader: Reader): AnnotationText | undefined {
  const { text, start } = reader;
  if (!text.startsWith("%[", start)) return undefined;
  const opening = reader.here();
  let open = 0;
  let inString = false;
  for (let position = start + 1; position < text.length; position++) {
    const character = text[position];
    if (character === "\\") position++;
    else if (character === '"') inString = !inString;
    else if (character === "[" && !inString) open++;
    else if (character === "]" && !inString && --open === 0) {
      reader.jumpOverLines(position + 1);
      return { text: text.slice(start + 2, position), location: { ...opening, column: opening.column + 2 } };
    }
  }
  return fail("firrtl-syntax", "these annotations are not closed before the file ends", opening);
}

function readDeclaration(grammar: Grammar, top: string, modules: Module[], layers: Layer[]): void {
  const { reader, types } = grammar;
  const start = reader.here();
  const isPublic = reader.acceptKeyword("public");
  if (reader.at("word") && unsupported.has(reader.word.text)) refuse(`the \`${reader.word.text}\` declaration`, start);
  if (reader.acceptKeyword("module")) {
    const module = readModule(grammar, start);
    modules.push(isPublic && module.name !== top ? { ...module, public: true } : module);
  } else if (isPublic) reader.expected("`module`");
  else if (reader.acceptKeyword("extmodule")) modules.push(readExternalModule(grammar, start));
  else if (reader.acceptKeyword("layer") || reader.acceptKeyword("declgroup")) layers.push(readLayer(reader, start, 0));
  else if (reader.acceptKeyword("type")) {
    types.alias();
    reader.accept("info");
  } else reader.expected("a module, a layer or a type");
}

function readCircuit(grammar: Grammar): ParsedText {
  const { reader } = grammar;
  readVersion(reader);
  const { line, column } = reader;
  if (!reader.atKeyword("circuit")) reader.expected("`circuit`");
  reader.next();
  const top = reader.name();
  reader.expect(":");
  const inline = readInlineAnnotations(reader);
  const location: Location = reader.locate(line, column);
  reader.expectLineEnd();
  const modules: Module[] = [];
  const layers: Layer[] = [];
  readLines(reader, -1, () => readDeclaration(grammar, top, modules, layers));
  const circuit: Circuit = { kind: "circuit", top, modules, ...(layers.length > 0 && { layers }), location };
  return { circuit, annotations: inline ? [inline, ...reader.extensions] : reader.extensions };
}

/** Reads a whole file. Throws an `HdlError` with every fault found, up to a screenful. */
export function parseText(text: string, file: string): ParsedText {
  const grammar = createGrammar(text, file);
  const { errors } = grammar.reader;
  try {
    const parsed = readCircuit(grammar);
    if (errors.length === 0) return parsed;
  } catch (error) {
    if (!(error instanceof HdlError) || errors.length === 0) throw error;
  } finally {
    // The engine keeps the subject of the last match alive, and this one is the whole file.
    /^/.test("");
  }
  throw new HdlError(errors);
}
