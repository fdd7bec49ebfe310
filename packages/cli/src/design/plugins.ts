// A user's passes and back ends. A fault inside one is reported at its own line, not as the compiler's.

import type { Backend, Pass } from "@hdl/ir";
import { commandError, startOf } from "../errors.js";
import { blameUser } from "./blame.js";
import type { Inputs } from "./inputs.js";
import { importPlugin } from "./user-code.js";

const forms: readonly unknown[] = ["high", "middle", "low"];

function guarded<T>(specifier: string, work: () => T, isValid: (result: T) => boolean, wanted: string): T {
  try {
    const result = work();
    if (isValid(result)) return result;
    throw commandError("program-error", `\`${specifier}\` did not return ${wanted}`, { location: startOf(specifier) });
  } catch (error) {
    throw blameUser(error, specifier);
  }
}

export async function loadPasses(specifiers: readonly string[], design: string, inputs: Inputs): Promise<Pass[]> {
  const passes: Pass[] = [];
  for (const specifier of specifiers) {
    for (const pass of [await importPlugin(specifier, design, inputs)].flat() as (Pass | undefined)[]) {
      if (typeof pass?.run !== "function" || !forms.includes(pass.form ?? "high")) {
        const fix = "export default { name, run(circuit, reporter) }, or a list of such passes";
        throw commandError("bad-plugin", `the default export of \`${specifier}\` is not a pass`, { fix });
      }
      const run: Pass["run"] = (...args) =>
        guarded(
          specifier,
          () => pass.run(...args),
          (result) => result?.kind === "circuit",
          "a circuit",
        );
      passes.push({ name: pass.name ?? specifier, form: pass.form, run });
    }
  }
  return passes;
}

export async function loadBackend(specifier: string, design: string, inputs: Inputs): Promise<Backend> {
  const backend = (await importPlugin(specifier, design, inputs)) as Backend | undefined;
  if (typeof backend?.emit !== "function" || !forms.includes(backend.form)) {
    const fix = "export default { name, form, emit(circuit, options) }";
    throw commandError("bad-plugin", `the default export of \`${specifier}\` is not a back end`, { fix });
  }
  const areFiles = (files: ReturnType<Backend["emit"]>) =>
    Array.isArray(files) && files.every((file) => typeof file?.name === "string" && typeof file.text === "string");
  const emit: Backend["emit"] = (...args) =>
    guarded(specifier, () => backend.emit(...args), areFiles, "a list of { name, text }");
  return { name: backend.name ?? specifier, form: backend.form, emit };
}
