import { type Bool, type WhenChain, when } from "@hdl/core";
import { toBool } from "../support/parameters.js";

/** A `when` that takes effect where its condition does not hold. */
export function unless(condition: Bool | boolean, body: () => void): WhenChain {
  return when(toBool(condition, "the condition of unless").not(), body);
}
