// Assumes the high form.
// Guarantees that each connect is between ground values, that each node is ground, and that an aggregate reset value
// is a fixed part of a declaration. A reset mentions its own register only by having it, whole, as its value.
import {
  type DefinedModule,
  type Expression,
  elementOf,
  fieldOf,
  mapModules,
  mapOperands,
  type Pass,
  type Register,
  reference,
  type Statement,
} from "@hdl/ir";
import { mayUse } from "../check/features.js";
import { BodyBuilder } from "../support/body-builder.js";
import { fieldTypeOf, isAggregate, rootName } from "../support/leaves.js";
import { isAtom } from "../support/values.js";

function connectLeaves(body: BodyBuilder, target: Expression, value: Expression): void {
  const { type } = target;
  if (type.kind === "vector") {
    for (let i = 0; i < type.length; i++) connectLeaves(body, elementOf(target, i), elementOf(value, i));
  } else if (type.kind === "bundle") {
    for (const { name, flipped, type: fieldType } of type.fields) {
      const left = fieldOf(target, name, fieldType);
      const right = fieldOf(value, name, value.type === type ? fieldType : fieldTypeOf(value, name));
      if (flipped) connectLeaves(body, right, left);
      else connectLeaves(body, left, right);
    }
  } else body.connect(target, value);
}

function mentions(expression: Expression, name: string): boolean {
  let found = expression.kind === "reference" && expression.name === name;
  mapOperands(expression, (operand) => {
    found ||= mentions(operand, name);
    return operand;
  });
  return found;
}

function expandReset(body: BodyBuilder, register: Register): Statement | undefined {
  const { name, reset, location } = register;
  if (!reset) return register;
  const isPlainSignal = !mentions(reset.signal, name);
  const isPlainValue = isAtom(reset.value) || !(isAggregate(register.type) || mentions(reset.value, name));
  if (isPlainSignal && isPlainValue) return register;
  const wireFor = (source: Expression, role: string) => {
    const wire = reference(body.temporary(`${name}_${role}`), source.type);
    body.add({ kind: "wire", name: wire.name, type: wire.type, location });
    return wire;
  };
  const signal = isPlainSignal ? reset.signal : wireFor(reset.signal, "reset");
  const value = isPlainValue ? reset.value : wireFor(reset.value, "init");
  body.add({ ...register, reset: { signal, value } });
  if (!isPlainSignal) connectLeaves(body, signal, reset.signal);
  if (!isPlainValue) connectLeaves(body, value, reset.value);
  return undefined;
}

function expandModule(module: DefinedModule): DefinedModule {
  if (!mayUse(module, "compoundConnect")) return module;
  const body = new BodyBuilder(module);
  const formerNodes = new Set<string>();
  return body.rewrite((statement) => {
    switch (statement.kind) {
      case "connect":
        if (!isAggregate(statement.target.type)) return statement;
        connectLeaves(body, statement.target, statement.value);
        return undefined;
      case "node": {
        if (!isAggregate(statement.value.type)) return statement;
        const { value, ...declaration } = statement;
        formerNodes.add(statement.name);
        body.add({ ...declaration, kind: "wire", type: value.type });
        connectLeaves(body, reference(statement.name, value.type), value);
        return undefined;
      }
      case "invalidate":
        // Invalidating a node does nothing, and must not start to now that it is a wire.
        return formerNodes.has(rootName(statement.target)) ? undefined : statement;
      case "register":
        return expandReset(body, statement);
      default:
        return statement;
    }
  });
}

export const expandConnects: Pass = { name: "expand-connects", run: (circuit) => mapModules(circuit, expandModule) };
