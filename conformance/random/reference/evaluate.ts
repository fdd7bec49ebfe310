import { type Expression, knownWidth, type MessagePart, type OperationRule, operations, wrapToType } from "@hdl/ir";
import { type Cell, partOf, type Source, type Tree, zipTrees } from "./netlist.js";

/** The signals of one instance, by name. */
export type Names = Map<string, Tree<Cell>>;

export function lookUp(names: Names, name: string): Tree<Cell> {
  return partOf(names, name);
}

/** How to compute each ground part of an expression. */
export function sourcesOf(expression: Expression, names: Names): Tree<Source> {
  switch (expression.kind) {
    case "literal":
      return () => expression.value;
    case "reference":
      return zipTrees([lookUp(names, expression.name)], ([cell]) => cell!.read);
    case "field":
      return partOf(sourcesOf(expression.base, names), expression.name);
    case "index":
      return partOf(sourcesOf(expression.base, names), expression.index);
    case "dynamicIndex": {
      const index = sourceOf(expression.index, names);
      const elements = [...(sourcesOf(expression.base, names) as Map<number, Tree<Source>>).values()];
      return zipTrees(elements, (choices) => () => (choices[Number(index())] ?? choices[0]!)());
    }
    case "mux": {
      const condition = sourceOf(expression.condition, names);
      const arms = [sourcesOf(expression.whenTrue, names), sourcesOf(expression.whenFalse, names)];
      return zipTrees(arms, (both) => () => both[condition() ? 0 : 1]!());
    }
    case "validIf":
      sourceOf(expression.condition, names);
      return sourcesOf(expression.value, names);
    case "primitive": {
      const { value } = (operations as Record<string, OperationRule>)[expression.operation]!;
      const operands = expression.operands.map((operand) => sourceOf(operand, names));
      const widths = expression.operands.map((operand) => knownWidth(operand.type));
      const parameters = expression.parameters.map(Number);
      return () =>
        wrapToType(
          value(
            operands.map((operand) => operand()),
            widths,
            parameters,
          ),
          expression.type,
        );
    }
    default:
      throw new Error(`the reference has no ${expression.kind}`);
  }
}

export function sourceOf(ground: Expression, names: Names): Source {
  return sourcesOf(ground, names) as Source;
}

/** The text of one part of a message, as Verilog's `$write` would give it. */
export function textOf(part: MessagePart, names: Names): () => string {
  if (part.kind === "text") return () => part.text;
  if (part.kind !== "value" || part.format === "character") throw new Error("the reference cannot print this");
  const source = sourceOf(part.value, names);
  const bits = knownWidth(part.value.type);
  const radix = { decimal: 10, hex: 16, binary: 2 }[part.format];
  const isSigned = radix === 10 && part.value.type.kind === "sint";
  const longest = isSigned ? -(1n << BigInt(Math.max(bits, 1) - 1)) : (1n << BigInt(bits)) - 1n;
  const columns = part.width ?? longest.toString(radix).length;
  return radix === 10
    ? () => String(source()).padStart(columns)
    : () => BigInt.asUintN(bits, source()).toString(radix).padStart(columns, "0");
}
