import { type BundleType, type Expression, fieldOf, type Memory, mapOperands, memoryType, reference } from "@hdl/ir";
import type { BodyBuilder } from "../support/body-builder.js";

/** The signals of one port of a ground memory, by field name. */
export type PortFields = Readonly<Record<string, Expression>>;

/** The fields of each of a ground memory's ports, by port name. */
export function portsOf(memory: Memory): Map<string, PortFields> {
  const type = memoryType(memory);
  const whole = reference(memory.name, type);
  return new Map(
    type.fields.map((port) => {
      const base = fieldOf(whole, port.name, port.type);
      const fields = (port.type as BundleType).fields.map(({ name, type }) => [name, fieldOf(base, name, type)]);
      return [port.name, Object.fromEntries(fields)];
    }),
  );
}

/** Wires that stand in for the ports of memories that a pass replaces. */
export class PortWires {
  readonly #wires = new Map<string, ReadonlyMap<string, PortFields>>();
  readonly #body: BodyBuilder;

  constructor(body: BodyBuilder) {
    this.#body = body;
  }

  /** Declares a wire for each field of each port. The caller drives those that the memory did. */
  declare(memory: Memory): ReadonlyMap<string, PortFields> {
    const wireFor = (field: Expression) => {
      const wire = reference(this.#body.temporary(field), field.type);
      this.#body.add({ kind: "wire", name: wire.name, type: wire.type, location: memory.location });
      return wire;
    };
    const ports = portsOf(memory);
    for (const [port, fields] of ports) {
      ports.set(port, Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, wireFor(field)])));
    }
    this.#wires.set(memory.name, ports);
    return ports;
  }

  /** Points an expression at the wires. */
  readonly redirect = (expression: Expression): Expression => {
    if (expression.kind !== "field") return mapOperands(expression, this.redirect);
    const port = expression.base;
    if (port.kind !== "field" || port.base.kind !== "reference") return expression;
    return this.#wires.get(port.base.name)?.get(port.name)?.[expression.name] ?? expression;
  };
}
