/**
 * Lint rules for the JavaScript operators that a signal cannot trap.
 *
 * @packageDocumentation
 */

import type { Linter } from "eslint";
import { noSignalAsBoolean, noSignalIdentity } from "./rules.js";

/** An ESLint configuration that turns on hdl's rules. They need the type information of typescript-eslint. */
export const signalRules: Linter.Config = {
  name: "hdl/signals",
  plugins: { hdl: { rules: { "no-signal-as-boolean": noSignalAsBoolean, "no-signal-identity": noSignalIdentity } } },
  rules: { "hdl/no-signal-as-boolean": "error", "hdl/no-signal-identity": "error" },
};
