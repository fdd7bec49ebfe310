import type { Statement } from "@hdl/ir";
import { excerpt, fail, refuse } from "../errors.js";
import { readPrint, readStop, readVerification } from "./effects.js";
import type { Grammar } from "./grammar.js";
import type { Reader } from "./reader.js";
import { readInferredMemory, readMemory, readMemoryPort, readRegister } from "./state.js";

const unsupported = new Set(
  `propassign propassert object match instchoice force force_initial release release_initial fprintf fflush
   contract domain_define`.split(/\s+/),
);

const declarationKeywords = new Set(["public", "module", "extmodule", "layer", "type"]);

/** What follows the first word of `a.b <= c` or `a is invalid`, where that word may be any keyword. */
const afterSignal = /[ \t]*(?:[.[<]|is[ \t]+invalid\b)/y;

/** Whether the current token is a keyword, rather than a signal of the same name. */
export function startsWithKeyword(reader: Reader): boolean {
  return reader.at("word") && !reader.isFollowedBy(afterSignal);
}

/** Whether the current line starts one of a circuit's own declarations, which ends the module before it. */
export function startsDeclaration(reader: Reader): boolean {
  return declarationKeywords.has(reader.word.text) && startsWithKeyword(reader);
}

/** Reads `a <= b`, `a <- b` or `a is invalid`. */
export function readEarlyConnect({ reader, expressions }: Grammar, line: number, column: number): Statement {
  if (!reader.at("word") && !reader.at("quotedName")) reader.expected("a statement");
  const target = expressions.expression();
  if (reader.acceptKeyword("is")) {
    reader.expectKeyword("invalid");
    return { kind: "invalidate", target, location: reader.locate(line, column) };
  }
  const mode = reader.acceptPair("<=") ? "truncating" : reader.acceptPair("<-") ? "partial" : undefined;
  if (!mode) return reader.expected("`<=`, `<-` or `is invalid`");
  return { kind: "connect", target, value: expressions.expression(), mode, location: reader.locate(line, column) };
}

/** Reads a statement that holds no block, from just after its keyword. */
export function readStatement(grammar: Grammar, keyword: string, line: number, column: number): Statement | undefined {
  const { reader, types, expressions, intrinsics } = grammar;
  switch (keyword) {
    case "node": {
      const name = reader.name();
      reader.expect("=");
      const value = expressions.expression();
      intrinsics.noteNode(name, value);
      return { kind: "node", name, value, location: reader.locate(line, column) };
    }
    case "connect": {
      const target = expressions.expression();
      const value = expressions.expression();
      return { kind: "connect", target, value, mode: "truncating", location: reader.locate(line, column) };
    }
    case "wire": {
      const name = reader.name();
      reader.expect(":");
      return { kind: "wire", name, type: types.type(), location: reader.locate(line, column) };
    }
    case "invalidate":
      return { kind: "invalidate", target: expressions.expression(), location: reader.locate(line, column) };
    case "skip":
      reader.accept("info");
      return undefined;
    case "reg":
    case "regreset":
      return readRegister(grammar, keyword === "regreset", line, column);
    case "inst": {
      const name = reader.name();
      reader.expectKeyword("of");
      return { kind: "instance", name, module: reader.name(), location: reader.locate(line, column) };
    }
    case "printf":
      return readPrint(grammar, line, column);
    case "stop":
      return readStop(grammar, line, column);
    case "assert":
    case "assume":
    case "cover":
      return readVerification(grammar, keyword, line, column);
    case "mem":
      return readMemory(grammar, line, column);
    case "cmem":
    case "smem":
      return readInferredMemory(grammar, keyword === "smem", line, column);
    case "infer":
    case "read":
    case "write":
    case "rdwr":
      return readMemoryPort(grammar, keyword === "rdwr" ? "readWrite" : keyword, line, column);
    case "attach":
      reader.expect("(");
      return { kind: "attach", targets: expressions.list(0), location: reader.locate(line, column) };
    case "define": {
      const target = expressions.expression();
      reader.expect("=");
      return { kind: "define", target, value: expressions.expression(), location: reader.locate(line, column) };
    }
    case "intrinsic":
      reader.expect("(");
      return intrinsics.statement(line, column);
    default:
      return rejectStatement(reader, keyword, line, column);
  }
}

function rejectStatement(reader: Reader, keyword: string, line: number, column: number): never {
  const location = { file: reader.file, line, column };
  if (unsupported.has(keyword)) refuse(`the \`${keyword}\` statement`, location);
  if (keyword === "else") fail("firrtl-indentation", "this `else` lines up with no `when`", location);
  if (keyword === "input" || keyword === "output") {
    fail("firrtl-syntax", "a port must be declared before its module's statements", location);
  }
  if (reader.at("end")) fail("firrtl-syntax", "the file ends in the middle of a statement", location);
  return fail("firrtl-syntax", `${excerpt(keyword)} does not start a statement`, location);
}
