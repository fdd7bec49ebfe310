import * as ir from "@hdl/ir";
import type { ModuleBuilder, Scope } from "../builder/model.js";
import { currentScope, innerScope, inScope } from "../builder/scope.js";
import { meant } from "../diagnostics/arguments.js";
import { fail, report, reportAt } from "../diagnostics/report.js";
import type { Bool } from "../signals/integer.js";
import { capture } from "../source/calls.js";
import { here, traceFor } from "../source/site.js";
import { read } from "../values/access.js";
import { toBool } from "../values/coerce.js";
import { rootOf } from "../values/drive.js";

/** A `when` that more arms can follow. */
export interface WhenChain {
  /** Adds an arm that takes effect where its condition holds and none before it does. */
  elseWhen(condition: Bool | boolean, body: () => void): WhenChain;
  /** Adds the arm that takes effect where no condition holds. */
  otherwise(body: () => void): void;
}

const armsFix = "give each arm its own call: when(a, () => …).elseWhen(b, () => …).otherwise(() => …)";

/** What some statements drive. A memory stands for all its ports, since the last write to it wins. */
function drivenBy(statements: readonly ir.Statement[], { declarations }: ModuleBuilder): Set<ir.Expression> {
  const driven = new Set<ir.Expression>();
  ir.forEachStatement(statements, (statement) => {
    if ("target" in statement) driven.add(rootOf(statement.target));
  });
  for (const { memory, reference } of declarations) if (memory && driven.has(reference)) driven.add(memory.reference);
  return driven;
}

/** A `defer` between arms goes before them all, where it would lose to an earlier arm that it should override. */
function checkDeferred(
  between: ir.Statement[],
  arms: readonly ir.WhenArm[],
  module: ModuleBuilder,
  method: string,
): void {
  const places: ir.Statement[] = [];
  ir.forEachStatement(between, (statement) => {
    if (statement.kind === "when" && statement.arms.length === 0) places.push(statement);
  });
  if (places.length === 0) return;
  const site = here();
  const earlier = arms.map(({ body }) => body);
  module.elaboration.lastChecks.push(() => {
    const overridden = drivenBy(earlier.flat(), module);
    if ([...drivenBy(places, module)].some((root) => overridden.has(root))) reportAt(site, "broken-when-chain", method);
  });
}

class Chain implements WhenChain {
  private readonly statement;
  /** How many declarations the module had after the last arm; absent once the chain is closed. */
  private declared: number | undefined;
  /** How many statements the arms have put after this one, by extending the module. */
  private trailing = 0;

  constructor(
    private readonly scope: Scope,
    location: ir.Location | undefined,
  ) {
    this.statement = { kind: "when" as const, arms: [] as ir.WhenArm[], otherwise: [] as ir.Statement[], location };
    this.declared = scope.module.declarations.length;
  }

  elseWhen(condition: unknown, body: () => void): WhenChain {
    if (arguments.length > 2) meant("elseWhen", arguments, 2, armsFix);
    const isFirst = this.statement.arms.length === 0;
    const method = isFirst ? "when" : "elseWhen";
    const location = isFirst ? this.statement.location : here(this.elseWhen).location;
    const inner = this.nextArm(method);
    const test = read(toBool(condition, `the condition of ${method}`));
    const arm = { condition: test, body: inner.block.statements, location };
    // An array that has grown keeps room to spare, and most have one arm.
    if (isFirst) this.statement.arms = [arm];
    else this.statement.arms.push(arm);
    inScope(inner, body);
    const { block, module } = this.scope;
    this.declared = module.declarations.length;
    this.trailing = block.statements.length - 1 - block.statements.lastIndexOf(this.statement);
    return this;
  }

  otherwise(body: () => void): void {
    if (arguments.length > 1) meant("otherwise", arguments, 1, armsFix);
    const inner = this.nextArm("otherwise");
    this.statement.otherwise = inner.block.statements;
    inScope(inner, body);
  }

  /**
   * Moves the statement past what the next condition has declared. That is the same circuit so long as those
   * statements drive only what they declare.
   */
  private nextArm(method: string): Scope {
    const scope = currentScope(method);
    const { block, module } = this.scope;
    if (scope.block !== block || this.declared === undefined) return fail("broken-when-chain", method);
    if (this.statement.arms.length > 0) {
      const [, ...later] = block.statements.splice(block.statements.lastIndexOf(this.statement));
      // What an arm has assigned at the end of the module stays after the chain.
      const staysAfter = (statement: ir.Statement, i: number) => i < this.trailing && "target" in statement;
      const between = later.filter((statement, i) => !staysAfter(statement, i));
      const fresh = new Set<ir.Expression>(
        module.declarations
          .slice(this.declared)
          .flatMap(({ kind, reference }) => (kind === "memoryPort" ? [] : reference)),
      );
      let drivesOlder = false;
      ir.forEachStatement(between, (statement) => {
        drivesOlder ||= "target" in statement && !fresh.has(rootOf(statement.target));
      });
      if (drivesOlder) report("broken-when-chain", method);
      else if (module.hasDeferred) checkDeferred(between, this.statement.arms, module, method);
      for (const statement of between) block.statements.push(statement);
      block.statements.push(this.statement);
      for (const statement of later.filter(staysAfter)) block.statements.push(statement);
    } else block.statements.push(this.statement);
    this.declared = undefined;
    return innerScope(scope);
  }
}

/**
 * Makes the assignments, writes and messages of a function take effect only where a condition holds. The function
 * itself always runs, once. What it declares cannot be used after it.
 */
export function when(condition: Bool | boolean, body: () => void): WhenChain {
  if (arguments.length > 2) meant("when", arguments, 2, armsFix);
  const scope = currentScope("when");
  const trace = traceFor(when);
  capture(trace, when);
  return new Chain(scope, here(trace).location).elseWhen(condition, body);
}
