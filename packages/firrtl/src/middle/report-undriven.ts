import { type DefinedModule, type Expression, isDeclaration, isTemporary, type Location, type Reporter } from "@hdl/ir";
import { loweringDiagnostics } from "../errors/lowering.js";
import { pathOf, rootName } from "../support/leaves.js";
import { spellPath } from "../support/spelling.js";
import type { Decision } from "./drivers.js";

/** A ground signal that nothing drives after some decisions, and where it is declared. */
export interface Undriven {
  readonly target: Expression;
  readonly decision: Decision | undefined;
  readonly location: Location | undefined;
}

const mostDecisions = 8;
const deepestSpelling = 4;

// biome-ignore format: a table
const symbols: Readonly<Record<string, string>> = {
  eq: "==", neq: "!=", lt: "<", leq: "<=", gt: ">", geq: ">=", and: "&", or: "|", xor: "^", add: "+", sub: "-", mul: "*",
};

/** Writes a condition in the user's names. A temporary means nothing to them, so its value stands in its place. */
function spell(value: Expression, temporaries: ReadonlyMap<string, Expression>, depth = 0): string {
  const shown = (value.kind === "reference" && temporaries.get(value.name)) || value;
  if (shown.kind === "literal") return String(shown.value);
  if (shown.kind !== "mux" && shown.kind !== "primitive") return spellPath(pathOf(shown));
  if (depth === deepestSpelling) return "…";
  const operands = shown.kind === "mux" ? [shown.condition, shown.whenTrue, shown.whenFalse] : shown.operands;
  const parts = operands.slice(0, 3).map((operand) => spell(operand, temporaries, depth + 1));
  if (operands.length > parts.length) parts.push("…");
  if (shown.kind === "mux") return `mux(${parts.join(", ")})`;
  const symbol = symbols[shown.operation];
  if (symbol) return depth === 0 ? parts.join(` ${symbol} `) : `(${parts.join(` ${symbol} `)})`;
  return `${shown.operation}(${[...parts, ...shown.parameters].join(", ")})`;
}

/** Some bits of a signal, and how the language writes them. */
interface Slice {
  readonly whole: Expression;
  readonly text: string;
}

/**
 * A signal whose bits are assigned apart is driven by temporary wires side by side, each named for its bits. This gives
 * the slice that each stands for, by its path.
 */
function slicesOf(module: DefinedModule): Map<string, Slice> {
  const slices = new Map<string, Slice>();
  const visit = (whole: Expression, value: Expression): void => {
    if (value.kind === "primitive" && (value.operation === "cat" || value.operation === "asSInt")) {
      for (const operand of value.operands) visit(whole, operand);
      return;
    }
    const [, high, low] = /^_.*?_bits_(\d+)_(\d+)(?:_\d+)?$/.exec(rootName(value)) ?? [];
    if (high === undefined) return;
    const bits = high === low ? `bit(${high})` : `bits(${high}, ${low})`;
    slices.set(spellPath(pathOf(value)), { whole, text: `${spellPath(pathOf(whole))}.${bits}` });
  };
  for (const statement of module.body) if (statement.kind === "connect") visit(statement.target, statement.value);
  return slices;
}

/** Reports undriven signals. The parts of one declaration that fail under one condition share an error. */
export function reportUndriven(module: DefinedModule, undriven: readonly Undriven[], reporter: Reporter): void {
  const temporaries = new Map<string, Expression>();
  for (const statement of module.body) {
    if (statement.kind !== "node" || !isTemporary(statement.name)) continue;
    const { name, value } = statement;
    temporaries.set(name, (value.kind === "reference" && temporaries.get(value.name)) || value);
  }
  const slices = slicesOf(module);
  const declared = new Map(
    [...module.ports, ...module.body.filter(isDeclaration)].map(({ name, location }) => [name, location]),
  );
  const groups = new Map<string, Parameters<typeof loweringDiagnostics.undriven>[0] & { signals: string[] }>();
  for (const { target, decision, location } of undriven) {
    const conditions: { text: string; holds: boolean; location: Location | undefined }[] = [];
    let rest = decision;
    for (; rest && conditions.length < mostDecisions; rest = rest.next) {
      conditions.push({ text: spell(rest.condition, temporaries), holds: rest.holds, location: rest.location });
    }
    const path = spellPath(pathOf(target));
    const slice = slices.get(path);
    const root = rootName(slice?.whole ?? target);
    const key = JSON.stringify([root, conditions]);
    const group = groups.get(key) ?? {
      module: module.name,
      signals: [],
      conditions,
      more: rest !== undefined,
      location: (slice && declared.get(root)) ?? location,
    };
    group.signals.push(slice?.text ?? path);
    groups.set(key, group);
  }
  for (const group of groups.values()) reporter.report(loweringDiagnostics.undriven(group));
}
