import {
  arities,
  type Expression,
  type Location,
  limits,
  type Primitive,
  type ProbeAccess,
  reference,
  unknownType,
} from "@hdl/ir";
import { counted } from "../../support/counted.js";
import { excerpt, fail, refuse } from "../errors.js";
import { readInteger, readLiteral } from "./literals.js";
import type { Reader } from "./reader.js";
import type { TypeReader } from "./types.js";

interface Signature {
  readonly operation: Primitive["operation"] | ProbeAccess["kind"] | "mux" | "validIf";
  readonly operands: number | null;
  readonly parameters: number;
}

const signatures = new Map<string, Signature>([
  ["mux", { operation: "mux", operands: 3, parameters: 0 }],
  ["validif", { operation: "validIf", operands: 2, parameters: 0 }],
  ["probe", { operation: "probe", operands: 1, parameters: 0 }],
  ["rwprobe", { operation: "writableProbe", operands: 1, parameters: 0 }],
  ["read", { operation: "readProbe", operands: 1, parameters: 0 }],
]);
for (const [name, { operands, parameters }] of Object.entries(arities)) {
  signatures.set(name, { operation: name as Signature["operation"], operands, parameters });
}
for (const [early, name] of Object.entries({ bpshl: "incp", bpshr: "decp", bpset: "setp" })) {
  signatures.set(early, signatures.get(name)!);
}

const propertyExpression = /^(Integer|String|Bool|Double|List|path|prop_eq|(integer|bool|list|string)_\w+)$/;
const literalWidth = /[ \t]*\d/y;
const afterOperand = /\s*[,.()[<]/y;
const noParameters: readonly number[] = [];

/** Reads expressions, and leaves their types unknown. */
export class ExpressionReader {
  /** Reads the rest of `intrinsic(…)`, whose meaning depends on the statements around it. */
  readIntrinsic!: (location: Location, depth: number) => Expression;

  constructor(
    private readonly reader: Reader,
    private readonly types: TypeReader,
  ) {}

  expression(depth = 0): Expression {
    const { reader } = this;
    if (depth === 0 && reader.atStatementEnd) reader.expected("an expression");
    reader.checkNesting("expression", depth);
    reader.height = 0;
    if (!reader.at("word")) {
      if (reader.at("quotedName")) return this.accesses(reference(reader.fieldName()), depth);
      if (reader.text.startsWith("{|", reader.start)) refuse("an enumeration value", reader.here());
      reader.expected("an expression");
    }
    const { word, line, column } = reader;
    const name = word.text;
    reader.next();
    if (name === "UInt" || name === "SInt") {
      const sized = reader.at("<") && reader.isFollowedBy(literalWidth);
      if (sized || reader.at("(")) return readLiteral(reader, name === "SInt", this.types.width());
    }
    if (reader.at("(") && reader.indent < 0) {
      reader.next();
      const call =
        name === "intrinsic"
          ? this.readIntrinsic({ file: reader.file, line, column }, depth)
          : this.call(name, this.operands(depth), line, column);
      reader.checkNesting("expression", ++reader.height);
      return this.accesses(call, depth);
    }
    word.reference ??= reference(name);
    return this.accesses(word.reference, depth);
  }

  /** Reads expressions up to a closing parenthesis, and takes that too. */
  list(depth: number): Expression[] {
    const operands = this.operands(depth);
    this.reader.expect(")");
    return operands;
  }

  private operands(depth: number): Expression[] {
    const { reader } = this;
    const operands: Expression[] = [];
    let height = 0;
    while (reader.at("word") || reader.at("quotedName")) {
      // A keyword that starts a line is far more often the next statement than one more operand.
      if (reader.atStatementEnd && !reader.isFollowedBy(afterOperand)) break;
      operands.push(this.expression(depth + 1));
      if (reader.height > height) height = reader.height;
    }
    reader.height = height;
    // Copying trims the spare room of a grown array, which would be most of a chip's memory.
    return operands.slice();
  }

  private accesses(root: Expression, depth: number): Expression {
    const { reader } = this;
    let base = root;
    for (let height = reader.height; ; reader.checkNesting("expression", ++height)) {
      if (reader.accept(".")) {
        if (reader.atStatementEnd) reader.expected("a field's name");
        const { word } = reader;
        const name = reader.fieldName();
        if (word.access?.base !== base || word.access.name !== name) {
          word.access = { kind: "field", base, name, type: unknownType };
        }
        base = word.access;
      } else if (!reader.accept("[")) {
        reader.height = height;
        return base;
      } else if (reader.at("number")) {
        base = { kind: "index", base, index: reader.count("index", limits.vectorLength), type: unknownType };
        reader.expect("]");
      } else {
        base = { kind: "dynamicIndex", base, index: this.expression(depth + 1), type: unknownType };
        height = Math.max(height, reader.height);
        reader.expect("]");
      }
    }
  }

  /** Reads the rest of a call whose operands have been read. */
  private call(name: string, operands: readonly Expression[], line: number, column: number): Expression {
    const { reader } = this;
    const signature = signatures.get(name === "shr" && reader.version < 4 ? "legacyShr" : name);
    if (!signature) {
      const location = { file: reader.file, line, column };
      if (propertyExpression.test(name)) refuse(`the property expression \`${name}\``, location);
      return fail("firrtl-syntax", `${excerpt(name)} is not an operation`, location);
    }
    const { operation } = signature;
    const parameters = reader.at(")") ? noParameters : this.parameters(operation);
    reader.expect(")");
    const wanted = signature.operands ?? Math.max(operands.length, operation === "select" ? 2 : 0);
    if (operands.length !== wanted || parameters.length !== signature.parameters) {
      const constants = signature.parameters > 0 ? ` and ${counted(signature.parameters, "constant")}` : "";
      const location = { file: reader.file, line, column };
      fail("firrtl-syntax", `\`${name}\` takes ${counted(wanted, "operand")}${constants}`, location);
    }
    const type = unknownType;
    switch (operation) {
      case "mux":
        return { kind: "mux", condition: operands[0]!, whenTrue: operands[1]!, whenFalse: operands[2]!, type };
      case "validIf":
        return { kind: "validIf", condition: operands[0]!, value: operands[1]!, type };
      case "probe":
      case "writableProbe":
      case "readProbe":
        return { kind: operation, base: operands[0]!, type };
      default:
        return { kind: "primitive", operation, operands, parameters, type };
    }
  }

  private parameters(operation: Signature["operation"]): (number | bigint)[] {
    const { reader } = this;
    const parameters: (number | bigint)[] = [];
    while (reader.at("number") || reader.at("-")) {
      if (operation === "asInterval" && parameters.length < 2) parameters.push(readInteger(reader));
      else parameters.push(reader.signedCount("constant", Number.MAX_SAFE_INTEGER));
    }
    return parameters.slice();
  }
}
