// Assumes the low form, and keeps it.
// Replaces each read of a signal that never changes, through registers and across ports too, and simplifies the modules
// in which it finds one. The ports and registers themselves are left as dead code.
import { mapModules, type Pass } from "@hdl/ir";
import type { Signal } from "../netlist/netlist.js";
import { findConstants } from "./find-constants.js";
import { simplifyModule } from "./simplify-module.js";

/** Whether simplifying its module alone has already replaced each read of a signal by a literal. */
function isFolded({ role, value, holder }: Signal): boolean {
  return value?.kind === "literal" && role !== "register" && !holder.annotations;
}

export const propagateConstants: Pass = {
  name: "propagate-constants",
  run(circuit) {
    const found = findConstants(circuit);
    return mapModules(circuit, (module) => {
      const { netlist, known } = found.get(module)!;
      const isNews = netlist.signals.some((signal) => typeof known[signal.id] === "bigint" && !isFolded(signal));
      return isNews ? simplifyModule(module, netlist, known) : module;
    });
  },
};
