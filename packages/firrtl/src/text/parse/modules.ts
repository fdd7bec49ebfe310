// The declarations of a circuit. Each function starts after its declaration's keyword.

import type { DefinedModule, ExternalModule, Layer, Location, Parameter, Port } from "@hdl/ir";
import { refuse } from "../errors.js";
import { unescapeString } from "../escapes.js";
import { readBlock } from "./blocks.js";
import type { Grammar } from "./grammar.js";
import { readInteger } from "./literals.js";
import type { Reader } from "./reader.js";
import { startsDeclaration, startsWithKeyword } from "./statements.js";
import { detach } from "./words.js";

const real = /[-+]?\d+(?:\.\d+(?:[eE][-+]?\d+)?|[eE][-+]?\d+)/y;

/** Runs `read` on each line deeper than `outerIndent` for which `belongs` holds, and goes on after a faulty one. */
export function readLines(reader: Reader, outerIndent: number, read: () => void, belongs = () => true): void {
  while (reader.indent > outerIndent && !reader.at("end") && belongs()) {
    const { indent } = reader;
    reader.begin();
    try {
      read();
      reader.expectLineEnd();
    } catch (error) {
      reader.recover(error, indent);
    }
  }
}

function readHeading({ reader, types, intrinsics }: Grammar, start: Location) {
  const ownIndent = reader.statementIndent;
  const name = reader.name();
  // Every layer is enabled, so a module's own list of them changes nothing.
  while (reader.acceptKeyword("enablelayer") || reader.acceptKeyword("knownlayer")) {
    do types.layerPath();
    while (reader.at("word") && !reader.atKeyword("enablelayer") && !reader.atKeyword("knownlayer"));
  }
  reader.expect(":");
  const location = reader.locate(start.line, start.column);
  reader.expectLineEnd();
  intrinsics.startModule();

  const ports: Port[] = [];
  const atPort = () => (reader.atKeyword("input") || reader.atKeyword("output")) && startsWithKeyword(reader);
  const readPort = () => {
    const { line, column } = reader;
    const direction = reader.atKeyword("input") ? "input" : "output";
    reader.next();
    const name = reader.name();
    reader.expect(":");
    const type = types.type();
    if (reader.atKeyword("domains") && reader.indent < 0) refuse("a port's list of domains", reader.here());
    ports.push({ name, direction, type, location: reader.locate(line, column) });
  };
  // The specification has a module whose ports and statements line up with its heading.
  const indent = reader.indent === ownIndent && atPort() ? ownIndent - 1 : ownIndent;
  readLines(reader, indent, readPort, atPort);
  return { indent, name, ports, location };
}

export function readModule(grammar: Grammar, start: Location): DefinedModule {
  const { indent, name, ports, location } = readHeading(grammar, start);
  return { kind: "module", name, ports, body: readBlock(grammar, indent, 0), location };
}

function readParameter(reader: Reader): Parameter {
  const name = reader.name();
  reader.expect("=");
  if (reader.at("string")) return { kind: "string", name, value: unescapeString(reader.writtenString()) };
  const { text } = reader.word;
  if (reader.accept("rawString")) return { kind: "raw", name, value: text.replace(/\\(['\\])/g, "$1") };
  const value = reader.match(real)?.[0];
  if (value === undefined) return { kind: "integer", name, value: readInteger(reader) };
  return { kind: "real", name, value: detach(value) };
}

export function readExternalModule(grammar: Grammar, start: Location): ExternalModule {
  const { reader } = grammar;
  const { indent, name, ports, location } = readHeading(grammar, start);
  let verilogName = name;
  const parameters: Parameter[] = [];
  const readSetting = () => {
    if (reader.atKeyword("ref")) refuse("an external module's `ref` statement", reader.here());
    if (reader.choice(["defname", "parameter"]) === "parameter") parameters.push(readParameter(reader));
    else {
      reader.expect("=");
      verilogName = reader.name();
    }
    reader.accept("info");
  };
  readLines(reader, indent, readSetting, () => !startsDeclaration(reader));
  return { kind: "externalModule", name, ports, verilogName, parameters, sources: [], location };
}

export function readLayer(reader: Reader, start: Location, depth: number): Layer {
  const indent = reader.statementIndent;
  reader.checkNesting("layer", depth);
  const name = reader.name();
  const convention = reader.choice(["bind", "inline"]);
  const directory = reader.at("string") && { directory: unescapeString(reader.writtenString()) };
  reader.expect(":");
  const location = reader.locate(start.line, start.column);
  const layers: Layer[] = [];
  readLines(reader, indent, () => {
    const inner = reader.here();
    if (!reader.acceptKeyword("declgroup")) reader.expectKeyword("layer");
    layers.push(readLayer(reader, inner, depth + 1));
  });
  return { name, convention, ...directory, layers, location };
}
