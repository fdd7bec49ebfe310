// Statements that act at a clock edge. Each function starts after its statement's keyword.

import type { Print, Stop, Verification } from "@hdl/ir";
import type { Grammar } from "./grammar.js";
import { formatMessage, plainMessage } from "./messages.js";
import type { Reader } from "./reader.js";

const largestExitCode = 2 ** 31 - 1;

function readEnding(reader: Reader, line: number, column: number) {
  const label = reader.accept(":") ? reader.name() : undefined;
  const location = reader.locate(line, column);
  return label === undefined ? { location } : { label, location };
}

export function readStop({ reader, expressions }: Grammar, line: number, column: number): Stop {
  reader.expect("(");
  const clock = expressions.expression(1);
  const enable = expressions.expression(1);
  const code = reader.signedCount("exit code", largestExitCode);
  reader.expect(")");
  return { kind: "stop", clock, enable, code, ...readEnding(reader, line, column) };
}

export function readPrint({ reader, expressions }: Grammar, line: number, column: number): Print {
  reader.expect("(");
  const clock = expressions.expression(1);
  const enable = expressions.expression(1);
  const place = reader.here();
  const message = formatMessage(reader.writtenString(), expressions.list(0), reader.version, place);
  return { kind: "print", clock, enable, message, ...readEnding(reader, line, column) };
}

export function readVerification(
  grammar: Grammar,
  kind: Verification["kind"],
  line: number,
  column: number,
): Verification {
  const { reader, expressions } = grammar;
  reader.expect("(");
  const clock = expressions.expression(1);
  const predicate = expressions.expression(1);
  const enable = expressions.expression(1);
  const place = reader.here();
  const written = reader.writtenString();
  const values = expressions.list(0);
  // A cover's string is only a comment, as every such string was before version 4.
  const plain = values.length === 0 && (kind === "cover" || reader.version < 4);
  const message = plain ? plainMessage(written) : formatMessage(written, values, reader.version, place);
  return { kind, clock, predicate, enable, message, ...readEnding(reader, line, column) };
}
