import type { Backend, BackendOptions, Circuit, TextFile } from "@hdl/ir";
import { type LowerOptions, lower } from "../lower.js";
import { legalise } from "./emit/legalise.js";
import { Annotations } from "./print/annotations.js";
import { printCircuit } from "./print/circuit.js";

function emitFiles(circuit: Circuit, { split, report }: BackendOptions): TextFile[] {
  const legal = legalise(circuit, { report });
  const annotations = new Annotations(legal, split);
  for (const warning of annotations.warnings) report(warning);
  return [
    { name: `${circuit.top.replace(/\W/g, "_")}.fir`, text: printCircuit(legal, annotations) },
    ...annotations.files,
  ];
}

/** Writes current FIRRTL. In a folder, a memory's first contents get a file beside it. */
export const firrtlBackend: Backend = { name: "firrtl", form: "high", emit: emitFiles };

/**
 * Checks a circuit, lowers it to `options.form` (`high` unless given), and writes it as current FIRRTL. What FIRRTL
 * cannot state goes in comments that {@link parseFirrtl} reads back, with a warning where it changes behaviour.
 *
 * @throws HdlError for a faulty circuit.
 */
export function emitFirrtl(circuit: Circuit, options: LowerOptions = {}): string {
  const lowered = lower(circuit, { ...options, form: options.form ?? "high" });
  // Undriven signals and loops show only on the way to the low form.
  lower(lowered, { optimize: false, onWarning: options.onWarning });
  return emitFiles(lowered, { split: false, report: (warning) => options.onWarning?.(warning) })[0]!.text;
}
