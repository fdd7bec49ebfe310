// Names what no variable keeps after what it computes, such as `_y_eq_0`, so that no edit elsewhere renames it.

import type * as ir from "@hdl/ir";
import type { Declared } from "../builder/model.js";

const unspoken = new Set(["asUInt", "asSInt", "asClock", "asAsyncReset", "tail", "pad"]);

/** What an expression computes, in words joined by `_`. */
function wordsOf(expression: ir.Expression): string {
  switch (expression.kind) {
    case "reference":
      return expression.name[0] === "_" ? expression.name.slice(1) : expression.name;
    case "literal":
      return expression.value > 0xffn
        ? `h${expression.value.toString(16)}`
        : String(expression.value).replace("-", "m");
    case "field":
      return `${wordsOf(expression.base)}_${expression.name}`;
    case "index":
      return `${wordsOf(expression.base)}_${expression.index}`;
    case "dynamicIndex":
      return `${wordsOf(expression.base)}_at_${wordsOf(expression.index)}`;
    case "mux":
      return ["mux", ...[expression.condition, expression.whenTrue, expression.whenFalse].map(wordsOf)].join("_");
    case "primitive": {
      const { operation, operands, parameters } = expression;
      const first = wordsOf(operands[0]!);
      if (unspoken.has(operation) && operands[0]!.kind === "primitive") return first;
      let words = `${first}_${operation}`;
      for (let i = 1; i < operands.length; i++) words += `_${wordsOf(operands[i]!)}`;
      return parameters.length > 0 ? `${words}_${parameters.join("_")}` : words;
    }
    default:
      return "";
  }
}

/** The first signal that an expression reads. */
function subjectOf(expression: ir.Expression): ir.Expression {
  if (expression.kind === "mux") return subjectOf(expression.condition);
  if (expression.kind !== "primitive") return expression;
  return subjectOf(expression.operands.find(({ kind }) => kind !== "literal") ?? expression.operands[0]!);
}

function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36).slice(-4);
}

const longestWords = 32;

/** What an expression computes; or, where that is long, its subject, the call that made it and a hash of the whole. */
function describe(expression: ir.Expression, call = ""): string {
  const words = wordsOf(expression);
  if (words.length <= longestWords) return words;
  const subject = /^.{0,16}(?=_|$)|^.{16}/s.exec(wordsOf(subjectOf(expression)))![0];
  return [subject, ...(/^\w+$/.test(call) ? [call] : []), hashOf(words)].join("_");
}

/** The name of a declaration that has none in the source. Those that it is made from must have theirs. */
export function fallbackName({ fallback, madeFrom, site }: Declared): string {
  if (!madeFrom) return fallback;
  const getter = site.variable?.getter;
  const subject = getter ? subjectOf(madeFrom) : undefined;
  if (subject?.kind === "field") return `_${wordsOf(subject.base)}_${getter}`;
  if (fallback === "_") return `_${describe(madeFrom, site.call)}`;
  const words = describe(madeFrom);
  return fallback[0] === "_" ? `_${words}${fallback}` : `${/^\d/.test(words) ? "_" : ""}${words}_${fallback}`;
}
