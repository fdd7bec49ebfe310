// What the source says about a call: where it is, and where its result goes.

import type { Location } from "@hdl/ir";
import { host } from "#host";
import { assignAround, type Binding, bindingOf, calleeAt, isGetter } from "./binding.js";
import { operatorFrom, type Token, tokenAt, tokenize } from "./tokens.js";
import { type Fate, Variables } from "./variables.js";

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
  /** What becomes of the result in each variable of the binding's target. */
  readonly fates: readonly Fate[];
}

interface SourceFile {
  readonly text: string;
  readonly tokens: readonly Token[];
  readonly variables: Variables;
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
  return { word, location, binding: {}, fates: [] };
}

/** Reads the call at the place that a line of a printed stack trace gives. */
export function readCall(printed: string, files: SourceFiles): CallSource {
  const place = /((?:file:\/\/|(?<=[ (])\/|(?<=[ (])[A-Za-z]:[\\/]).*):(\d+):(\d+)\)?$/.exec(printed);
  const path = place && pathOf(place[1]!);
  if (!place || !path) return bareCall("");
  let file = files.get(path);
  if (!file) {
    const text = readSource(path) ?? "";
    const tokens = tokenize(text);
    file = { text, tokens, variables: new Variables(tokens) };
    files.set(path, file);
  }
  const { text, tokens, variables } = file;
  const location = { file: host!.relative(path), line: Number(place[2]), column: Number(place[3]) };
  const index = tokenAt(tokens, location.line, location.column);
  // Hosts differ in whether a call is at its name or its parenthesis.
  const callee = index < 0 ? index : calleeAt(tokens, index);
  const token = tokens[callee];
  if (!token) return bareCall("", location);
  const binding = bindingOf(tokens, callee);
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
    fates: typeof binding.target === "object" ? variables.fatesOf(binding.target) : [],
  };
}
