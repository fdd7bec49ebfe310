// The functions, loops and branches of a source file, and the order in which they can run.

import { angleDepth, isMember, startsStatement, type Token } from "./tokens.js";

/** A function, a loop or a branch, from its first token to its last. */
export interface Region {
  readonly kind: "function" | "loop" | "switch" | "branch";
  readonly start: number;
  readonly end: number;
  /** For an `if`, the last token of its `else`. */
  readonly elseEnd?: number;
  parent?: Region;
  /** For a function, its own jumps in order. */
  readonly jumps: Jump[];
}

/** A `return`, a `break` or a `continue`. */
interface Jump {
  readonly index: number;
  readonly leaves: Region;
}

export interface Outline {
  readonly tokens: readonly Token[];
  /** For each token, the innermost region around it. The whole file counts as a function. */
  readonly regions: readonly Region[];
}

/** The index of the last token before a `;`, a closing bracket, the next statement or, if asked, a comma. */
export function expressionEnd(tokens: readonly Token[], start: number, endsAtComma = true): number {
  let i = start;
  for (; i < tokens.length; i = tokens[i]!.partner + 1) {
    const { text, kind } = tokens[i]!;
    if (text === ";" || kind === "close" || (endsAtComma && text === ",")) break;
    if (i > start && startsStatement(tokens, i)) break;
  }
  return i - 1;
}

/** Where the body starts after a keyword, past any parentheses that belong to it. */
function bodyAfter(tokens: readonly Token[], keyword: number): number {
  const next = tokens[keyword + 1];
  return next?.text === "(" && !/^(else|do)$/.test(tokens[keyword]!.text) ? next.partner + 1 : keyword + 1;
}

function statementEnd(tokens: readonly Token[], start: number): number {
  while (/^(if|for|while|switch)$/.test(tokens[start]?.text ?? "")) {
    const end = statementEnd(tokens, bodyAfter(tokens, start));
    if (tokens[start]!.text !== "if" || tokens[end + 1]?.text !== "else") return end;
    start = end + 2;
  }
  if (tokens[start]?.text === "{") return tokens[start]!.partner;
  const end = expressionEnd(tokens, start, false);
  return tokens[end + 1]?.text === ";" ? end + 1 : end;
}

/** The index of the `=>` or `{` after the return type that starts at an index; -1 where the colon was another kind. */
function pastReturnType(tokens: readonly Token[], start: number): number {
  let depth = 0;
  for (let i = start; i < tokens.length; i = tokens[i]!.partner + 1) {
    const { text, kind } = tokens[i]!;
    depth += angleDepth(tokens[i]!);
    if (kind === "close" || /^([;=?]|if|else|for|while|switch|return|function)$/.test(text)) break;
    if (depth > 0) continue;
    if (text === ",") break;
    if (text === "=>" || (text === "{" && !/^[:|&]$/.test(tokens[i - 1]!.text))) return i;
  }
  return -1;
}

/** The index of the token after the parameters that start at an index, and after any return type. */
function pastSignature(tokens: readonly Token[], start: number): number {
  const next = (tokens[start]?.partner ?? -1) + 1;
  return tokens[next]?.text === ":" ? pastReturnType(tokens, next + 1) : next;
}

/** The index of the last token of the function whose parameters start at an index; -1 where none do. */
function functionEnd(tokens: readonly Token[], start: number): number {
  const { text, kind } = tokens[start]!;
  if (text === "(" ? keywordAt(tokens, start - 1) : kind !== "word" || tokens[start + 1]?.text !== "=>") return -1;
  const after = pastSignature(tokens, start);
  const isArrow = tokens[after]?.text === "=>";
  const body = tokens[isArrow ? after + 1 : after];
  return body?.text === "{" ? body.partner : isArrow ? expressionEnd(tokens, after + 1) : -1;
}

const keywords = new Map<string | undefined, Region["kind"]>([
  ["for", "loop"],
  ["while", "loop"],
  ["do", "loop"],
  ["switch", "switch"],
  ["if", "branch"],
  ["else", "branch"],
  ["try", "branch"],
  ["catch", "branch"],
]);

function keywordAt(tokens: readonly Token[], index: number): Region["kind"] | undefined {
  const kind = keywords.get(tokens[index]?.text);
  return kind && !isMember(tokens, index) && tokens[index + 1]?.text !== ":" ? kind : undefined;
}

function regionAt(tokens: readonly Token[], start: number): Region | undefined {
  const kind = keywordAt(tokens, start);
  const end = kind ? statementEnd(tokens, bodyAfter(tokens, start)) : functionEnd(tokens, start);
  if (end < start) return undefined;
  const hasElse = tokens[start]!.text === "if" && tokens[end + 1]?.text === "else";
  return { kind: kind ?? "function", start, end, elseEnd: hasElse ? statementEnd(tokens, end + 2) : end, jumps: [] };
}

/** The innermost region of some kinds, from one outwards, but no further than its function. */
export function nearest(region: Region, ...kinds: Region["kind"][]): Region {
  let found = region;
  while (found.kind !== "function" && !kinds.includes(found.kind)) found = found.parent!;
  return found;
}

const jumpsOutOf = new Map<string, Region["kind"][]>([
  ["return", []],
  ["continue", ["loop"]],
  ["break", ["loop", "switch"]],
]);

export function outlineOf(tokens: readonly Token[]): Outline {
  const regions: Region[] = [];
  let around: Region = { kind: "function", start: -1, end: tokens.length, jumps: [] };
  for (let index = 0; index < tokens.length; index++) {
    while (around.end < index) around = around.parent!;
    const inner = regionAt(tokens, index);
    // In `(x): T => …`, the type reads as the parameter of a second function.
    if (inner && !(tokens[index + 1]?.text === "=>" && index < pastSignature(tokens, around.start))) {
      inner.parent = around;
      around = inner;
    }
    regions.push(around);
    const kinds = jumpsOutOf.get(tokens[index]!.text);
    if (kinds && !isMember(tokens, index)) nearest(around).jumps.push({ index, leaves: nearest(around, ...kinds) });
  }
  return { tokens, regions };
}

export const holds = ({ start, end }: Pick<Region, "start" | "end">, index: number) => start <= index && index <= end;

/** Whether one token may run after another, without a loop going round. */
export function mayFollow({ regions }: Outline, from: number, to: number): boolean {
  if (to <= from) return false;
  for (let region = regions[from]; region; region = region.parent) {
    if (region.end < to && to <= (region.elseEnd ?? -1)) return false;
  }
  for (const { index, leaves } of nearest(regions[from]!).jumps) {
    if (index <= from || index >= to || !holds(leaves, from)) continue;
    if (to > leaves.end) return true;
    if (holds(regions[index]!, from)) return false;
  }
  return true;
}

/** The outermost region of some kinds that holds an index and starts after another. */
export function outermost(outline: Outline, index: number, after: number, ...kinds: Region["kind"][]) {
  let found: Region | undefined;
  for (let region = outline.regions[index]; region && region.start > after; region = region.parent) {
    if (kinds.includes(region.kind)) found = region;
  }
  return found;
}
