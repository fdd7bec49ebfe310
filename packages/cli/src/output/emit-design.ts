import { join } from "node:path";
import { firrtlBackend, lower, printFirrtl } from "@hdl/firrtl";
import { type Backend, type Circuit, type Form, type TextFile, toJson } from "@hdl/ir";
import { compileDesign, latestForm } from "../design/load.js";
import type { DesignOptions } from "../design/options.js";
import { commandError } from "../errors.js";
import type { Session } from "../session.js";
import { writeFiles } from "./write-files.js";

export interface EmitOptions extends DesignOptions {
  readonly backend?: string;
  readonly form?: Form;
  readonly output?: string;
  readonly targetDir?: string;
}

/** Writes the circuit as it is. */
function dumper(extension: string, write: (circuit: Circuit) => string): Backend {
  const emit = (circuit: Circuit) => [
    { name: `${circuit.top.replace(/\W/g, "_")}.${extension}`, text: write(circuit) },
  ];
  return { name: extension, form: "high", emit };
}

async function findBackend({ backend, form }: EmitOptions, design: string, session: Session): Promise<Backend> {
  if (backend === undefined && form) return dumper("fir", printFirrtl);
  if (backend === undefined || backend === "verilog") return (await import("@hdl/verilog")).verilogBackend;
  if (backend === "firrtl") return firrtlBackend;
  if (backend === "json") return dumper("json", toJson);
  return (await import("../design/plugins.js")).loadBackend(backend, design, session.inputs);
}

function placeInFolder(files: readonly TextFile[], folder: string) {
  const names = new Set<string>();
  return files.map(({ name, text }) => {
    const fault = /^\.{0,2}$|[/\\\0]/.test(name)
      ? "it is not a plain file name"
      : names.has(name) && "two files have that name";
    if (fault) throw commandError("cannot-write", `cannot write \`${name}\` in ${folder}: ${fault}`);
    names.add(name);
    return { path: join(folder, name), text };
  });
}

export async function emitDesign(design: string, options: EmitOptions, session: Session): Promise<void> {
  const { output, targetDir, form } = options;
  const backend = await findBackend(options, design, session);
  if (form && latestForm([form, backend.form]) !== form) {
    throw commandError(
      "wrong-call",
      `the ${backend.name} back end needs the ${backend.form} form, not the ${form} one`,
    );
  }
  const circuit = await compileDesign(design, options, session, form ?? backend.form);
  // Undriven signals and loops show only on the way to the low form. The FIRRTL back end looks for them itself, and a
  // dump of a faulty design is still of use.
  if (!form && backend !== firrtlBackend) {
    lower(circuit, { optimize: false, onWarning: session.report, onPass: session.stepDone });
  }
  const split = targetDir !== undefined;
  const files = await session.step(`emit-${backend.name}`, () =>
    backend.emit(circuit, { split, report: session.report }),
  );
  if (session.status !== 0) return;
  if (!split && files.length !== 1) {
    throw commandError("wrong-call", `the ${backend.name} back end gave ${files.length} files`, {
      fix: "use --target-dir",
    });
  }
  session.clearProgress();
  session.designLocation = undefined;
  if (!split && (output === undefined || output === "-")) return void process.stdout.write(files[0]!.text);
  const placed = split ? placeInFolder(files, targetDir) : [{ path: output!, text: files[0]!.text }];
  const clash = session.inputs.overwrittenBy(placed).find(({ path, text }) => session.inputs.source(path) !== text);
  if (clash) throw commandError("wrong-call", `the output would overwrite the input ${clash.path}`);
  writeFiles(placed);
}
