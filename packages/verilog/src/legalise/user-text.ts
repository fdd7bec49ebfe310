// Checks the text of a user's that goes into Verilog as it is, so that it cannot be anything but what it claims.

import { annotationNames, type DeclarationBase, type ExternalModule, type Reporter } from "@hdl/ir";
import { error } from "../errors.js";

const attributeValue = String.raw`"(?:[ !#-\[\]-~]|\\["\\nt])*"|-?\d+(?:\.\d+)?|\d*'[bodh][\da-fA-F_]+`;
const oneAttribute = String.raw`[A-Za-z_][\w$]*(?: *= *(?:${attributeValue}))?`;
const attributeList = new RegExp(`^${oneAttribute}(?: *, *${oneAttribute})*$`);

/** What an escaped identifier can hold without upsetting a preprocessor. */
const spellable = /^[\w$.:[\]-]+$/;
const decimal = /^[+-]?\d+(\.\d+)?([eE][+-]?\d+)?$/;

/** The Verilog attributes of a module, a port or a declaration. */
export function attributesOf(holder: DeclarationBase | undefined, reporter: Reporter): string[] | undefined {
  if (!holder?.annotations) return undefined;
  const attributes: string[] = [];
  for (const { name, data, location } of holder.annotations) {
    if (name !== annotationNames.attribute) continue;
    if (typeof data === "string" && attributeList.test(data.trim())) {
      // Verilator ends an attribute at `*)` even inside a string.
      attributes.push(data.trim().replaceAll("*)", "*\\051"));
    } else reporter.report(error("verilog-attribute", location ?? holder.location, holder.name, data));
  }
  return attributes.length > 0 ? attributes : undefined;
}

export function checkExternalModule(module: ExternalModule, reporter: Reporter): void {
  const { verilogName, ports, parameters, location } = module;
  for (const name of [verilogName, ...[...ports, ...parameters].map((named) => named.name)]) {
    if (!spellable.test(name)) reporter.report(error("verilog-external-name", location, name));
  }
  for (const { kind, name, value } of parameters) {
    if (kind === "real" && !decimal.test(value))
      reporter.report(error("verilog-real-parameter", location, name, value));
  }
}
