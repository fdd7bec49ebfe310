import type { Path } from "@hdl/ir";
import { nameOf, type Target, targetOf } from "./patterns.js";
import { acrossTypeArguments, angleDepth, endsOperand, isMember, startsStatement, type Token } from "./tokens.js";

/** Where the source puts the result of a call. */
export interface Binding {
  /** What the statement around the call stores into, or that it returns. */
  readonly target?: Target | "return";
  /** The result's place in what is stored. Absent where the result only feeds another call. */
  readonly path?: Path;
}

/** Whether the name at an index is read as a property, not called. */
export function isGetter(tokens: readonly Token[], callee: number): boolean {
  return isMember(tokens, callee) && callEnd(tokens, callee) === callee;
}

/** The index of the name that is called, given the token that a stack frame points at. */
export function calleeAt(tokens: readonly Token[], index: number): number {
  const { text, kind } = tokens[index]!;
  // A computed call, `a[name](b)`, has no name, so its parenthesis stands for it.
  if (tokens[index + 1] && (text === "new" || (kind === "close" && tokens[index + 1]!.text === "("))) return index + 1;
  // A source map may put the call in `(() => { … })()` at the end of the function's body.
  if (kind === "close" && tokens[index + 1]?.text === ")" && tokens[index + 2]?.text === "(") return index + 2;
  if (text !== "(" || index === 0) return index;
  const before = angleDepth(tokens[index - 1]!) < 0 ? acrossTypeArguments(tokens, index - 1, -1) - 1 : index - 1;
  return tokens[before]?.kind === "word" ? before : index;
}

const opensCall = (token: Token | undefined) => token?.text === "(" || token?.text[0] === "`";

/** The index of the last token of a call, or of the name of a getter. */
function callEnd(tokens: readonly Token[], callee: number): number {
  if (tokens[callee]!.text === "(") return tokens[callee]!.partner;
  const next = tokens[callee + 1]?.text === "<" ? acrossTypeArguments(tokens, callee + 1, 1) + 1 : callee + 1;
  return next > 0 && opensCall(tokens[next]) ? tokens[next]!.partner : callee;
}

/** Where a call's result goes straight into `.assign(…)`, that method's name. */
export function assignAround(tokens: readonly Token[], callee: number): Token | undefined {
  const close = tokens[callEnd(tokens, callee) + 1];
  const method = close?.text === ")" && close.partner === tokens[callee]!.parent ? close.partner - 1 : -1;
  return tokens[method]?.text === "assign" && isMember(tokens, method) ? tokens[method] : undefined;
}

/** Whether a method is called on the expression that ends at an index, or on a part of it. */
function feedsCall(tokens: readonly Token[], end: number): boolean {
  for (let i = end + 1; i < tokens.length; i = tokens[i]!.partner + 1) {
    if (isMember(tokens, i) && callEnd(tokens, i) !== i) return true;
    if (!isMember(tokens, i) && !/^(\.|\?\.|!|\[)$/.test(tokens[i]!.text)) break;
  }
  return false;
}

/** The index of the token before the expression that includes an index. */
function beforeExpression(tokens: readonly Token[], index: number): number {
  const { parent } = tokens[index]!;
  for (let i = index; i - 1 > parent; i = tokens[i - 1]!.partner) {
    const { text } = tokens[i - 1]!;
    const isKey = text === ":" && tokens[parent]?.text === "{" && (i - 3 === parent || tokens[i - 3]?.text === ",");
    if (isKey || /^(=>?|\?\?=|\|\|=|[,;]|return)$/.test(text) || startsStatement(tokens, i)) return i - 1;
  }
  return parent;
}

/** Reads where the result of the call at an index goes. */
export function bindingOf(tokens: readonly Token[], callee: number): Binding {
  let path: Path | undefined = [];
  let start = Math.min(callee, tokens[callee]!.partner);
  let end = callEnd(tokens, callee);
  for (;;) {
    if (feedsCall(tokens, end)) path = undefined;
    const before = beforeExpression(tokens, start);
    const text = tokens[before]?.text;
    if (text === "=" || text === "??=" || text === "||=") return { target: targetOf(tokens, before), path };
    if (text === "=>" || text === "return") return { target: "return", path };
    const { parent, position } = tokens[start]!;
    const bracket = tokens[parent];
    if (!bracket || (bracket.text === "{" && text !== ":")) return {};
    if (tokens[parent - 1]?.text === "push" && isMember(tokens, parent - 1) && tokens[parent - 3]?.kind === "word") {
      const slots = [{ variable: nameOf(tokens[parent - 3]!), path: [] }];
      return { target: { slots, key: null, start: parent - 3, sign: parent }, path };
    }
    const isArgument = endsOperand(tokens, parent - 1) || calleeAt(tokens, parent) !== parent;
    if (bracket.text === "{") path &&= [nameOf(tokens[before - 1]!), ...path];
    else if ((isArgument && tokens[parent - 1]?.text !== "return") || bracket.text[0] === "`") path = undefined;
    else if (bracket.text === "[") path &&= [position, ...path];
    start = parent;
    end = bracket.partner;
  }
}
