// Names, types, expressions and messages as FIRRTL text.

import type { Bound, Expression, MessagePart, Type, Width } from "@hdl/ir";
import { escapeName, escapeString } from "../escapes.js";

const plainName = /^(?!(?:UInt|SInt|flip|is)$)[A-Za-z_]\w*$/;
const placeholders = { decimal: "d", hex: "x", binary: "b", character: "c" };
const probeCalls = { probe: "probe", writableProbe: "rwprobe", readProbe: "read" };

export function printName(name: string): string {
  return plainName.test(name) ? name : `\`${escapeName(name)}\``;
}

export function printString(text: string): string {
  return `"${escapeString(text)}"`;
}

const printWidth = (width: Width) => (width === null ? "" : `<${width}>`);

function printRange(lower: Bound | null, upper: Bound | null): string {
  if (!lower && !upper) return "";
  return `${lower?.closed === false ? "(" : "["}${lower?.value ?? "?"}, ${upper?.value ?? "?"}${upper?.closed === false ? ")" : "]"}`;
}

export function printType(type: Type): string {
  switch (type.kind) {
    case "uint":
      return `UInt${printWidth(type.width)}`;
    case "sint":
      return `SInt${printWidth(type.width)}`;
    case "analog":
      return `Analog${printWidth(type.width)}`;
    case "clock":
      return "Clock";
    case "reset":
      return "Reset";
    case "asyncReset":
      return "AsyncReset";
    case "fixed":
      return `Fixed${printWidth(type.width)}${type.point === null ? "" : `<<${type.point}>>`}`;
    case "interval":
      return `Interval${printRange(type.lower, type.upper)}${type.point === null ? "" : `.${type.point}`}`;
    case "vector":
      return `${printType(type.element)}[${type.length}]`;
    case "bundle": {
      const fields: string[] = [];
      for (const field of type.fields) {
        fields.push(`${field.flipped ? "flip " : ""}${printName(field.name)} : ${printType(field.type)}`);
      }
      return fields.length === 0 ? "{ }" : `{ ${fields.join(", ")} }`;
    }
    case "probe": {
      const layer = type.layer.length === 0 ? "" : `, ${type.layer.map(printName).join(".")}`;
      return `${type.writable ? "RWProbe" : "Probe"}<${printType(type.target)}${layer}>`;
    }
    case "unknown":
      return "?";
  }
}

export function printExpression(expression: Expression): string {
  switch (expression.kind) {
    case "reference":
      return printName(expression.name);
    case "field":
      return `${printExpression(expression.base)}.${printName(expression.name)}`;
    case "index":
      return `${printExpression(expression.base)}[${expression.index}]`;
    case "dynamicIndex":
      return `${printExpression(expression.base)}[${printExpression(expression.index)}]`;
    case "literal": {
      const { value, type } = expression;
      return `${printType(type)}(${value < 0n ? `-0h${(-value).toString(16)}` : `0h${value.toString(16)}`})`;
    }
    case "mux":
      return `mux(${printList([expression.condition, expression.whenTrue, expression.whenFalse])})`;
    case "validIf":
      return `validif(${printList([expression.condition, expression.value])})`;
    case "primitive": {
      const { operation, operands, parameters } = expression;
      return `${operation}(${printList(operands)}${parameters.length === 0 ? "" : `, ${parameters.join(", ")}`})`;
    }
    case "probe":
    case "writableProbe":
    case "readProbe":
      return `${probeCalls[expression.kind]}(${printExpression(expression.base)})`;
  }
}

export function printList(expressions: readonly Expression[]): string {
  let text = "";
  for (const expression of expressions) text += (text === "" ? "" : ", ") + printExpression(expression);
  return text;
}

/** A format string, and after it the values for its placeholders. */
export function printMessage(message: readonly MessagePart[]): string {
  let format = "";
  let text = "";
  let values = "";
  const endText = (beforeBraces: boolean) => {
    const escaped = escapeString(text).replaceAll("%", "%%").replaceAll("{{", "\\{{");
    format += beforeBraces ? escaped.replace(/(?<!\\\{)\{$/, "\\{") : escaped;
    text = "";
  };
  for (const part of message) {
    if (part.kind === "text") {
      text += part.text;
      continue;
    }
    endText(part.kind !== "value");
    if (part.kind === "value") {
      format += `%${part.width ?? ""}${placeholders[part.format]}`;
      values += `, ${printExpression(part.value)}`;
    } else format += part.kind === "time" ? "{{SimulationTime}}" : "{{HierarchicalModuleName}}";
  }
  endText(false);
  return `"${format}"${values}`;
}
