import {
  type Backend,
  type BackendOptions,
  type Circuit,
  forEachStatement,
  type Module,
  mapModules,
  type TextFile,
} from "@hdl/ir";
import { splitFalseLoops } from "../low/split-false-loops.js";
import { type LowerOptions, lower } from "../lower.js";
import { leafCount } from "../support/leaves.js";
import { legalise } from "./emit/legalise.js";
import { readsOldWord, registerOldReads } from "./emit/register-old-reads.js";
import { Annotations } from "./print/annotations.js";
import { printCircuit } from "./print/circuit.js";

/** firtool 1.155.0 drops the masks of all of a memory's ports once it finds that one of them writes whole words. */
function mayLoseMask(module: Module): boolean {
  let found = false;
  forEachStatement(module.kind === "module" ? module.body : [], (statement) => {
    if (statement.kind !== "memory") return;
    found ||= statement.writers.length + statement.readWriters.length > 1 && leafCount(statement.type) > 1;
  });
  return found;
}

/**
 * Runs the checks that come after the high form. Gives the circuit itself, unless it has one of the things that only
 * the low form can be freed of: a word that feeds its own other bits, a clocked read of the old word, or a mask at risk.
 */
function fullyChecked(circuit: Circuit, onWarning: BackendOptions["report"]): Circuit {
  let previous = circuit;
  let hadFalseLoop = false;
  const onPass: LowerOptions["onPass"] = (pass) => {
    hadFalseLoop ||= pass.name === splitFalseLoops.name && pass.circuit !== previous;
    previous = pass.circuit;
  };
  const low = lower(circuit, { optimize: false, onWarning, onPass });
  const readsOld = low.modules.some((module) => module.kind === "module" && module.body.some(readsOldWord));
  if (readsOld) return mapModules(low, registerOldReads);
  return hadFalseLoop || circuit.modules.some(mayLoseMask) ? low : circuit;
}

function emitFiles(circuit: Circuit, { split, report }: BackendOptions): TextFile[] {
  const legal = legalise(fullyChecked(circuit, report), { report });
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
  return emitFiles(lowered, { split: false, report: (warning) => options.onWarning?.(warning) })[0]!.text;
}
