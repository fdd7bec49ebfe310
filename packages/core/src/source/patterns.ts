import type { Path } from "@hdl/ir";
import { angleDepth, endsOperand, isMember, startsStatement, type Token } from "./tokens.js";

/** A variable in a destructuring pattern, or in an array or object that a function returns. */
export interface Slot {
  readonly variable: string;
  /** Where it sits in the pattern; empty where it is the whole of it. */
  readonly path: Path;
}

/** What an `=` stores into. */
export interface Target {
  readonly slots: readonly Slot[];
  /** For `slot[key] =`: the key where it is a literal, and `null` where it is computed. */
  readonly key?: string | null;
  /** The index of its first token, or of the last name in `a.b.c`. */
  readonly start: number;
  /** The index of the `=`, or of the parenthesis of a `push`. */
  readonly sign: number;
}

/** A word or a literal as a name. */
export function nameOf(token: Token): string {
  return token.text.replace(/^["'#]|["']$/g, "");
}

/** The variables of the pattern that starts at an index. */
export function slotsAt(tokens: readonly Token[], start: number, path: Path = []): Slot[] {
  const first = tokens[start];
  if (first?.kind === "word") {
    const after = tokens[start + 1]?.text;
    return after === "(" || (after === "." && path.length > 0) ? [] : [{ variable: nameOf(first), path }];
  }
  if (first?.text !== "[" && first?.text !== "{") return [];
  const slots: Slot[] = [];
  for (let i = start + 1; i < first.partner; i = tokens[i]!.partner + 1) {
    if (i !== start + 1 && tokens[i - 1]!.text !== ",") continue;
    const key = first.text === "[" ? tokens[i]!.position : nameOf(tokens[i]!);
    const value = first.text === "{" && tokens[i + 1]!.text === ":" ? i + 2 : i;
    for (const slot of slotsAt(tokens, value, [...path, key])) slots.push(slot);
  }
  return slots;
}

/** The index of the last token of what an `=` stores into, which a type annotation may follow. */
function targetEnd(tokens: readonly Token[], equals: number): number {
  let end = equals - 1;
  let depth = 0;
  for (let i = equals - 1; i > tokens[equals]!.parent; i--) {
    i = tokens[i]!.partner;
    const { text } = tokens[i]!;
    depth += angleDepth(tokens[i]!);
    if (text === "case" || text === "default") return equals - 1;
    if (text === ";" || text === "=" || (text === "," && depth === 0) || /^(const|let|var)$/.test(text)) break;
    if (text === ":") end = /^[!?]$/.test(tokens[i - 1]?.text ?? "") ? i - 2 : i - 1;
    if (startsStatement(tokens, i)) break;
  }
  return end;
}

/** What the `=` at an index stores into. */
export function targetOf(tokens: readonly Token[], equals: number): Target | undefined {
  let last = targetEnd(tokens, equals);
  let key: Target["key"];
  while (tokens[last]?.text === "!" || (tokens[last]?.text === "]" && endsOperand(tokens, tokens[last]!.partner - 1))) {
    const { partner, text } = tokens[last]!;
    const inner = tokens[partner + 1]!;
    if (text === "]")
      key = key === undefined && partner + 2 === last && inner.kind === "literal" ? nameOf(inner) : null;
    last = partner - 1;
  }
  const slots = last < 0 ? [] : slotsAt(tokens, tokens[last]!.partner);
  if (slots.length === 0) return undefined;
  return { slots, key, start: tokens[last]!.partner, sign: equals };
}

/** Whether the returned expression at an index is a variable, a field of one, or an array or object of variables. */
function isPlain(tokens: readonly Token[], start: number): boolean {
  let i = tokens[start]!.partner + 1;
  while (tokens[i]?.text === "." || tokens[i]?.text === "!" || isMember(tokens, i)) i++;
  return tokens[i]?.text === ";" || tokens[i]?.kind === "close" || tokens[i]?.kind === "word";
}

/** The variables that the `return` at an index gives. */
export function returnedAt(tokens: readonly Token[], index: number): Slot[] {
  return tokens[index + 1] && isPlain(tokens, index + 1) ? slotsAt(tokens, index + 1) : [];
}
