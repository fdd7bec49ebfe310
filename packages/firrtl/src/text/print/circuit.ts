import type { Circuit, Layer, Module, Parameter } from "@hdl/ir";
import { extensionMark } from "../parse/scanner.js";
import type { Annotations } from "./annotations.js";
import { printName, printString, printType } from "./expressions.js";
import { printBlock, printInfo } from "./statements.js";

const version = "6.0.0";

function printLayer(layer: Layer, indent: string, lines: string[]): void {
  const directory = layer.directory === undefined ? "" : `, ${printString(layer.directory)}`;
  lines.push(`${indent}layer ${printName(layer.name)}, ${layer.convention}${directory} :${printInfo(layer)}`);
  for (const inner of layer.layers) printLayer(inner, `${indent}  `, lines);
}

function printParameter(parameter: Parameter): string {
  switch (parameter.kind) {
    case "integer":
      return String(parameter.value);
    case "real":
      // FIRRTL knows a real by its point.
      return parameter.value.replace(/^([-+]?\d+)(?=$|[eE])/, "$1.0");
    case "string":
      return printString(parameter.value);
    case "raw":
      return `'${parameter.value.replace(/'|\\(?=['\\]|$)/g, "\\$&").replace(/[\r\n]+/g, " ")}'`;
  }
}

function printModule(module: Module, top: string): string {
  const isPublic = module.kind === "module" && (module.public || module.name === top);
  const keyword = module.kind === "externalModule" ? "extmodule" : isPublic ? "public module" : "module";
  const lines = [`  ${keyword} ${printName(module.name)} :${printInfo(module)}`];
  for (const port of module.ports) {
    lines.push(`    ${port.direction} ${printName(port.name)} : ${printType(port.type)}${printInfo(port)}`);
  }
  if (module.kind === "module") {
    if (module.ports.length > 0) lines.push("");
    printBlock(module.body, "    ", lines);
  } else {
    lines.push(`    defname = ${printName(module.verilogName)}`);
    for (const parameter of module.parameters) {
      lines.push(`    parameter ${printName(parameter.name)} = ${printParameter(parameter)}`);
    }
  }
  return lines.join("\n");
}

export function printCircuit(circuit: Circuit, { inline, comments }: Annotations): string {
  const json = inline.length === 0 ? "" : ` %[[\n  ${inline.join(",\n  ")}\n]]`;
  const heading = [`FIRRTL version ${version}`, `circuit ${printName(circuit.top)} :${json}${printInfo(circuit)}`];
  for (const layer of circuit.layers ?? []) printLayer(layer, "  ", heading);
  const sections = circuit.modules.map((module) => printModule(module, circuit.top));
  if (comments.length > 0) sections.push(comments.map((comment) => extensionMark + comment).join("\n"));
  return `${heading.join("\n")}\n${sections.join("\n\n")}\n`;
}
