import { applyAnnotations, lower, type ParseOptions, parseFirrtl } from "@hdl/firrtl";
import { type Circuit, type Form, fromJson, type Pass } from "@hdl/ir";
import { commandError, startOf } from "../errors.js";
import type { Session } from "../session.js";
import { tuneForCompiling } from "../tune-v8.js";
import { withinHeap } from "./heap-check.js";
import type { DesignOptions } from "./options.js";

function parseOptions(path: string, { inputs, report }: Session): ParseOptions {
  return { file: inputs.nameOf(path), readFile: (named) => inputs.readNamedBy(path, named), onWarning: report };
}

async function readCircuit(path: string, options: DesignOptions, session: Session): Promise<Circuit> {
  if (/\.[cm]?[jt]sx?$/i.test(path)) return (await import("./generator.js")).elaborateFile(path, options, session);
  const format = /\.(fir|json)(\.gz)?$/i.exec(path)?.[1]?.toLowerCase();
  if (!format) {
    const fix = "give a .ts, .js, .fir, .fir.gz or .json file";
    throw commandError("wrong-call", `cannot tell from its name what ${path} holds`, { fix });
  }
  if (options.args !== undefined) throw commandError("wrong-call", "--args is only for a .ts or .js design");
  tuneForCompiling();
  const { inputs } = session;
  const read = format === "fir" ? parseFirrtl : fromJson;
  const circuit = await session.step("read", () =>
    read(withinHeap(inputs.read(path), path), parseOptions(path, session)),
  );
  const top = options.topName;
  if (top === undefined) return circuit;
  if (circuit.modules.some(({ name }) => name === top)) return { ...circuit, top };
  throw commandError("which-top", `${path} has no module named \`${top}\``);
}

/** Reads or elaborates a design, and leaves it unchecked. */
export async function loadDesign(path: string, options: DesignOptions, session: Session): Promise<Circuit> {
  session.verbose = options.verbose ?? false;
  session.designLocation = startOf(path);
  let circuit = await readCircuit(path, options, session);
  for (const file of options.annotations ?? []) {
    circuit = applyAnnotations(circuit, session.inputs.read(file), parseOptions(file, session));
  }
  return circuit;
}

/** Loads a design and lowers it to a form, or further where one of the user's passes needs that. */
export async function compileDesign(
  path: string,
  options: DesignOptions,
  session: Session,
  form: Form,
): Promise<Circuit> {
  const held = [await loadDesign(path, options, session)];
  let passes: Pass[] = [];
  if (options.pass) passes = await (await import("./plugins.js")).loadPasses(options.pass, path, session.inputs);
  // Nothing here keeps the circuit as read, so that its memory is free for the later passes.
  return lower(held.pop()!, {
    form: latestForm([form, ...passes.map((pass) => pass.form ?? "high")]),
    optimize: options.optimize,
    passes,
    onWarning: session.report,
    onPass: session.stepDone,
  });
}

export function latestForm(forms: readonly Form[]): Form {
  return forms.includes("low") ? "low" : forms.includes("middle") ? "middle" : "high";
}
