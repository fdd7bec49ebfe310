import {
  arities,
  type Expression,
  type Location,
  limits,
  operations,
  type Primitive,
  reference,
  unknownType,
} from "@hdl/ir";
import { excerpt, fail, refuse } from "../errors.js";
import { readInteger, readLiteral } from "./literals.js";
import type { Reader } from "./reader.js";
import type { TypeReader } from "./types.js";

interface Signature {
  readonly operation: Primitive["operation"];
  readonly operands: number | null;
  readonly parameters: number;
}

const signatures = new Map<string, Signature>();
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

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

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
      const call = this.call(name, line, column, depth);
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
    return operands;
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

  private call(name: string, line: number, column: number, depth: number): Expression {
    const { reader } = this;
    const type = unknownType;
    const signature = signatures.get(name === "shr" && reader.version < 4 ? "legacyShr" : name);
    if (signature) {
      const { operation } = signature;
      // Copying trims the spare room of a grown array, which would be most of a chip's memory.
      const operands = this.operands(depth).slice();
      const parameters = reader.at(")") ? noParameters : this.parameters(operation);
      reader.expect(")");
      const wanted = signature.operands ?? Math.max(operands.length, operation === "select" ? 2 : 0);
      if (operands.length !== wanted || parameters.length !== signature.parameters) {
        this.miscounted(name, wanted, signature.parameters, line, column);
      }
      return { kind: "primitive", operation, operands, parameters, type };
    }
    switch (name) {
      case "mux": {
        const operands = this.exactly(3, name, line, column, depth);
        return { kind: "mux", condition: operands[0]!, whenTrue: operands[1]!, whenFalse: operands[2]!, type };
      }
      case "validif": {
        const operands = this.exactly(2, name, line, column, depth);
        return { kind: "validIf", condition: operands[0]!, value: operands[1]!, type };
      }
      case "probe":
      case "rwprobe":
      case "read": {
        const kind = name === "read" ? "readProbe" : name === "probe" ? name : "writableProbe";
        return { kind, base: this.exactly(1, name, line, column, depth)[0]!, type };
      }
    }
    const location = { file: reader.file, line, column };
    if (name === "intrinsic") return this.readIntrinsic(location, depth);
    if (propertyExpression.test(name)) refuse(`the property expression '${name}'`, location);
    return fail("firrtl-syntax", `${excerpt(name)} is not an operation`, location);
  }

  private exactly(count: number, name: string, line: number, column: number, depth: number): Expression[] {
    const operands = this.list(depth);
    if (operands.length !== count) this.miscounted(name, count, 0, line, column);
    return operands;
  }

  private parameters(operation: Signature["operation"]): (number | bigint)[] {
    const { reader } = this;
    const parameters: (number | bigint)[] = [];
    while (reader.at("number") || reader.at("-")) {
      if (operation === "asInterval" && parameters.length < 2) parameters.push(readInteger(reader));
      else if (operation in operations) parameters.push(reader.signedCount("constant", Number.MAX_SAFE_INTEGER));
      else parameters.push(reader.signedCount("binary point", limits.width));
    }
    return parameters.slice();
  }

  private miscounted(name: string, operands: number, parameters: number, line: number, column: number): never {
    const constants = parameters > 0 ? ` and ${counted(parameters, "constant")}` : "";
    const location = { file: this.reader.file, line, column };
    return fail("firrtl-syntax", `'${name}' takes ${counted(operands, "operand")}${constants}`, location);
  }
}
