// Lowers assignments to some bits of a signal. Such a signal is cut wherever an assignment begins or ends; each piece
// gets a wire, every assignment goes to the wires, and the signal is driven once, by all of them side by side. The
// elements of a Vec are cut alike, since a signal may choose among them.

import * as ir from "@hdl/ir";
import type { ModuleBuilder } from "../builder/model.js";
import { apply, unsigned } from "../values/operate.js";
import type { Namespace } from "./namespace.js";

interface Piece {
  readonly high: number;
  readonly low: number;
  readonly wire: ir.Reference;
}

/** A ground part of a declaration, with its Vec positions left open. */
interface Word {
  /** One target that is this word. */
  readonly sample: ir.Expression;
  readonly location: ir.Location | undefined;
  readonly cuts: Set<number>;
  /** The most significant first. */
  readonly pieces: Piece[];
  /** For each cut, how many pieces lie above it. */
  readonly above: Map<number, number>;
}

/** A target's accesses, from its declaration outward. */
function stepsOf(target: ir.Expression): ir.Expression[] {
  return "base" in target ? [...stepsOf(target.base), target] : [target];
}

const namesOf = (target: ir.Expression) => stepsOf(target).flatMap((step) => ("name" in step ? step.name : []));
const keyOf = (target: ir.Expression) => JSON.stringify(namesOf(target));
const isPosition = (step: ir.Expression) => step.kind === "index" || step.kind === "dynamicIndex";

/** The word that a target is, or is some bits of, and those bits. */
function split(target: ir.Expression): { word: ir.Expression; range?: readonly number[] } {
  return target.kind === "primitive"
    ? { word: target.operands[0]!, range: target.parameters as number[] }
    : { word: target };
}

/** The part of a piece's wire at the same Vec positions as a target. */
function alongside(target: ir.Expression, { wire }: Piece): ir.Expression {
  return stepsOf(target)
    .filter(isPosition)
    .reduce<ir.Expression>((base, step) => ({ ...step, base, type: (base.type as ir.VectorType).element }), wire);
}

/** The word at every combination of Vec positions. */
function everyPosition(sample: ir.Expression): ir.Expression[] {
  if (!("base" in sample)) return [sample];
  return everyPosition(sample.base).flatMap((base): ir.Expression[] => {
    if (base.type.kind !== "vector") return [{ ...sample, base }];
    return Array.from({ length: base.type.length }, (_, index) => ir.elementOf(base, index));
  });
}

function connection(target: ir.Expression, value: ir.Expression, location: ir.Location | undefined): ir.Statement {
  return { kind: "connect", target, value, mode: "strict", location };
}

function cutIntoPieces(word: Word, names: Namespace): void {
  const { sample, cuts, pieces, above } = word;
  const bounds = [...cuts.add(0).add(ir.knownWidth(sample.type))].sort((a, b) => b - a);
  for (const [count, bound] of bounds.entries()) above.set(bound, count);
  const vectors = stepsOf(sample).flatMap(({ type }) => (type.kind === "vector" ? type : []));
  for (const [i, low] of bounds.slice(1).entries()) {
    const high = bounds[i]! - 1;
    const type = vectors.reduceRight<ir.Type>(
      (element, vector) => ({ ...vector, element }),
      ir.uintType(high - low + 1),
    );
    pieces.push({
      high,
      low,
      wire: ir.reference(names.fresh(`_${namesOf(sample).join("_")}_bits_${high}_${low}`), type),
    });
  }
}

/** Declares a word's wires and drives the word from them. A register's bits hold where nothing is assigned. */
function wiresOf({ sample, pieces, location }: Word, holds: boolean): ir.Statement[] {
  const statements = pieces.map(({ wire: { name, type } }): ir.Statement => ({ kind: "wire", name, type, location }));
  for (const word of everyPosition(sample)) {
    const parts = pieces.map((piece) => alongside(word, piece));
    const bits = parts.length === 1 ? parts[0]! : apply("cat", parts);
    statements.push(connection(word, word.type.kind === "sint" ? apply("asSInt", [bits]) : bits, location));
    if (holds)
      pieces.forEach(
        ({ high, low }, i) => void statements.push(connection(parts[i]!, apply("bits", [word], high, low), location)),
      );
  }
  return statements;
}

function redirected(statement: ir.Connect | ir.Invalidate, { pieces, above }: Word, names: Namespace): ir.Statement[] {
  const { location } = statement;
  const { word, range: [high, low] = [ir.knownWidth(word.type) - 1, 0] } = split(statement.target);
  const covered = pieces.slice(above.get(high! + 1), above.get(low!));
  if (statement.kind === "invalidate")
    return covered.map((piece) => ({ ...statement, target: alongside(word, piece) }));
  const statements: ir.Statement[] = [];
  const width = high! - low! + 1;
  let { value } = statement;
  if (((value.type as ir.GroundType).width ?? Number.POSITIVE_INFINITY) > width) {
    // A wire of the width keeps the compiler's check that the value is no wider.
    const type = { ...(value.type as ir.UIntType), width };
    const sized = ir.reference(names.fresh(`_${namesOf(word).join("_")}_value`), type);
    statements.push({ kind: "wire", name: sized.name, type, location }, connection(sized, value, location));
    value = sized;
  }
  const padded = ir.knownWidth(value.type) < width ? apply("pad", [value], width) : value;
  for (const piece of covered) {
    const bits = covered.length === 1 ? unsigned(padded) : apply("bits", [padded], piece.high - low!, piece.low - low!);
    statements.push(connection(alongside(word, piece), bits, location));
  }
  return statements;
}

/** A named module's body, with only whole signals as targets. */
export function lowerSubwords(
  module: ModuleBuilder,
  body: readonly ir.Statement[],
  names: Namespace,
): readonly ir.Statement[] {
  const words = new Map<string, Word>();
  ir.forEachStatement(body, (statement) => {
    const { word, range } = "target" in statement ? split(statement.target) : {};
    if (!word || !range) return;
    const key = keyOf(word);
    if (!words.has(key))
      words.set(key, { sample: word, location: statement.location, cuts: new Set(), pieces: [], above: new Map() });
    words
      .get(key)!
      .cuts.add(range[0]! + 1)
      .add(range[1]!);
  });
  const byRoot = new Map<string, Word[]>();
  for (const word of words.values()) {
    cutIntoPieces(word, names);
    const root = namesOf(word.sample)[0]!;
    if (!byRoot.has(root)) byRoot.set(root, []);
    byRoot.get(root)!.push(word);
  }
  const wiresFor = (root: string, holds: boolean) => (byRoot.get(root) ?? []).flatMap((word) => wiresOf(word, holds));
  const lowered = ir.mapStatements(body, (statement) => {
    if (ir.isDeclaration(statement)) return [statement, ...wiresFor(statement.name, statement.kind === "register")];
    if (statement.kind !== "connect" && statement.kind !== "invalidate") return statement;
    const word = words.get(keyOf(split(statement.target).word));
    return word ? redirected(statement, word, names) : statement;
  });
  return [...module.ports.flatMap(({ root }) => wiresFor(root!.reference.name, false)), ...lowered];
}
