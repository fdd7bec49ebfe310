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
  /** Whether it is a variable that may be assigned again. */
  readonly isMutable?: boolean;
  /** The index of the brace that opens the block around it. */
  readonly block: number;
}

/** A word or a literal as a name. */
export function nameOf(token: Token): string {
  return token.text.replace(/^["'#]|["']$/g, "");
}

/** The variables of the pattern that starts at an index. */
function slotsAt(tokens: readonly Token[], start: number, path: Path = []): Slot[] {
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
    if (text === ":") end = /^[!?]$/.test(tokens[i - 1]!.text) ? i - 2 : i - 1;
    if (startsStatement(tokens, i)) break;
  }
  return end;
}

/** What the `=` at an index stores into. */
export function targetOf(tokens: readonly Token[], equals: number): Target | undefined {
  const block = tokens[equals]!.parent;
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
  return { slots, key, isMutable: key === undefined && tokens[tokens[last]!.partner - 1]?.text !== "const", block };
}

/** Whether the returned expression at an index is a variable, a field of one, or an array or object of variables. */
function isPlain(tokens: readonly Token[], start: number): boolean {
  let i = tokens[start]!.partner + 1;
  while (tokens[i]?.text === "." || tokens[i]?.text === "!" || isMember(tokens, i)) i++;
  return tokens[i]?.text === ";" || tokens[i]?.kind === "close" || tokens[i]?.kind === "word";
}

/** A `return` statement, with the variables that it returns. */
export interface Exit {
  readonly index: number;
  readonly slots: readonly Slot[];
}

/** Whether the brace at an index opens a branch or a loop, rather than a function or an object. */
function opensBranch(tokens: readonly Token[], brace: number): boolean {
  const before = tokens[brace - 1]!;
  const keyword = before.text === ")" ? tokens[before.partner - 1] : before;
  return /^(if|else|for|while|do|switch|try|catch)$/.test(keyword?.text ?? "");
}

/** The `return` statements of a block, in order, those in its branches included. */
export function exitsOf(tokens: readonly Token[], block: number): Exit[] {
  const exits: Exit[] = [];
  for (let i = block + 1; i < (tokens[block]?.partner ?? 0); i++) {
    const { text, partner } = tokens[i]!;
    if (text === "return" && !isMember(tokens, i))
      exits.push({ index: i, slots: isPlain(tokens, i + 1) ? slotsAt(tokens, i + 1) : [] });
    if (partner > i && !(text === "{" && opensBranch(tokens, i))) i = partner;
  }
  return exits;
}

/** The variables that are returned, in the same place, whichever exit after an index is taken. */
export function returnedAfter(exits: readonly Exit[], index: number): Slot[] {
  const [first, ...others] = exits.filter((exit) => exit.index > index);
  const isSame = (a: Slot, b: Slot) => a.variable === b.variable && a.path.join() === b.path.join();
  return (first?.slots ?? []).filter((slot) => others.every(({ slots }) => slots.some((other) => isSame(slot, other))));
}
