// Prints values. Parentheses go wherever two different operators meet, so no reader needs the precedence table.

import type { Binary, Value } from "../syntax/expressions.js";
import { printNumber } from "./literals.js";

export const lineLength = 120;

const chains = new Set(["&", "|", "^", "*", "+", "-"]);
const associative = new Set(["&", "|", "^"]);
const comparisons = new Set(["==", "!=", "<", "<=", ">", ">="]);
const logical: Readonly<Record<string, string>> = { "&": "&&", "|": "||" };

/** Marks a space at which a line may break. The character after it counts the brackets around it. */
const soft = "\u0001";

function gap(depth: number): string {
  return soft + String.fromCharCode(depth + 2);
}

/** Whether a value is a signed operation with a signed result, which must be shielded from its neighbours. */
function leaksSign(value: Value): boolean {
  return value.kind === "binary" && value.signed && !comparisons.has(value.operator);
}

function isClosed(value: Value): boolean {
  if (value.kind === "unary") return value.operator === "~";
  return value.kind === "binary" ? leaksSign(value) : value.kind !== "choice";
}

export class ValuePrinter {
  readonly #names: readonly string[];

  constructor(names: readonly string[]) {
    this.#names = names;
  }

  /** The whole right side of an assignment, which has no neighbour to shield. */
  assigned(value: Value): string {
    return value.kind === "binary" ? this.#binary(value, 0, false) : this.value(value);
  }

  /** The test of an `if`, with `!`, `&&` and `||`. */
  test(value: Value): string {
    return this.value(value, 0, true);
  }

  value(value: Value, depth = 0, isTest = false): string {
    switch (value.kind) {
      case "part": {
        const { net, low, width } = value;
        const name = this.#names[net.id]!;
        return width === net.width ? name : width === 1 ? `${name}[${low}]` : `${name}[${low + width - 1}:${low}]`;
      }
      case "constant":
        return value.label ? this.#names[value.label.id]! : printNumber(value.value, value.width);
      case "element":
        return `${this.#names[value.net.id]}[${this.value(value.index, depth + 1)}]`;
      case "unary": {
        const { operator, operand } = value;
        const negatesTest = isTest && operator === "~";
        const text = this.value(operand, depth + 1, negatesTest);
        return (negatesTest ? "!" : operator) + (isClosed(operand) && operand.kind !== "unary" ? text : `(${text})`);
      }
      case "binary":
        return leaksSign(value)
          ? `$unsigned(${this.#binary(value, depth + 1, false)})`
          : this.#binary(value, depth, isTest);
      case "choice": {
        const { test, whenTrue, whenFalse } = value;
        const arm = (arm: Value) =>
          arm.kind === "choice" ? `(${this.value(arm, depth + 2)})` : this.value(arm, depth + 2);
        const rest = whenFalse.kind === "choice" ? this.value(whenFalse, depth) : arm(whenFalse);
        return `${arm(test)}${gap(depth + 1)}? ${arm(whenTrue)}${gap(depth)}: ${rest}`;
      }
      case "concatenation":
        return `{${this.#list(value.parts, depth + 1)}}`;
      case "repetition":
        return `{${value.width / value.operand.width}{${this.value(value.operand, depth + 1)}}}`;
      case "call":
        return `${this.#names[value.net.id]}(${this.#list(value.operands, depth + 1)})`;
    }
  }

  signed(value: Value, depth = 0): string {
    if (value.kind !== "constant" || value.width > 64 || value.width === 1)
      return `$signed(${this.value(value, depth + 1)})`;
    const number = BigInt.asIntN(value.width, value.value);
    return number < 0n ? `-${value.width}'sd${-number}` : `${value.width}'sd${number}`;
  }

  /** Joins texts with commas, at which lines may break. */
  commas(texts: readonly string[], depth = 0): string {
    return texts.join(`,${gap(depth)}`);
  }

  #list(values: readonly Value[], depth: number): string {
    return this.commas(
      values.map((value) => this.value(value, depth + 1)),
      depth,
    );
  }

  #binary({ operator, left, right, signed }: Binary, depth: number, isTest: boolean): string {
    const word = isTest ? logical[operator] : undefined;
    const side = (operand: Value, continues: boolean) => {
      if (isClosed(operand)) return this.value(operand, depth + 1, word !== undefined);
      const inner = operand.kind === "binary" ? operand.operator : "";
      if (continues && inner === operator) return this.value(operand, depth, word !== undefined);
      const text = this.value(operand, depth + 1, word !== undefined);
      return word && comparisons.has(inner) ? text : `(${text})`;
    };
    const first = signed ? this.signed(left, depth) : side(left, chains.has(operator));
    const second = signed && operator !== ">>>" ? this.signed(right, depth) : side(right, associative.has(operator));
    return `${first}${gap(depth)}${word ?? operator} ${second}`;
  }
}

function flatten(text: string): string {
  return text.includes(soft) ? text.replace(softGaps, " ") : text;
}

const softGaps = new RegExp(`${soft}.`, "gs");

/** Lays out a statement in lines, breaking at the outermost gaps first. */
export function wrap(indent: string, text: string): string {
  const flat = flatten(text);
  if (indent.length + flat.length <= lineLength || flat.length === text.length) return indent + flat;
  let outermost = Number.POSITIVE_INFINITY;
  for (let at = text.indexOf(soft); at >= 0; at = text.indexOf(soft, at + 2)) {
    outermost = Math.min(outermost, text.charCodeAt(at + 1));
  }
  const pieces = text.split(soft + String.fromCharCode(outermost));
  const lines: string[] = [];
  const hanging = `${indent}  `;
  let line = "";
  for (const piece of pieces) {
    const laidOut = flatten(piece);
    // The arms of a chain of choices read best one to a line.
    if (line && !laidOut.startsWith(":") && !line.includes("\n") && line.length + laidOut.length < lineLength)
      line += ` ${laidOut}`;
    else {
      if (line) lines.push(line);
      line = wrap(line ? hanging : indent, piece);
    }
  }
  lines.push(line);
  return lines.join("\n");
}
