/**
 * Assumes a checked circuit.
 * Guarantees that no layer is left. Every layer is enabled, so a block's statements take its place.
 */

import { mapModules, mapStatements, type Pass } from "@hdl/ir";

export const inlineLayers: Pass = {
  name: "inline-layers",
  run(circuit) {
    const { layers, ...rest } = circuit;
    if (!layers?.length) return layers ? rest : circuit;
    return mapModules(rest, (module) => ({
      ...module,
      body: mapStatements(module.body, (statement) => (statement.kind === "layerBlock" ? statement.body : statement)),
    }));
  },
};
