import type { Circuit, TextFile } from "./circuit.js";
import type { Diagnostic } from "./diagnostics.js";

/**
 * How far a circuit has been lowered. Each form is a subset of the one before.
 *
 * - `high`: checked, with every type, width and reset known. Aggregates and `when` remain.
 * - `middle`: no `when`; each drivable signal has one connection.
 * - `low`: ground types only.
 */
export type Form = "high" | "middle" | "low";

/** What a pass or a back end can tell its caller. */
export interface Reporter {
  /** Records an error or a warning. After an error, compilation stops once the running step returns. */
  report(diagnostic: Diagnostic): void;
}

/** A step from circuit to circuit. It never changes its argument; a check returns it as it is. */
export interface Pass {
  /** A verb and a noun in kebab case, for logs. */
  readonly name: string;
  /** The form in which a user's pass gets the circuit, and must return it. `high` unless given. */
  readonly form?: Form;
  /** Does the work. */
  run(circuit: Circuit, reporter: Reporter): Circuit;
}

/** How a back end is to lay out its output. */
export interface BackendOptions extends Reporter {
  /** Whether the output goes to a folder and so may be many files. Otherwise it is exactly one. */
  readonly split: boolean;
}

/** Turns a circuit into files. A package whose default export is one can be named in `hdl emit --backend`. */
export interface Backend {
  /** Its name, for logs. */
  readonly name: string;
  /** The form to which the caller lowers the circuit first. */
  readonly form: Form;
  /** Does the work. */
  emit(circuit: Circuit, options: BackendOptions): readonly TextFile[];
}
