// Runs one lowered module as plainly as can be, on the operation table.

import { type DefinedModule, type Expression, evaluateOperation, type Statement, wrapToType } from "@hdl/ir";

function keyOf(target: Expression): string {
  return target.kind === "field"
    ? `${keyOf(target.base)}.${target.name}`
    : target.kind === "reference"
      ? target.name
      : "";
}

export class Reference {
  printed = "";
  /** Inputs and registers by name, and memory words as `name@address`. */
  state = new Map<string, bigint>();
  forces = new Map<string, bigint>();
  private readonly drivers = new Map<string, Expression>();
  private readonly registers = new Set<string>();
  private values = new Map<string, bigint>();
  private levels = new Map<Expression, bigint>();

  constructor(private readonly module: DefinedModule) {
    for (const statement of module.body) {
      if (statement.kind === "node") this.drivers.set(statement.name, statement.value);
      if (statement.kind === "connect") this.drivers.set(keyOf(statement.target), statement.value);
      if (statement.kind === "register") this.registers.add(statement.name);
    }
    this.settle(false);
  }

  peek(key: string): bigint {
    if (!this.values.has(key)) this.values.set(key, this.forces.get(key) ?? this.compute(key));
    return this.values.get(key)!;
  }

  /** Lets the circuit see what has been changed. Without `edges`, clocks only note their levels. */
  settle(edges = true): void {
    for (let again = true; again; ) {
      this.values = new Map();
      const levels = new Map<Expression, bigint>();
      const rose = (trigger: Expression) => {
        levels.set(trigger, this.evaluate(trigger));
        return edges && levels.get(trigger) === 1n && this.levels.get(trigger) === 0n;
      };
      const writes = this.module.body.flatMap((statement) => this.act(statement, rose));
      this.levels = levels;
      for (const [key, value] of writes) this.state.set(key, value);
      again = writes.length > 0;
    }
  }

  private compute(key: string): bigint {
    if (key.endsWith(".r.data"))
      return this.state.get(`${key.split(".")[0]}@${this.peek(key.replace(/data$/, "addr"))}`) ?? 0n;
    const driver = this.registers.has(key) ? undefined : this.drivers.get(key);
    return driver ? this.evaluate(driver) : (this.state.get(key) ?? 0n);
  }

  private evaluate(expression: Expression): bigint {
    if (expression.kind === "literal") return expression.value;
    if (expression.kind === "mux") {
      return this.evaluate(this.evaluate(expression.condition) ? expression.whenTrue : expression.whenFalse);
    }
    if (expression.kind !== "primitive") return wrapToType(this.peek(keyOf(expression)), expression.type);
    const { operation, operands, parameters } = expression;
    const values = operands.map((operand) => this.evaluate(operand));
    return evaluateOperation(
      operation,
      values,
      operands.map(({ type }) => type),
      parameters,
    );
  }

  private act(statement: Statement, rose: (trigger: Expression) => boolean): [string, bigint][] {
    if (statement.kind === "register") {
      const { name, clock, reset } = statement;
      const triggers = [rose(clock), reset?.signal.type.kind === "asyncReset" && rose(reset.signal)];
      if (!triggers.includes(true)) return [];
      return [[name, this.evaluate(reset && this.evaluate(reset.signal) ? reset.value : this.drivers.get(name)!)]];
    }
    if (statement.kind === "memory") {
      return statement.writers.flatMap((writer) => {
        const field = (name: string) => this.peek(`${statement.name}.${writer}.${name}`);
        const edge = rose(this.drivers.get(`${statement.name}.${writer}.clk`)!);
        const writes = edge && field("en") && field("mask") && field("addr") < statement.depth;
        return writes ? [[`${statement.name}@${field("addr")}`, field("data")]] : [];
      });
    }
    if (statement.kind === "print" && rose(statement.clock) && this.evaluate(statement.enable)) {
      for (const part of statement.message) {
        const digits = Math.ceil(part.value?.type.width / 4);
        this.printed += part.text ?? this.evaluate(part.value).toString(16).padStart(digits, "0");
      }
    }
    return [];
  }
}
