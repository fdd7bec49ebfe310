// Assumes the high form.
// Guarantees that each connect is between ground values, that each node is ground, and that an aggregate reset value
// is a fixed part of a declaration.
import {
  type BundleType,
  type DefinedModule,
  type Expression,
  elementOf,
  fieldOf,
  mapModules,
  type Pass,
  reference,
} from "@hdl/ir";
import { BodyBuilder } from "../support/body-builder.js";
import { isAggregate, rootName } from "../support/leaves.js";
import { isAtom } from "../support/values.js";

function connectLeaves(body: BodyBuilder, target: Expression, value: Expression): void {
  const { type } = target;
  if (type.kind === "vector") {
    for (let i = 0; i < type.length; i++) connectLeaves(body, elementOf(target, i), elementOf(value, i));
  } else if (type.kind === "bundle") {
    const valueFields = (value.type as BundleType).fields;
    for (let i = 0; i < type.fields.length; i++) {
      const { name, flipped, type: fieldType } = type.fields[i]!;
      const left = fieldOf(target, name, fieldType);
      const right = fieldOf(value, name, valueFields[i]?.name === name ? valueFields[i]!.type : undefined);
      if (flipped) connectLeaves(body, right, left);
      else connectLeaves(body, left, right);
    }
  } else body.connect(target, value);
}

function expandModule(module: DefinedModule): DefinedModule {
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
      case "register": {
        const { reset, location } = statement;
        if (!reset || !isAggregate(statement.type) || isAtom(reset.value)) return statement;
        const value = reference(body.temporary(`${statement.name}_init`), reset.value.type);
        body.add({ kind: "wire", name: value.name, type: value.type, location });
        body.add({ ...statement, reset: { signal: reset.signal, value } });
        connectLeaves(body, value, reset.value);
        return undefined;
      }
      default:
        return statement;
    }
  });
}

export const expandConnects: Pass = { name: "expand-connects", run: (circuit) => mapModules(circuit, expandModule) };
