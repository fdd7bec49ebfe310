// What the source says about a call: where it is, and where its result goes.

import type { Location } from "@hdl/ir";
import { host } from "#host";
import { assignAround, type Binding, bindingOf, calleeAt, isGetter } from "./binding.js";
import { type Exit, exitsOf, returnedAfter, type Slot } from "./patterns.js";
import { operatorFrom, type Token, tokenAt, tokenize } from "./tokens.js";

export interface CallSource {
  /** For the engine, the function's name. For other code, the token at the place of the call. */
  readonly word: string;
  readonly isGetter?: boolean;
  /** The operator at or just after the place, where a source map has only its operand. */
  readonly operator?: string;
  readonly location?: Location;
  /** The place of the `assign` that the result goes straight into. */
  readonly assignedAt?: Location;
  readonly binding: Binding;
  /** The variables that the block around the call is sure to return. */
  readonly returned: readonly Slot[];
}

interface SourceFile {
  readonly text: string;
  readonly tokens: readonly Token[];
  /** By the block that holds them. */
  readonly exits: Map<number, Exit[]>;
}

/** The files that have been read, by path. */
export type SourceFiles = Map<string, SourceFile>;

/** A source file's text, where it can be read. */
export function readSource(file: string): string | undefined {
  try {
    return host && new TextDecoder().decode(host.read(file));
  } catch {
    return undefined;
  }
}

/** The absolute path of a file that a stack trace names, where it is one. */
export function pathOf(file: string): string | undefined {
  return /^(file:|\/|[A-Za-z]:[\\/])/.test(file) ? host!.absolute(file.replace(/\?[^/\\]*$/, "")) : undefined;
}

/** A call of which only a word is known. */
export function bareCall(word: string, location?: Location): CallSource {
  return { word, location, binding: {}, returned: [] };
}

/** Reads the call at the place that a line of a printed stack trace gives. */
export function readCall(printed: string, files: SourceFiles): CallSource {
  const place = /((?:file:\/\/|(?<=[ (])\/|(?<=[ (])[A-Za-z]:[\\/]).*):(\d+):(\d+)\)?$/.exec(printed);
  const path = place && pathOf(place[1]!);
  if (!place || !path) return bareCall("");
  let file = files.get(path);
  if (!file) {
    const text = readSource(path) ?? "";
    file = { text, tokens: tokenize(text), exits: new Map() };
    files.set(path, file);
  }
  const { text, tokens, exits } = file;
  const location = { file: host!.relative(path), line: Number(place[2]), column: Number(place[3]) };
  const index = tokenAt(tokens, location.line, location.column);
  // Hosts differ in whether a call is at its name or its parenthesis.
  const callee = index < 0 ? index : calleeAt(tokens, index);
  const token = tokens[callee];
  if (!token) return bareCall("", location);
  const binding = bindingOf(tokens, callee);
  const block = typeof binding.target === "object" ? binding.target.block : -1;
  if (!exits.has(block)) exits.set(block, exitsOf(tokens, block));
  // The source is not enumerable, so that printing or comparing a circuit leaves it out.
  const locate = ({ line, column }: Token) =>
    Object.defineProperty({ ...location, line, column }, "source", { value: text });
  const assign = assignAround(tokens, callee);
  return {
    word: token.text,
    isGetter: isGetter(tokens, callee),
    operator: operatorFrom(tokens, index),
    location: locate(token),
    assignedAt: assign && locate(assign),
    binding,
    returned: returnedAfter(exits.get(block)!, callee),
  };
}
