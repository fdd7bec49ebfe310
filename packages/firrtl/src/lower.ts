import { type Circuit, type Diagnostic, type Form, HdlError, type Pass } from "@hdl/ir";
import { pipeline } from "./pipeline.js";

/** How far to lower a circuit, and what to run on the way. */
export interface LowerOptions {
  /** The form to stop at. `low` unless given. */
  readonly form?: Form;
  /** With `false`, every named signal, register, memory and instance survives. `true` unless given. */
  readonly optimize?: boolean;
  /** Your own passes. Each runs once the circuit has reached its form, in the order given. */
  readonly passes?: readonly Pass[];
  /** Receives each warning. Without it, warnings are dropped. */
  readonly onWarning?: (warning: Diagnostic) => void;
  /** Called after each pass, with the time that it took and the circuit that it gave. */
  readonly onPass?: (pass: { readonly name: string; readonly seconds: number; readonly circuit: Circuit }) => void;
}

const forms: readonly Form[] = ["high", "middle", "low"];

const reachedForms = new WeakMap<Circuit, Form>();

/**
 * Checks a circuit and lowers it to a form. A circuit that this function has already lowered that far is returned as it is.
 *
 * @throws HdlError with every error of the first pass that finds any.
 */
export function lower(circuit: Circuit, options: LowerOptions = {}): Circuit {
  const { form = "low", optimize = true, passes = [], onWarning, onPass } = options;
  const run = (pass: Pass) => {
    const errors: Diagnostic[] = [];
    const start = performance.now();
    circuit = pass.run(circuit, {
      report: (found) => (found.severity === "error" ? errors.push(found) : onWarning?.(found)),
    });
    if (errors.length > 0) throw new HdlError(errors);
    onPass?.({ name: pass.name, seconds: (performance.now() - start) / 1000, circuit });
  };
  const reached = reachedForms.get(circuit);
  for (const next of forms.slice(reached ? forms.indexOf(reached) + 1 : 0, forms.indexOf(form) + 1)) {
    for (const step of pipeline[next]) if (optimize || !step.optional) run(step.pass);
    for (const pass of passes) if ((pass.form ?? "high") === next) run(pass);
    reachedForms.set(circuit, next);
  }
  return circuit;
}
