// Assumes the low form, and keeps it.
// Folds constants, applies the rewrite rules and shares common subexpressions, in each module alone. An invalid signal
// becomes 0.
import { mapModules, type Pass } from "@hdl/ir";
import { netlistsOf } from "../netlist/netlist.js";
import { simplifyModule } from "./simplify-module.js";

export const simplifyLogic: Pass = {
  name: "simplify-logic",
  run(circuit) {
    const netlists = netlistsOf(circuit);
    return mapModules(circuit, (module) => simplifyModule(module, netlists.get(module.name)!, []));
  },
};
