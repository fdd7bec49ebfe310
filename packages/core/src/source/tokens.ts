import jsTokens from "js-tokens";

/** A word, a literal or a sign of a source file, with its place among the brackets. */
export interface Token {
  readonly kind: "word" | "literal" | "sign" | "open" | "close";
  readonly text: string;
  readonly line: number;
  readonly column: number;
  /** The index of the opening bracket around it; -1 for none. */
  readonly parent: number;
  /** How many commas precede it within those brackets. */
  readonly position: number;
  /** For a bracket, the index of its partner. */
  partner: number;
}

const lineBreak = /\r\n|[\n\r\u2028\u2029]/;

function kindOf(type: string, text: string): Token["kind"] | undefined {
  if (type === "IdentifierName" || type === "PrivateIdentifier") return "word";
  if (type === "TemplateHead") return "open";
  if (type === "TemplateTail") return "close";
  if (type === "Punctuator") return "([{".includes(text) ? "open" : ")]}".includes(text) ? "close" : "sign";
  if (type === "TemplateMiddle" || type === "Invalid") return "sign";
  return type.endsWith("Literal") || type === "NoSubstitutionTemplate" ? "literal" : undefined;
}

/** Splits JavaScript or TypeScript into tokens, without its comments and spaces. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  const open = [{ index: -1, commas: 0 }];
  let line = 1;
  let column = 1;
  // To JavaScript, the slash in TypeScript's `a! / b` would start a regular expression.
  for (const { type, value: text } of jsTokens(source.replace(/(?<=[\w\])])!(?= ?\/)/g, " "))) {
    const kind = kindOf(type, text);
    if (kind) {
      const index = tokens.length;
      const partner = kind === "close" && open.length > 1 ? open.pop()!.index : index;
      const around = open.at(-1)!;
      tokens.push({ kind, text, line, column, parent: around.index, position: around.commas, partner });
      tokens[partner]!.partner = index;
      if (kind === "open") open.push({ index, commas: 0 });
      if (text === ",") around.commas++;
    }
    const lines = kind === "word" ? [text] : text.split(lineBreak);
    line += lines.length - 1;
    column = (lines.length > 1 ? 1 : column) + lines.at(-1)!.length;
  }
  return tokens;
}

/** The index of the last token that starts at or before a place; -1 where none does. */
export function tokenAt(tokens: readonly Token[], line: number, column: number): number {
  let low = 0;
  let high = tokens.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const token = tokens[middle]!;
    if (token.line < line || (token.line === line && token.column <= column)) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

const operatorWords = new Set(["as", "satisfies", "in", "of", "instanceof"]);
const prefixWords = new Set(["return", "new", "await", "typeof", "void", "const", "let", "var", "case", "else", "do"]);

/** Whether an expression can end with the token at an index. */
export function endsOperand(tokens: readonly Token[], index: number): boolean {
  const token = tokens[index];
  if (!token) return false;
  if (token.text === "!") return tokens[index - 1]?.line === token.line && endsOperand(tokens, index - 1);
  if (token.kind !== "word") return token.kind === "literal" || token.kind === "close";
  return isMember(tokens, index) || !(operatorWords.has(token.text) || prefixWords.has(token.text));
}

/** Whether the word at an index follows a dot. */
export function isMember(tokens: readonly Token[], index: number): boolean {
  const before = tokens[index - 1]?.text;
  return before === "." || before === "?.";
}

/** Whether a new statement starts at an index, with no semicolon before it. */
export function startsStatement(tokens: readonly Token[], index: number): boolean {
  const token = tokens[index]!;
  return token.kind === "word" && !operatorWords.has(token.text) && endsOperand(tokens, index - 1);
}

/** How a token changes the depth of type arguments. */
export function angleDepth({ text }: Token): number {
  return text === "<" ? 1 : /^>+$/.test(text) ? -text.length : 0;
}

/** From one angle bracket of a list of type arguments, the index of the other; -1 where it is no such list. */
export function acrossTypeArguments(tokens: readonly Token[], index: number, step: 1 | -1): number {
  let depth = 0;
  for (let i = index; tokens[i]?.parent === tokens[index]!.parent && tokens[i]!.text !== ";"; i += step) {
    depth += angleDepth(tokens[i]!);
    if (depth === 0) return i;
    i = tokens[i]!.partner;
  }
  return -1;
}

/** The first sign at or after an index that ends no more than a name or a chain of fields. */
export function operatorFrom(tokens: readonly Token[], index: number): string | undefined {
  let i = index;
  while (tokens[i] && (tokens[i]!.text === "." || tokens[i]!.kind === "word" || tokens[i]!.kind === "close")) i++;
  return tokens[i]?.text;
}
