import type { Expression, Path, Type } from "@hdl/ir";
import { printType } from "../text/print/expressions.js";

const fieldsShown = 8;

/** A path as it is written after a name, such as `.bits[2]`. A negative index stands for every element. */
export function pathText(path: Path): string {
  return path.map((step) => (typeof step === "string" ? `.${step}` : `[${step < 0 ? "*" : step}]`)).join("");
}

/** A signal as it is written, or `undefined` for a computed value. */
export function signalText(expression: Expression): string | undefined {
  switch (expression.kind) {
    case "reference":
      return expression.name;
    case "field":
    case "index":
    case "dynamicIndex": {
      const base = signalText(expression.base);
      if (base === undefined) return undefined;
      if (expression.kind === "dynamicIndex") return `${base}[${signalText(expression.index) ?? "…"}]`;
      return base + pathText([expression.kind === "field" ? expression.name : expression.index]);
    }
    default:
      return undefined;
  }
}

/** Names a value, or a part of it, in a sentence. */
export function describe(expression: Expression, path: Path = []): string {
  const signal = signalText(expression);
  if (signal !== undefined) return `\`${signal}${pathText(path)}\``;
  if (expression.kind === "literal") return `the constant ${expression.value}`;
  const result = `the result of \`${expression.kind === "primitive" ? operationName(expression.operation) : expression.kind}\``;
  return path.length > 0 ? `\`${pathText(path)}\` of ${result}` : result;
}

/** An operation's name as its user wrote it. */
export function operationName(operation: string): string {
  return operation === "legacyShr" ? "shr" : operation;
}

/** A type in short: a bundle shows only the names of its first fields. */
export function typeText(type: Type): string {
  switch (type.kind) {
    case "vector":
      return `${typeText(type.element)}[${type.length}]`;
    case "bundle": {
      const names = type.fields.slice(0, fieldsShown).map(({ name, flipped }) => (flipped ? `flip ${name}` : name));
      return `{${names.join(", ")}${type.fields.length > fieldsShown ? ", …" : ""}}`;
    }
    case "probe":
      return `${type.writable ? "RWProbe" : "Probe"}<${typeText(type.target)}>`;
    default:
      return printType(type);
  }
}
