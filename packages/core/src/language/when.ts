import * as ir from "@hdl/ir";
import type { Scope } from "../builder/model.js";
import { currentScope, innerScope, inScope } from "../builder/scope.js";
import { fail, report } from "../diagnostics/report.js";
import type { Bool } from "../signals/integer.js";
import { here } from "../source/site.js";
import { read } from "../values/access.js";
import { toBool } from "../values/coerce.js";

/** A `when` that more arms can follow. */
export interface WhenChain {
  /** Adds an arm that takes effect where its condition holds and none before it does. */
  elseWhen(condition: Bool | boolean, body: () => void): WhenChain;
  /** Adds the arm that takes effect where no condition holds. */
  otherwise(body: () => void): void;
}

/** The declaration that a target is a part of. */
function rootOf(target: ir.Expression): ir.Expression {
  if (target.kind === "primitive") return rootOf(target.operands[0]!);
  return "base" in target ? rootOf(target.base) : target;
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
  return new Chain(currentScope("when"), here(when).location).elseWhen(condition, body);
}
