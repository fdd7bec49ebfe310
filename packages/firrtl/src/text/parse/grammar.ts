import { ExpressionReader } from "./expressions.js";
import { IntrinsicReader } from "./intrinsics.js";
import { Reader } from "./reader.js";
import { TypeReader } from "./types.js";

/** The readers of the parts of a statement, all at the same place in one text. */
export interface Grammar {
  readonly reader: Reader;
  readonly types: TypeReader;
  readonly expressions: ExpressionReader;
  readonly intrinsics: IntrinsicReader;
}

export function createGrammar(text: string, file: string): Grammar {
  const reader = new Reader(text, file);
  const types = new TypeReader(reader);
  const expressions = new ExpressionReader(reader, types);
  return { reader, types, expressions, intrinsics: new IntrinsicReader(reader, types, expressions) };
}
