import { type Circuit, type Diagnostic, type Form, HdlError, type Pass } from "@hdl/ir";
import { afterUserPass, loweringDiagnostics } from "./errors/lowering.js";
import { releaseNetlists } from "./netlist/netlist.js";
import { pipeline } from "./pipeline.js";

/** How far to lower a circuit, and what to run on the way. */
export interface LowerOptions {
  /** The form to stop at. `low` unless given. */
  readonly form?: Form;
  /** With `false`, every named signal, register, memory and instance survives. `true` unless given. */
  readonly optimize?: boolean;
  /** Your own passes. Each runs once the circuit has reached its form, in the order given, and its result is checked. */
  readonly passes?: readonly Pass[];
  /** Receives each warning. Without it, warnings are dropped. */
  readonly onWarning?: (warning: Diagnostic) => void;
  /** Called after each pass, with the time that it took and the circuit that it gave. */
  readonly onPass?: (pass: { readonly name: string; readonly seconds: number; readonly circuit: Circuit }) => void;
}

const forms: readonly Form[] = ["high", "middle", "low"];

const formsUpTo = (form: Form) => forms.slice(0, forms.indexOf(form) + 1);

const reachedForms = new WeakMap<Circuit, Form>();

/**
 * Checks a circuit and lowers it to a form. A circuit that this function has already lowered that far is returned as it
 * is, unless there are passes of your own to run.
 *
 * @throws HdlError with every error of the first pass that finds any.
 */
export function lower(circuit: Circuit, options: LowerOptions = {}): Circuit {
  const { form = "low", optimize = true, passes = [], onWarning, onPass } = options;
  const warned = new Set<string>();
  const run = (pass: Pass) => {
    const errors: Diagnostic[] = [];
    const report = (found: Diagnostic) => {
      if (found.severity === "error") errors.push(found);
      // A check that runs again after a user's pass finds its warnings again.
      else if (warned.size < warned.add(JSON.stringify(found)).size) onWarning?.(found);
    };
    const start = performance.now();
    circuit = pass.run(circuit, { report });
    if (errors.length > 0) throw new HdlError(errors);
    if (circuit?.kind !== "circuit") throw new HdlError([loweringDiagnostics.noCircuit(pass.name)]);
    onPass?.({ name: pass.name, seconds: (performance.now() - start) / 1000, circuit });
  };
  const runUserPass = (pass: Pass, reached: Form) => {
    const before = circuit;
    run(pass);
    if (circuit === before) return;
    const steps = formsUpTo(reached).flatMap((earlier) => pipeline[earlier]);
    try {
      for (const step of steps) if (!step.optional) run(step.pass);
    } catch (error) {
      if (!(error instanceof HdlError)) throw error;
      throw new HdlError(error.diagnostics.map((found) => afterUserPass(found, pass.name)));
    }
  };
  const already = passes.length === 0 ? reachedForms.get(circuit) : undefined;
  for (const next of formsUpTo(form).slice(already ? formsUpTo(already).length : 0)) {
    for (const step of pipeline[next]) if (optimize || !step.optional) run(step.pass);
    for (const pass of passes) if ((pass.form ?? "high") === next) runUserPass(pass, next);
    reachedForms.set(circuit, next);
  }
  releaseNetlists(circuit);
  return circuit;
}
