import {
  type Expression,
  type IntegerOperation,
  type Location,
  literal,
  reference,
  type Statement,
  uintType,
  unknownType,
  type Verification,
} from "@hdl/ir";
import { excerpt, fail, refuse } from "../errors.js";
import { unescapeString } from "../escapes.js";
import type { ExpressionReader } from "./expressions.js";
import { readInteger } from "./literals.js";
import { formatMessage } from "./messages.js";
import type { Reader } from "./reader.js";
import type { TypeReader } from "./types.js";

interface Call {
  readonly name: string;
  /** Strings keep their escapes. */
  readonly parameters: ReadonlyMap<string, string>;
  readonly operands: readonly Expression[];
  readonly location: Location;
}

const one = literal(1n, uintType(1));

function apply(operation: IntegerOperation, ...operands: Expression[]): Expression {
  return { kind: "primitive", operation, operands, parameters: [], type: unknownType };
}

function checkCount({ name, operands, location }: Call, least: number, most = least): void {
  if (operands.length >= least && operands.length <= most) return;
  fail("firrtl-syntax", `the intrinsic \`${name}\` cannot take ${operands.length} operands`, location);
}

/** Turns the intrinsics that Chisel writes for assertions into plain statements, and refuses the others. */
export class IntrinsicReader {
  /** Declarations that an intrinsic needs, to go before the statement that holds it. */
  readonly hoisted: Statement[] = [];
  /** The clock of each property that has one: by the expression, and by the name of a node that holds it. */
  private readonly clocks = new Map<Expression | string, Expression>();
  private prefix = "";
  private registers = 0;

  constructor(
    private readonly reader: Reader,
    private readonly types: TypeReader,
    private readonly expressions: ExpressionReader,
  ) {
    expressions.readIntrinsic = (location, depth) => this.value(this.call(location, depth));
  }

  startModule(): void {
    if (this.clocks.size > 0) this.clocks.clear();
    this.registers = 0;
  }

  /** Lets a node's name stand for the clocked property that it holds. */
  noteNode(name: string, value: Expression): void {
    const clock = this.clocks.size > 0 && this.clockOf(value);
    if (clock) this.clocks.set(name, clock);
  }

  /** Reads the rest of an `intrinsic(…)` statement. */
  statement(line: number, column: number): Verification {
    const call = this.call({ file: this.reader.file, line, column }, 0);
    const { name, parameters, operands } = call;
    const [, family, verb] = /^circt_(chisel|verif)_(ifelsefatal|assert|assume|cover)$/.exec(name) ?? [];
    if (!family) refuse(`the intrinsic ${excerpt(name)}`, call.location);
    if (parameters.get("guards")) refuse("an assertion with macro guards", call.location);
    const kind = verb === "assume" || verb === "cover" ? verb : "assert";
    const label = unescapeString(parameters.get("label") ?? "");
    // Chisel gives every plain assertion this one label, which tells a reader nothing.
    const labelled = label !== "" && label !== "chisel3_builtin" && { label };
    const location = this.reader.locate(line, column);
    if (family === "chisel") {
      checkCount(call, 3, Number.POSITIVE_INFINITY);
      const message = formatMessage(parameters.get("format") ?? "", operands.slice(3), this.reader.version, location);
      return {
        kind,
        clock: operands[0]!,
        predicate: operands[1]!,
        enable: operands[2]!,
        message,
        ...labelled,
        location,
      };
    }
    checkCount(call, 1, 2);
    const clock = this.clockOf(operands[0]!) ?? refuse(`\`${name}\` on a property with no clock`, call.location);
    return { kind, clock, predicate: operands[0]!, enable: operands[1] ?? one, message: [], ...labelled, location };
  }

  private clockOf(property: Expression): Expression | undefined {
    return this.clocks.get(property.kind === "reference" ? property.name : property);
  }

  private call(location: Location, depth: number): Call {
    const { reader } = this;
    const name = reader.fieldName().replaceAll(".", "_");
    const parameters = new Map<string, string>();
    if (reader.accept("<")) {
      while (!reader.accept(">")) {
        const key = reader.fieldName();
        reader.expect("=");
        parameters.set(key, reader.at("string") ? reader.writtenString() : String(readInteger(reader)));
      }
    }
    if (reader.accept(":")) this.types.type(1);
    return { name, parameters, operands: this.expressions.list(depth), location };
  }

  private value(call: Call): Expression {
    const { name, operands, location } = call;
    const [first, second] = operands as [Expression, Expression];
    if (name.startsWith("circt_ltl_") && operands.some((operand) => this.clockOf(operand))) {
      refuse(`the temporal intrinsic ${excerpt(name)} on a clocked property`, location);
    }
    // Each case adds at most this many levels to the one that the caller counts.
    this.reader.height += 2;
    switch (name) {
      case "circt_ltl_clock": {
        checkCount(call, 2);
        const property = apply("asUInt", first);
        this.clocks.set(property, second);
        return property;
      }
      case "circt_ltl_not":
        checkCount(call, 1);
        return apply("not", first);
      case "circt_ltl_and":
      case "circt_ltl_or":
        checkCount(call, 2);
        return apply(name === "circt_ltl_or" ? "or" : "and", first, second);
      case "circt_ltl_implication":
        checkCount(call, 2);
        return apply("or", apply("not", first), second);
      case "circt_has_been_reset":
        checkCount(call, 2);
        return apply("and", this.resetSeen(first, second, location), apply("not", apply("asUInt", second)));
      default:
        return refuse(`the ${name.startsWith("circt_ltl_") ? "temporal " : ""}intrinsic ${excerpt(name)}`, location);
    }
  }

  /** Declares a register that is 0 from power-on until the first reset. */
  private resetSeen(clock: Expression, signal: Expression, location: Location): Expression {
    if (this.prefix === "") {
      let longest = 0;
      for (const [, bars] of this.reader.text.matchAll(/_resetSeen(_*)/g)) longest = Math.max(longest, bars!.length);
      this.prefix = `_resetSeen${"_".repeat(longest + 1)}`;
    }
    const name = this.prefix + this.registers++;
    const reset = { signal, value: one };
    this.hoisted.push({ kind: "register", name, type: one.type, clock, reset, powerOn: 0n, location });
    return reference(name);
  }
}
