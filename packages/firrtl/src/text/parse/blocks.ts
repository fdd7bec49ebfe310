// Indented blocks and the statements that hold them. These functions recurse, so they are kept few and small.

import type { LayerBlock, Statement, When, WhenArm } from "@hdl/ir";
import { fail } from "../errors.js";
import type { Grammar } from "./grammar.js";
import { readEarlyConnect, readStatement, startsDeclaration, startsWithKeyword } from "./statements.js";

/** Reads the statements that are indented deeper than `outerIndent`, or else the one that follows on the same line. */
export function readBlock(grammar: Grammar, outerIndent: number, depth: number): Statement[] {
  const { reader } = grammar;
  const block: Statement[] = [];
  reader.checkNesting("block", depth);
  const blockIndent = reader.indent;
  if (blockIndent < 0) {
    readInto(block, grammar, outerIndent, depth);
    return block;
  }
  while (reader.indent > outerIndent && !reader.at("end") && (depth > 0 || !startsDeclaration(reader))) {
    const { indent } = reader;
    reader.begin();
    try {
      if (indent < blockIndent && depth > 0) {
        fail("firrtl-indentation", "this line's indentation matches no open block", reader.here());
      }
      readInto(block, grammar, indent, depth);
      reader.expectLineEnd();
    } catch (error) {
      reader.recover(error, indent);
    }
  }
  return block.slice();
}

function readInto(block: Statement[], grammar: Grammar, indent: number, depth: number): void {
  const { reader } = grammar;
  const { line, column } = reader;
  const { hoisted } = grammar.intrinsics;
  const mark = hoisted.length;
  const keyword = startsWithKeyword(reader) ? reader.word.text : undefined;
  let statement: Statement | undefined;
  if (keyword === undefined) statement = readEarlyConnect(grammar, line, column);
  else if (keyword === "when") statement = readWhen(grammar, indent, depth);
  else if (keyword === "layerblock" || keyword === "group") statement = readLayerBlock(grammar, indent, depth);
  else {
    reader.next();
    statement = readStatement(grammar, keyword, line, column);
  }
  if (hoisted.length > mark) for (const declaration of hoisted.splice(mark)) block.push(declaration);
  if (statement) block.push(statement);
}

function readLayerBlock(grammar: Grammar, indent: number, depth: number): LayerBlock {
  const { reader } = grammar;
  const { line, column } = reader;
  reader.next();
  const layer = reader.name();
  reader.expect(":");
  const location = reader.locate(line, column);
  return { kind: "layerBlock", layer, body: readBlock(grammar, indent, depth + 1), location };
}

function readWhen(grammar: Grammar, indent: number, depth: number): When {
  const { reader } = grammar;
  const arms: WhenArm[] = [];
  do {
    const { line, column } = reader;
    reader.next();
    const condition = grammar.expressions.expression();
    reader.expect(":");
    const location = reader.locate(line, column);
    arms.push({ condition, body: readBlock(grammar, indent, depth + 1), location });
    const inReach = reader.indent < 0 || reader.indent >= indent;
    if (!inReach || !reader.atKeyword("else") || !startsWithKeyword(reader)) return flatWhen(arms, []);
    reader.statementIndent = indent;
    reader.next();
  } while (reader.atKeyword("when") && reader.indent < 0);
  reader.expect(":");
  reader.accept("info");
  return flatWhen(arms, readBlock(grammar, indent, depth + 1));
}

function flatWhen(arms: readonly WhenArm[], otherwise: readonly Statement[]): When {
  const only = otherwise.length === 1 ? otherwise[0] : undefined;
  const { location } = arms[0]!;
  if (only?.kind !== "when") return { kind: "when", arms: arms.slice(), otherwise, location };
  return { kind: "when", arms: arms.concat(only.arms), otherwise: only.otherwise, location };
}
