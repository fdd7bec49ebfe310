import { type Circuit, type Diagnostic, formatDiagnostic, HdlError } from "@hdl/ir";
import type { Elaboration } from "../builder/model.js";
import { synchronous } from "../builder/scope.js";
import { protocol, shared } from "../builder/shared.js";
import { checkOptions, meant } from "../diagnostics/arguments.js";
import { withWarningsMerged } from "../diagnostics/merge.js";
import { fail, record, reportAt } from "../diagnostics/report.js";
import { finishCircuit } from "../finish/circuit.js";
import { readSource } from "../source/call-source.js";

/** Settings of an elaboration. */
export interface ElaborateOptions {
  /** Gets each warning of a design with no errors. Unless this is given, they go to the console. */
  readonly onWarning?: (warning: Diagnostic) => void;
}

// Reading the stack for names stops at the function of this name.
function runDeferred({ deferred }: Elaboration): void {
  for (const run of deferred) run();
}

function build(elaboration: Elaboration, top: () => unknown): Circuit {
  if (typeof top !== "function")
    fail("bad-argument", "the argument of elaborate", "a function, such as () => Top()", top);
  synchronous(top());
  const tops = elaboration.modules.filter((module) => !module.parent);
  if (tops.length !== 1) fail("no-top", tops.length);
  const { external, location, name } = tops[0]!;
  if (external) reportAt({ location, inLibrary: false }, "black-box-top", name);
  runDeferred(elaboration);
  for (const check of elaboration.lastChecks) check();
  return finishCircuit(elaboration);
}

const hasErrors = ({ diagnostics }: Elaboration) =>
  [...diagnostics.values()].some(({ severity }) => severity === "error");

/**
 * Runs a generator and returns its circuit.
 *
 * @param top - A function that calls the top module, such as `() => Gcd(32)`.
 * @throws An `HdlError` that holds all of the design's errors.
 */
export function elaborate(top: () => unknown, options: ElaborateOptions = {}): Circuit {
  const [, given = {}] = arguments.length > 2 ? meant("elaborate", arguments, 2) : [top, options];
  checkOptions("elaborate", given, ["onWarning"]);
  const { onWarning = (warning) => console.warn(formatDiagnostic(warning, readSource)) } = given as ElaborateOptions;
  if (typeof onWarning !== "function") fail("bad-argument", "onWarning", "a function", onWarning);
  const outer = shared.elaboration;
  const elaboration: Elaboration = {
    protocol,
    modules: [],
    diagnostics: new Map(),
    deferred: [],
    lastChecks: [],
    serial: 0,
  };
  let circuit: Circuit | undefined;
  shared.elaboration = elaboration;
  try {
    circuit = build(elaboration, top);
  } catch (error) {
    // After a mistake, a generator's own exception is likely to be a mere consequence of it.
    if (error instanceof HdlError) error.diagnostics.forEach(record);
    else if (!hasErrors(elaboration)) throw error;
  } finally {
    shared.elaboration = outer;
  }
  const diagnostics = withWarningsMerged(elaboration.diagnostics.values());
  if (!circuit || hasErrors(elaboration)) throw new HdlError(diagnostics, readSource);
  for (const warning of diagnostics) onWarning(warning);
  return circuit;
}
