// Assumes expanded connects.
// Guarantees that each access is a fixed path from a declaration. A read through a dynamic index has become a `select`,
// a write through one a `when` for each element, and a part of an aggregate `mux` a `mux` of the parts.
import {
  type Connect,
  type DefinedModule,
  type Expression,
  elementOf,
  type FieldAccess,
  fieldOf,
  type IndexAccess,
  type Invalidate,
  knownWidth,
  literal,
  mapExpressions,
  mapModules,
  mapOperands,
  mux,
  type Pass,
  primitive,
  type Statement,
  uintType,
  type VectorType,
} from "@hdl/ir";
import { mayUse } from "../check/features.js";
import { BodyBuilder } from "../support/body-builder.js";
import { fieldTypeOf, isStep, rootName, type Step } from "../support/leaves.js";
import { constant, isAtom } from "../support/values.js";

/** What an access starts from, and its steps in the order in which they apply. */
function unwind(access: Expression): [root: Expression, steps: Step[]] {
  const steps: Step[] = [];
  let root = access;
  for (; isStep(root); root = root.base) steps.push(root);
  return [root, steps.reverse()];
}

function applyFixed(base: Expression, step: FieldAccess | IndexAccess): Expression {
  if (step.base === base) return step;
  if (step.kind === "index") return elementOf(base, step.index);
  // The arms of a mux may be narrower than the mux, and then the step's own type is not the field's.
  return fieldOf(base, step.name, step.base.type === base.type ? step.type : fieldTypeOf(base, step.name));
}

/** The number of a vector's elements that an index is wide enough to reach. */
function reach(vector: Expression, index: Expression): number {
  return Math.min((vector.type as VectorType).length, 2 ** knownWidth(index.type));
}

class AccessExpander {
  readonly #body: BodyBuilder;
  // The leaves of one connect hold the same index or condition, which is then expanded and compared only once.
  readonly #selectors = new Map<Expression, Expression>();
  readonly #comparisons = new Map<Expression, Expression[]>();

  constructor(body: BodyBuilder) {
    this.#body = body;
  }

  expand(statement: Statement): Statement | undefined {
    if ((statement.kind !== "connect" && statement.kind !== "invalidate") || isAtom(statement.target)) {
      return mapExpressions(statement, this.#read);
    }
    const [root, steps] = unwind(statement.target);
    const write =
      statement.kind === "connect"
        ? { ...statement, value: this.#body.share(this.#read(statement.value), `${rootName(root)}_data`) }
        : statement;
    for (const guarded of this.#write(write, root, steps, 0)) this.#body.add(guarded);
    return undefined;
  }

  readonly #read = (expression: Expression): Expression => {
    if (isAtom(expression)) return expression;
    if (!isStep(expression)) return mapOperands(expression, this.#read);
    const [root, steps] = unwind(expression);
    return this.#readFrom(root, steps);
  };

  #readFrom(root: Expression, steps: readonly Step[]): Expression {
    if (root.kind === "mux") {
      const condition = this.#selector(root.condition, "condition");
      return mux(condition, this.#readFrom(root.whenTrue, steps), this.#readFrom(root.whenFalse, steps));
    }
    if (isAtom(root)) return this.#readSteps(root, steps, 0);
    const [inner, first] = unwind(root);
    return this.#readFrom(inner, first.concat(steps));
  }

  #readSteps(from: Expression, steps: readonly Step[], start: number): Expression {
    let part = from;
    for (let at = start; at < steps.length; at++) {
      const step = steps[at]!;
      if (step.kind !== "dynamicIndex") {
        part = applyFixed(part, step);
        continue;
      }
      const index = this.#selector(step.index, "index");
      const count = reach(part, index);
      if (count === 0) return constant(0n, steps.at(-1)!.type);
      if (count === 1 || index.kind === "literal") {
        part = elementOf(part, index.kind === "literal" && index.value < count ? Number(index.value) : 0);
        continue;
      }
      const operands: Expression[] = [index];
      for (let i = 0; i < count; i++) operands.push(this.#readSteps(elementOf(part, i), steps, at + 1));
      return primitive("select", operands);
    }
    return part;
  }

  #write(write: Connect | Invalidate, from: Expression, steps: readonly Step[], start: number): Statement[] {
    let target = from;
    for (let at = start; at < steps.length; at++) {
      const step = steps[at]!;
      if (step.kind !== "dynamicIndex") {
        target = applyFixed(target, step);
        continue;
      }
      const index = this.#selector(step.index, "index");
      const count = reach(target, index);
      const writeElement = (i: number) => this.#write(write, elementOf(target, i), steps, at + 1);
      const known = index.kind === "literal" ? index.value : knownWidth(index.type) === 0 ? 0n : undefined;
      if (known !== undefined) return known < count ? writeElement(Number(known)) : [];
      const { location } = write;
      return Array.from({ length: count }, (_, i) => {
        const arm = { condition: this.#equals(index, i), body: writeElement(i), location };
        return { kind: "when", arms: [arm], otherwise: [], location };
      });
    }
    return [{ ...write, target }];
  }

  #selector(expression: Expression, role: string): Expression {
    let selector = this.#selectors.get(expression);
    if (!selector) {
      selector = this.#body.share(this.#read(expression), role);
      this.#selectors.set(expression, selector);
    }
    return selector;
  }

  #equals(index: Expression, position: number): Expression {
    let comparisons = this.#comparisons.get(index);
    if (!comparisons) {
      comparisons = [];
      this.#comparisons.set(index, comparisons);
    }
    comparisons[position] ??= primitive("eq", [index, literal(BigInt(position), uintType(knownWidth(index.type)))]);
    return comparisons[position];
  }
}

function expandModule(module: DefinedModule): DefinedModule {
  if (!mayUse(module, "computedAccess")) return module;
  const body = new BodyBuilder(module);
  const expander = new AccessExpander(body);
  return body.rewrite((statement) => expander.expand(statement));
}

export const expandAccesses: Pass = { name: "expand-accesses", run: (circuit) => mapModules(circuit, expandModule) };
