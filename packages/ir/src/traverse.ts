import type { Circuit, DefinedModule } from "./circuit.js";
import type { Expression } from "./expressions.js";
import type { MessagePart, Register, Statement, WhenArm } from "./statements.js";

// Every function here returns its argument itself where nothing changed, so a visit allocates nothing.

function mapList<T>(items: readonly T[], change: (item: T) => T): readonly T[] {
  let changed: T[] | undefined;
  for (let i = 0; i < items.length; i++) {
    const item = change(items[i]!);
    if (item === items[i]) continue;
    changed ??= items.slice();
    changed[i] = item;
  }
  return changed ?? items;
}

// This is slow, since it meets every shape. The common statements and expressions do without it.
function withPart<T, K extends keyof T>(holder: T, key: K, part: T[K]): T {
  return holder[key] === part ? holder : { ...holder, [key]: part };
}

/** Replaces the direct operands of an expression, and keeps its type. Call it from `change` to go deeper. */
export function mapOperands(expression: Expression, change: (operand: Expression) => Expression): Expression {
  switch (expression.kind) {
    case "reference":
    case "literal":
      return expression;
    case "field":
    case "index":
    case "probe":
    case "writableProbe":
    case "readProbe": {
      const base = change(expression.base);
      return base === expression.base ? expression : { ...expression, base };
    }
    case "dynamicIndex":
      return withPart(withPart(expression, "base", change(expression.base)), "index", change(expression.index));
    case "validIf":
      return withPart(
        withPart(expression, "condition", change(expression.condition)),
        "value",
        change(expression.value),
      );
    case "mux": {
      const condition = change(expression.condition);
      const whenTrue = change(expression.whenTrue);
      const whenFalse = change(expression.whenFalse);
      const same =
        condition === expression.condition && whenTrue === expression.whenTrue && whenFalse === expression.whenFalse;
      return same ? expression : { kind: "mux", condition, whenTrue, whenFalse, type: expression.type };
    }
    case "primitive": {
      const operands = mapList(expression.operands, change);
      if (operands === expression.operands) return expression;
      const { operation, parameters, type } = expression;
      return { kind: "primitive", operation, operands, parameters, type };
    }
  }
}

function mapMessage(message: readonly MessagePart[], change: (value: Expression) => Expression) {
  return mapList(message, (part) => (part.kind === "value" ? withPart(part, "value", change(part.value)) : part));
}

function mapRegister(register: Register, change: (expression: Expression) => Expression): Register {
  const clock = change(register.clock);
  const { reset } = register;
  if (!reset) return clock === register.clock ? register : { ...register, clock };
  const signal = change(reset.signal);
  const value = change(reset.value);
  const same = clock === register.clock && signal === reset.signal && value === reset.value;
  return same ? register : { ...register, clock, reset: { signal, value } };
}

/** Replaces one part of each arm. */
function mapArms<K extends "condition" | "body">(
  arms: readonly WhenArm[],
  key: K,
  change: (part: WhenArm[K]) => WhenArm[K],
): readonly WhenArm[] {
  let changed: WhenArm[] | undefined;
  for (let i = 0; i < arms.length; i++) {
    const arm = arms[i]!;
    const before = (key === "body" ? arm.body : arm.condition) as WhenArm[K];
    const part = change(before);
    if (part === before) continue;
    changed ??= arms.slice();
    changed[i] = { ...arm, [key]: part };
  }
  return changed ?? arms;
}

/** Replaces a statement's own expressions, targets included, but not those of the statements inside it. */
export function mapExpressions(statement: Statement, change: (expression: Expression) => Expression): Statement {
  switch (statement.kind) {
    case "wire":
    case "instance":
    case "memory":
    case "inferredMemory":
    case "layerBlock":
      return statement;
    case "node": {
      const value = change(statement.value);
      return value === statement.value ? statement : { ...statement, value };
    }
    case "register":
      return mapRegister(statement, change);
    case "memoryPort":
      return withPart(withPart(statement, "address", change(statement.address)), "clock", change(statement.clock));
    case "connect":
    case "define": {
      const target = change(statement.target);
      const value = change(statement.value);
      return target === statement.target && value === statement.value ? statement : { ...statement, target, value };
    }
    case "invalidate":
      return withPart(statement, "target", change(statement.target));
    case "attach":
      return withPart(statement, "targets", mapList(statement.targets, change));
    case "when": {
      const arms = mapArms(statement.arms, "condition", change);
      return arms === statement.arms ? statement : { ...statement, arms };
    }
    case "stop":
    case "print":
    case "assert":
    case "assume":
    case "cover": {
      const effect = withPart(
        withPart(statement, "clock", change(statement.clock)),
        "enable",
        change(statement.enable),
      );
      if (effect.kind === "stop") return effect;
      const checked = effect.kind === "print" ? effect : withPart(effect, "predicate", change(effect.predicate));
      return withPart(checked, "message", mapMessage(checked.message, change));
    }
  }
}

/** Replaces the blocks directly inside a statement. */
export function mapBlocks(
  statement: Statement,
  change: (block: readonly Statement[]) => readonly Statement[],
): Statement {
  if (statement.kind === "layerBlock") return withPart(statement, "body", change(statement.body));
  if (statement.kind !== "when") return statement;
  const arms = mapArms(statement.arms, "body", change);
  const otherwise = change(statement.otherwise);
  return arms === statement.arms && otherwise === statement.otherwise ? statement : { ...statement, arms, otherwise };
}

/** Replaces each statement at any depth by any number of others, in order, a block's contents before its holder. */
export function mapStatements(
  block: readonly Statement[],
  change: (statement: Statement) => Statement | readonly Statement[],
): readonly Statement[] {
  const mapBlock = (statements: readonly Statement[]): readonly Statement[] => {
    let changed: Statement[] | undefined;
    for (let i = 0; i < statements.length; i++) {
      const result = change(mapBlocks(statements[i]!, mapBlock));
      if (!changed && result === statements[i]) continue;
      changed ??= statements.slice(0, i);
      if ("kind" in result) changed.push(result);
      else for (const statement of result) changed.push(statement);
    }
    return changed ?? statements;
  };
  return mapBlock(block);
}

/** Visits each statement at any depth, in the order written. */
export function forEachStatement(block: readonly Statement[], visit: (statement: Statement) => void): void {
  for (let i = 0; i < block.length; i++) {
    const statement = block[i]!;
    visit(statement);
    if (statement.kind === "layerBlock") forEachStatement(statement.body, visit);
    if (statement.kind !== "when") continue;
    for (let arm = 0; arm < statement.arms.length; arm++) forEachStatement(statement.arms[arm]!.body, visit);
    forEachStatement(statement.otherwise, visit);
  }
}

/** Replaces each module that has a body. */
export function mapModules(circuit: Circuit, change: (module: DefinedModule) => DefinedModule): Circuit {
  const modules = mapList(circuit.modules, (module) => (module.kind === "module" ? change(module) : module));
  return withPart(circuit, "modules", modules);
}
