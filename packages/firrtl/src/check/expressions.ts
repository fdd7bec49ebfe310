import {
  type DynamicAccess,
  type Expression,
  type FieldAccess,
  type IndexAccess,
  type Literal,
  limits,
  type Mux,
  type Primitive,
  type ProbeAccess,
  type Reference,
  reference,
  type Type,
  unknownType,
} from "@hdl/ir";
import type { Findings } from "../errors/checking.js";
import { findField, Holds, holds, passiveType } from "../support/type-facts.js";
import { findConflict } from "./compare-types.js";
import { checkWidthLimit } from "./declarations.js";
import { describe, typeText } from "./describe.js";
import { addFeaturesOf } from "./features.js";
import { checkOperation } from "./operands.js";
import { muxType } from "./result-types.js";
import type { Scope } from "./scope.js";
import { settle } from "./settle.js";

/** Stands for an expression whose fault is reported. Its unknown type keeps everything around it quiet. */
const faulty: Expression = reference("");

/** A part of a probe is a probe of that part. */
const behindProbe = (type: Type) => (type.kind === "probe" ? type.target : type);
const partOf = (whole: Type, part: Type): Type => (whole.kind === "probe" ? { ...whole, target: part } : part);

/** Whether an expression is a name followed only by fields and fixed indices. */
export function isStaticPath(expression: Expression): boolean {
  while (expression.kind === "field" || expression.kind === "index") expression = expression.base;
  return expression.kind === "reference";
}

/** Gives expressions their types, ignoring those that they claim. One that is already right is returned as it is. */
export class ExpressionChecker {
  readonly #scope: Scope;
  readonly #findings: Findings;
  readonly #afterInference: boolean;

  constructor(scope: Scope, findings: Findings, afterInference: boolean) {
    this.#scope = scope;
    this.#findings = findings;
    this.#afterInference = afterInference;
  }

