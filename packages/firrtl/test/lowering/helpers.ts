import { HdlError, mapModules, mapStatements } from "@hdl/ir";
import { lower, parseFirrtl, printFirrtl } from "../../src/index.js";

/** Reads modules written with any indentation. The first line of the text is line 1, and the top module is `Top`. */
export function read(modules) {
  return parseFirrtl(`circuit Top:${modules}`, { file: "t.fir" });
}

/** Sets properties that FIRRTL text cannot spell on the ports and declarations of given names. */
export function withProperties(circuit, byName) {
  const change = (holder) =>
    Object.hasOwn(byName, holder.name ?? "") ? { ...holder, ...byName[holder.name] } : holder;
  return mapModules(circuit, (module) => ({
    ...change(module),
    ports: module.ports.map(change),
    body: mapStatements(module.body, change),
  }));
}

export const annotated = (name, path?) => ({ annotations: [{ name, ...(path && { path }) }] });

export function moduleOf(circuit, name = "Top") {
  return circuit.modules.find((module) => module.name === name);
}

export function declared(circuit, name, module = "Top") {
  const { ports, body } = moduleOf(circuit, module);
  return [...ports, ...body].find((holder) => holder.name === name);
}

/** The lines of a module's body in FIRRTL, with each literal as a plain number. */
export function bodyOf(circuit, name = "Top") {
  const text = printFirrtl({ ...circuit, top: name, modules: [moduleOf(circuit, name)] });
  const lines = text
    .slice(text.search(/^ *(public )?module /m))
    .split("\n")
    .slice(1);
  return lines
    .map((line) =>
      line
        .replace(/ @\[.*/, "")
        .replace(
          /[US]Int<\d+>\((-?)(0h)?(\w+)\)/g,
          (_, sign, hex, digits) => sign + BigInt(hex ? `0x${digits}` : digits),
        )
        .trim(),
    )
    .filter((line) => line && !/^(input |output |;)/.test(line));
}

export const plain = (circuit, form = "low") => lower(circuit, { form, optimize: false });

/** The errors of lowering a circuit, or else its warnings. */
export function diagnosticsOf(circuit, options = {}) {
  const warnings = [];
  try {
    lower(circuit, { ...options, onWarning: (warning) => warnings.push(warning) });
  } catch (error) {
    if (error instanceof HdlError) return error.diagnostics;
    throw error;
  }
  return warnings;
}

export const messagesOf = (circuit, options = {}) => diagnosticsOf(circuit, options).map(({ message }) => message);
