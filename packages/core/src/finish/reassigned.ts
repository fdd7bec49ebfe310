// Of the declarations that one variable was given in turn, finds those that it is left holding.

import * as ir from "@hdl/ir";
import type { Declared, ModuleBuilder } from "../builder/model.js";
import { Doubt } from "../source/variables.js";

function rootOf(expression: ir.Expression): ir.Expression {
  return "base" in expression ? rootOf(expression.base) : expression;
}

/** What the declarations of a module are made from. Most modules never ask, so it is gathered on first use. */
export class Dataflow {
  private declared: Map<ir.Expression, Declared> | undefined;
  private drivers: Map<ir.Expression, ir.Expression[]> | undefined;

  constructor(private readonly module: ModuleBuilder) {}

  /** Visits each declaration that one reads directly. */
  forEachInput({ statement, reference, kind }: Declared, visit: (input: Declared) => void): void {
    this.declared ??= new Map(this.module.declarations.map((declared) => [declared.reference, declared]));
    const search = (expression: ir.Expression): ir.Expression => {
      const input = this.declared!.get(expression);
      if (input) visit(input);
      return ir.mapOperands(expression, search);
    };
    if (kind !== "port") ir.mapExpressions(statement as ir.Declaration, search);
    if (kind !== "node") this.driversOf(reference).forEach(search);
  }

  private driversOf(reference: ir.Expression): readonly ir.Expression[] {
    if (!this.drivers) {
      const drivers = new Map<ir.Expression, ir.Expression[]>();
      ir.forEachStatement(this.module.body.statements, (statement) => {
        if (statement.kind !== "connect") return;
        const root = rootOf(statement.target);
        if (!drivers.get(root)?.push(statement.value)) drivers.set(root, [statement.value]);
      });
      this.drivers = drivers;
    }
    return this.drivers.get(reference) ?? [];
  }
}

/** Which of some declarations a later one is made from, and which are made from an earlier one. */
function linksAmong(members: readonly Declared[], dataflow: Dataflow) {
  const earliest = members.find(({ kind }) => kind !== "port")?.serial ?? 0;
  const isMember = new Set(members);
  const consumed = new Set<Declared>();
  const continuing = new Set<Declared>();
  const seen = new Set<Declared>();
  for (const [i, member] of members.entries()) {
    const pending = [member];
    const limit = members[i + 1]?.serial ?? Infinity;
    const visit = (input: Declared) => {
      // What belongs to a later member is feedback, and no step.
      if (input === member || input.serial < earliest || input.serial >= limit) return;
      if (isMember.has(input)) {
        consumed.add(input);
        continuing.add(member);
      } else if (seen.size < seen.add(input).size) pending.push(input);
    };
    while (pending.length > 0) dataflow.forEachInput(pending.pop()!, visit);
  }
  return { consumed, continuing };
}

/** A port is part of an interface, so it keeps its name whatever becomes of the variable. */
const doubtOf = ({ kind, site }: Declared) => (kind === "port" ? Doubt.none : (site.variable?.doubt ?? Doubt.none));

/** Those of the declarations made for a variable that it keeps. `isCounted` is for the elements of an array. */
export function stillHeld(members: readonly Declared[], isCounted: boolean, dataflow: Dataflow): readonly Declared[] {
  if (members.every((member) => doubtOf(member) === Doubt.none)) return members;
  if (members.length === 1) return doubtOf(members[0]!) === Doubt.unknown ? [] : members;
  const { consumed, continuing } = linksAmong(members, dataflow);
  const ends = members.filter((member) => doubtOf(member) === Doubt.none || !consumed.has(member));
  if (isCounted) {
    // A wrong guess would shift every position, and one chain may have run through several elements.
    const isSure = ends.length > 1 && ends.every((end) => doubtOf(end) <= Doubt.step);
    return isSure ? ends : members.filter(({ kind }) => kind === "port");
  }
  return ends.filter((end) => {
    const doubt = doubtOf(end);
    if (end === members.at(-1)) return doubt !== Doubt.unknown;
    // The end of an earlier chain belongs to an earlier run of the same code. Only an operator's links are all seen.
    return doubt === Doubt.none || (doubt === Doubt.step && (end.kind === "node" || continuing.has(end)));
  });
}