  check(expression: Expression, depth = 0): Expression {
    if (depth > limits.nesting) {
      this.#findings.error("design-too-large", "an expression is nested too deeply", "nesting", "levels");
      return faulty;
    }
    if (depth + this.#scope.block.depth > limits.totalNesting) {
      this.#findings.error(
        "design-too-large",
        "an expression and its blocks are nested too deeply",
        "totalNesting",
        "levels",
      );
      return faulty;
    }
    switch (expression.kind) {
      case "reference":
        return this.#reference(expression);
      case "literal":
        return this.#literal(expression);
      case "field":
        return this.#field(expression, this.check(expression.base, depth + 1));
      case "index":
      case "dynamicIndex":
        return this.#element(expression, depth + 1);
      case "primitive":
        return this.#settled(this.#primitive(expression, depth + 1));
      case "mux":
        return this.#settled(this.#mux(expression, depth + 1));
      case "validIf": {
        const condition = this.bit(expression.condition, "a condition", depth + 1);
        const value = this.passive(expression.value, "a conditionally valid value", depth + 1);
        return this.#settled({ kind: "validIf", condition, value, type: value.type });
      }
      default:
        return this.#probe(expression, this.check(expression.base, depth + 1));
    }
  }

  /** Whether an earlier check gave this type, and inference cannot have changed it. */
  isFinal(type: Type): boolean {
    return this.#afterInference && !holds(type, Holds.uninferred);
  }

  /** Reports a checked expression that does not suit its role. */
  unexpected(found: Expression, role: string, wanted: string): Expression {
    const { type } = found;
    if (type.kind !== "unknown") this.#findings.error("type-unexpected", role, wanted, describe(found), typeText(type));
    return faulty;
  }

  bit(expression: Expression, role: string, depth = 0): Expression {
    const typed = this.check(expression, depth);
    return typed.type.kind === "uint" && (typed.type.width ?? 1) === 1 ? typed : this.unexpected(typed, role, "a Bool");
  }

  clock(expression: Expression): Expression {
    const typed = this.check(expression);
    return typed.type.kind === "clock" ? typed : this.unexpected(typed, "a clock", "of type Clock");
  }

  unsigned(expression: Expression, role: string, depth = 0): Expression {
    const typed = this.check(expression, depth);
    return typed.type.kind === "uint" ? typed : this.unexpected(typed, role, "a UInt");
  }

  passive(expression: Expression, role: string, depth = 0): Expression {
    const typed = this.check(expression, depth);
    if (!holds(typed.type, Holds.flip | Holds.analog | Holds.probe)) return typed;
    return this.unexpected(typed, role, "free of flipped fields, Analogs and probes");
  }

  #settled(expression: Expression): Expression {
    if (expression.type === unknownType) return expression;
    const settled = settle(expression);
    if (this.#afterInference || settled === expression) return settled;
    this.#scope.features.add("unsettled");
    return expression;
  }

  #reference(use: Reference): Expression {
    if (this.isFinal(use.type)) return use;
    const binding = this.#scope.find(use.name);
    if (!binding) return faulty;
    if (binding.kind === "inferredMemory") {
      this.#findings.error("type-unexpected", "a value", "a signal", describe(use), "a memory, which needs a port");
      return faulty;
    }
    return binding.reference.type === use.type ? use : binding.reference;
  }

  #literal(literal: Literal): Expression {
    const { value, type } = literal;
    const width = type.width ?? -1;
    if (width === 0) this.#scope.features.add("zeroWidth");
    if (width > limits.width && !checkWidthLimit(type, () => "a constant", this.#findings)) return faulty;
    if (width >= 0 && (type.kind === "uint" ? BigInt.asUintN : BigInt.asIntN)(width, value) === value) return literal;
    return this.unexpected(literal, "a constant's type", "wide enough for its value");
  }

  #field(access: FieldAccess, base: Expression): Expression {
    const bundle = behindProbe(base.type);
    if (bundle.kind === "unknown") return faulty;
    const field = bundle.kind === "bundle" ? findField(bundle, access.name) : undefined;
    if (!field) {
      this.#findings.error("field-missing", describe(base), access.name, typeText(bundle));
      return faulty;
    }
    if (!isStaticPath(base)) this.#scope.features.add("computedAccess");
    const type = partOf(base.type, field.type);
    return base === access.base && type === access.type ? access : { kind: "field", base, name: field.name, type };
  }

  #element(access: IndexAccess | DynamicAccess, depth: number): Expression {
    const base = this.check(access.base, depth);
    const index = access.kind === "index" ? access.index : this.unsigned(access.index, "an index", depth);
    const vector = behindProbe(base.type);
    if (vector.kind !== "vector") return this.unexpected(base, "what is indexed", "a Vec");
    if (typeof index === "number" && !(index >= 0 && index < vector.length)) {
      this.#findings.error("element-missing", describe(base), index, vector.length);
      return faulty;
    }
    if (typeof index !== "number" || !isStaticPath(base)) this.#scope.features.add("computedAccess");
    const type = partOf(base.type, vector.element);
    if (base === access.base && index === access.index && type === access.type) return access;
    return typeof index === "number"
      ? { kind: "index", base, index, type }
      : { kind: "dynamicIndex", base, index, type };
  }

  #primitive(primitive: Primitive, depth: number): Expression {
    const { operation, parameters } = primitive;
    let changed: Expression[] | undefined;
    for (let i = 0; i < primitive.operands.length; i++) {
      const operand = this.check(primitive.operands[i]!, depth);
      if (operand === primitive.operands[i]) continue;
      changed ??= primitive.operands.slice();
      changed[i] = operand;
    }
    if (!changed && this.isFinal(primitive.type)) {
      addFeaturesOf(primitive.type, this.#scope.features);
      return primitive;
    }
    const operands = changed ?? primitive.operands;
    const type = checkOperation(primitive, operands, this.#findings);
    addFeaturesOf(type, this.#scope.features);
    // Inference tells casts to an abstract reset apart by identity, so no two uses may share one.
    const reusable = !changed && type === primitive.type && operation !== "asReset";
    return reusable ? primitive : { kind: "primitive", operation, operands, parameters, type };
  }

  #mux(mux: Mux, depth: number): Expression {
    const condition = this.check(mux.condition, depth);
    if (condition.type.kind !== "uint" || condition.type.width! > 1)
      this.unexpected(condition, "a condition", "a Bool");
    const whenTrue = this.passive(mux.whenTrue, "a choice of a mux", depth);
    const whenFalse = this.passive(mux.whenFalse, "a choice of a mux", depth);
    if (whenTrue.type === unknownType || whenFalse.type === unknownType) return faulty;
    const conflict = findConflict(whenTrue.type, whenFalse.type, "choice");
    if (conflict) {
      this.#findings.error("operands-mismatched", "mux", typeText(conflict.sink), typeText(conflict.source));
      return faulty;
    }
    const type = muxType(whenTrue.type, whenFalse.type);
    const same = condition === mux.condition && whenTrue === mux.whenTrue && whenFalse === mux.whenFalse;
    return same && type === mux.type ? mux : { kind: "mux", condition, whenTrue, whenFalse, type };
  }

  #probe({ kind }: ProbeAccess, base: Expression): Expression {
    if (kind === "readProbe") {
      if (base.type.kind !== "probe") return this.unexpected(base, "the operand of `read`", "a probe");
      return { kind, base, type: base.type.target };
    }
    if (base.type === unknownType) return faulty;
    if (holds(base.type, Holds.probe | Holds.analog)) return this.unexpected(base, "what is probed", "plain data");
    this.#scope.features.add("probe");
    const target = passiveType(base.type);
    return { kind, base, type: { kind: "probe", target, writable: kind === "writableProbe", layer: [] } };
  }
}
