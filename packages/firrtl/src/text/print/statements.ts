import type { Located, Memory, Statement, Verification } from "@hdl/ir";
import { isGeneratorFile } from "../../support/generator-files.js";
import { escapeInfo } from "../escapes.js";
import { printExpression, printList, printMessage, printName, printString, printType } from "./expressions.js";

const portDirections = { read: "read", write: "write", readWrite: "rdwr", infer: "infer" };

/** The ` @[…]` that points at the generator's source. It never holds an absolute path. */
export function printInfo({ location }: Located): string {
  if (!location) return "";
  const { file, line, column, info } = location;
  if (info !== undefined) return ` @[${escapeInfo(info)}]`;
  if (!isGeneratorFile(file)) return "";
  const shown = /^([\\/]|\w+:)/.test(file) ? file.split(/[\\/]/).at(-1)! : file;
  return ` @[${escapeInfo(shown)} ${line}:${column}]`;
}

function memoryFields(memory: Memory): string[] {
  return [
    `data-type => ${printType(memory.type)}`,
    `depth => ${memory.depth}`,
    `read-latency => ${memory.readLatency}`,
    `write-latency => ${memory.writeLatency}`,
    `read-under-write => ${memory.readUnderWrite}`,
    ...memory.readers.map((name) => `reader => ${printName(name)}`),
    ...memory.writers.map((name) => `writer => ${printName(name)}`),
    ...memory.readWriters.map((name) => `readwriter => ${printName(name)}`),
  ];
}

function verificationMessage({ kind, message }: Verification): string {
  const isComment = kind === "cover" && message.every((part) => part.kind !== "value");
  return isComment
    ? printString(message.map((part) => ("text" in part ? part.text : "")).join(""))
    : printMessage(message);
}

const printLabel = ({ label }: { readonly label?: string }) => (label === undefined ? "" : ` : ${printName(label)}`);

/** A statement's first line, without its indentation and source information. */
function heading(statement: Exclude<Statement, { kind: "when" }>): string {
  switch (statement.kind) {
    case "wire":
      return `wire ${printName(statement.name)} : ${printType(statement.type)}`;
    case "node":
      return `node ${printName(statement.name)} = ${printExpression(statement.value)}`;
    case "register": {
      const { name, type, clock, reset } = statement;
      const signals = printList(reset ? [clock, reset.signal, reset.value] : [clock]);
      return `${reset ? "regreset" : "reg"} ${printName(name)} : ${printType(type)}, ${signals}`;
    }
    case "instance":
      return `inst ${printName(statement.name)} of ${printName(statement.module)}`;
    case "memory":
      return `mem ${printName(statement.name)} :`;
    case "inferredMemory": {
      const { name, type, depth, syncRead, readUnderWrite } = statement;
      const collision = readUnderWrite === "undefined" ? "" : `, ${readUnderWrite}`;
      return `${syncRead ? "smem" : "cmem"} ${printName(name)} : ${printType(type)}[${depth}]${collision}`;
    }
    case "memoryPort": {
      const { direction, name, memory, address, clock } = statement;
      const word = `${printName(memory)}[${printExpression(address)}]`;
      return `${portDirections[direction]} mport ${printName(name)} = ${word}, ${printExpression(clock)}`;
    }
    case "connect": {
      const { target, value, mode } = statement;
      if (mode === "partial") return `${printExpression(target)} <- ${printExpression(value)}`;
      return `connect ${printExpression(target)}, ${printExpression(value)}`;
    }
    case "invalidate":
      return `invalidate ${printExpression(statement.target)}`;
    case "attach":
      return `attach(${printList(statement.targets)})`;
    case "define":
      return `define ${printExpression(statement.target)} = ${printExpression(statement.value)}`;
    case "layerBlock":
      return `layerblock ${printName(statement.layer)} :`;
    case "print": {
      const { clock, enable, message } = statement;
      return `printf(${printList([clock, enable])}, ${printMessage(message)})${printLabel(statement)}`;
    }
    case "stop":
      return `stop(${printList([statement.clock, statement.enable])}, ${statement.code})${printLabel(statement)}`;
    case "assert":
    case "assume":
    case "cover": {
      const { kind, clock, predicate, enable } = statement;
      return `${kind}(${printList([clock, predicate, enable])}, ${verificationMessage(statement)})${printLabel(statement)}`;
    }
  }
}

/** Adds the lines of a block. */
export function printBlock(block: readonly Statement[], indent: string, lines: string[]): void {
  const inner = `${indent}  `;
  if (block.length === 0) lines.push(`${indent}skip`);
  for (const statement of block) {
    if (statement.kind !== "when") {
      lines.push(indent + heading(statement) + printInfo(statement));
      if (statement.kind === "memory") for (const field of memoryFields(statement)) lines.push(inner + field);
      if (statement.kind === "layerBlock") printBlock(statement.body, inner, lines);
      continue;
    }
    let keyword = "when";
    for (const arm of statement.arms) {
      const info = printInfo(arm.location ? arm : statement);
      lines.push(`${indent}${keyword} ${printExpression(arm.condition)} :${info}`);
      printBlock(arm.body, inner, lines);
      keyword = "else when";
    }
    if (statement.otherwise.length === 0) continue;
    lines.push(`${indent}else :`);
    printBlock(statement.otherwise, inner, lines);
  }
}
