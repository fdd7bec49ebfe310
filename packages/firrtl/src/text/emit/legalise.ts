// Assumes the high form or a later one. Guarantees only operations, messages and labels that current FIRRTL has.

import {
  type Circuit,
  type DefinedModule,
  type Expression,
  type ExternalModule,
  knownWidth,
  literal,
  type MessagePart,
  mapExpressions,
  mapOperands,
  mapStatements,
  mux,
  type Primitive,
  primitive,
  type Reporter,
  reference,
  type Statement,
  uintType,
} from "@hdl/ir";
import { Namespace } from "../../support/namespace.js";
import { excerpt, textDiagnostic } from "../errors.js";

/** Characters that firtool neither takes as they are nor has an escape for. */
const unspeakable = /[^ -~\n\t]/;

/** The same in a message, where firtool also garbles the escape for two braces. */
const unprintable = /([^ -~\n\t]+|\{(?=\{|$))/;

/** Prints such characters as their UTF-8 bytes. */
function legalParts(part: MessagePart): MessagePart[] {
  if (part.kind === "value" && part.format === "character" && part.width !== null) {
    return [
      { kind: "text", text: " ".repeat(Math.max(part.width - 1, 0)) },
      { ...part, width: null },
    ];
  }
  if (part.kind !== "text") return [part];
  return part.text.split(unprintable).flatMap((text, i): MessagePart[] => {
    if (i % 2 === 0) return text === "" ? [] : [{ kind: "text", text }];
    return Array.from(new TextEncoder().encode(text), (byte) => {
      return { kind: "value", value: literal(BigInt(byte), uintType(8)), format: "character", width: null };
    });
  });
}

/** A cover's string is a comment, with no placeholders. */
function coverComment(message: readonly MessagePart[]): MessagePart[] {
  const text = message
    .map((part) => (part.kind === "text" ? part.text : "?"))
    .join("")
    .split(unspeakable)
    .join("?");
  return text === "" ? [] : [{ kind: "text", text }];
}

function legaliseModule(module: DefinedModule): DefinedModule {
  const names = Namespace.of(module);
  let hoisted: Statement[] = [];

  const named = (value: Expression): Expression => {
    if (value.kind === "reference" || value.kind === "literal") return value;
    const name = names.fresh("_select");
    hoisted.push({ kind: "node", name, value });
    return reference(name, value.type);
  };

  // A dynamic index would be shorter, but FIRRTL leaves its value undefined out of range.
  const muxTree = ({ operands }: Primitive): Expression => {
    const index = named(operands[0]!);
    const width = knownWidth(index.type);
    const first = named(operands[1]!);
    let level = [first, ...operands.slice(2, 1 + 2 ** width)];
    const count = level.length;
    for (let bit = 0; level.length > 1; bit++) {
      const condition = primitive("bits", [index], [bit, bit]);
      level = level.flatMap((low, i, all) => (i % 2 === 1 ? [] : all[i + 1] ? mux(condition, all[i + 1]!, low) : low));
    }
    const inRange = () => primitive("lt", [index, literal(BigInt(count), uintType(width))]);
    const chosen = count < 2 ** width ? mux(inRange(), level[0]!, first) : level[0]!;
    const widest = operands.slice(1).reduce((most, { type }) => Math.max(most, knownWidth(type)), 0);
    return knownWidth(chosen.type) < widest ? primitive("pad", [chosen], [widest]) : chosen;
  };

  const legalExpression = (original: Expression): Expression => {
    const expression = mapOperands(original, legalExpression);
    if (expression.kind !== "primitive") return expression;
    const { operation, type } = expression;
    if (operation === "select") return muxTree(expression);
    return type.kind === "uint" && type.width === 0 ? literal(0n, type) : expression;
  };

  const body = mapStatements(module.body, (original) => {
    hoisted = [];
    let statement = mapExpressions(original, legalExpression);
    // In FIRRTL a label shares the namespace of the signals.
    if ("label" in statement && statement.label) statement = { ...statement, label: names.fresh(statement.label) };
    if ("message" in statement) {
      const { kind, message } = statement;
      statement = { ...statement, message: kind === "cover" ? coverComment(message) : message.flatMap(legalParts) };
    }
    return hoisted.length === 0 ? statement : [...hoisted, statement];
  });
  return { ...module, body };
}

function legaliseExternal(module: ExternalModule, reporter: Reporter): ExternalModule {
  const parameters = module.parameters.map((parameter) => {
    const { name, kind, value } = parameter;
    if (kind === "string" && unspeakable.test(value)) {
      const message = `the parameter ${excerpt(name)} has characters outside ASCII, which other compilers will misread`;
      reporter.report(textDiagnostic("warning", "firrtl-not-portable", message, module.location));
    }
    return kind === "real" ? { kind, name, value: value.replace("e", "E") } : parameter;
  });
  return { ...module, parameters };
}

export function legalise(circuit: Circuit, reporter: Reporter): Circuit {
  const modules = circuit.modules.map((m) => (m.kind === "module" ? legaliseModule(m) : legaliseExternal(m, reporter)));
  return { ...circuit, modules };
}
