// The last step: text. It assumes a legal tree with its names, and decides nothing that could change meaning.

import { externalName, type Names } from "../name/identifiers.js";
import type { Net } from "../syntax/expressions.js";
import type { Always, Declare, Instantiate, Item, PortItem, Remarks, VerilogModule } from "../syntax/modules.js";
import { printDivider } from "./divider.js";
import { printParameter } from "./literals.js";
import { printBody } from "./steps.js";
import { Writer } from "./writer.js";

function range({ width }: Net): string {
  return width > 1 ? `[${width - 1}:0] ` : "";
}

function attributeText({ attributes }: Remarks): string {
  return attributes ? `(* ${attributes.join(", ")} *) ` : "";
}

function printPorts(writer: Writer, ports: readonly PortItem[]): void {
  const kinds = ports.map(({ direction, storage }) => `${direction.padEnd(6)} ${storage.padEnd(4)} `);
  const rangeWidth = ports.reduce((widest, { net }) => Math.max(widest, range(net).length), 0);
  for (const [i, port] of ports.entries()) {
    const declaration = `${kinds[i]}${range(port.net).padEnd(rangeWidth)}${writer.name(port.net)}`;
    writer.line(`${attributeText(port)}${declaration}${i + 1 < ports.length ? "," : ""}`);
  }
}

function printDeclaration(writer: Writer, item: Declare): void {
  const { storage, net, depth, value } = item;
  const words = depth === undefined ? "" : ` [0:${depth - 1}]`;
  const initialiser = value ? ` = ${writer.values.assigned(value)}` : "";
  const bits = storage === "integer" ? "" : range(net);
  writer.line(`${attributeText(item)}${storage} ${bits}${writer.name(net)}${words}${initialiser};`);
}

function printAlways(writer: Writer, { trigger, body }: Always): void {
  if (trigger === "*") {
    printBody(writer, "always @*", body);
    return;
  }
  const events =
    "id" in trigger
      ? writer.name(trigger)
      : trigger.map(({ net, rising }) => `${rising ? "posedge" : "negedge"} ${writer.name(net)}`).join(" or ");
  printBody(writer, `always @(${events})`, body);
}

function printInstance(writer: Writer, names: Names, item: Instantiate): void {
  const { module, net, connections } = item;
  const { name, signals } = names.modules.get(module.name)!;
  const comma = (i: number, list: readonly unknown[]) => (i + 1 < list.length ? "," : "");
  let head = attributeText(item) + name;
  if (module.kind === "externalModule" && module.parameters.length > 0) {
    writer.line(`${head} #(`);
    for (const [i, parameter] of module.parameters.entries()) {
      writer.verbatim(`  .${externalName(parameter.name)}(${printParameter(parameter)})${comma(i, module.parameters)}`);
    }
    head = ")";
  }
  writer.line(`${head} ${writer.name(net)} (${connections.length > 0 ? "" : ");"}`);
  if (connections.length === 0) return;
  const ports = module.ports.map((port) => signals.get(port.name)!);
  const longest = ports.reduce((length, port) => Math.max(length, port.length), 0);
  writer.indented(() => {
    for (const [i, value] of connections.entries()) {
      writer.line(`.${ports[i]!.padEnd(longest)} (${writer.values.value(value)})${comma(i, connections)}`);
    }
  });
  writer.line(");");
}

function printItem(writer: Writer, names: Names, item: Item): void {
  if ("location" in item) writer.from(item.location);
  switch (item.kind) {
    case "declare":
      printDeclaration(writer, item);
      break;
    case "assign":
      writer.line(`assign ${writer.name(item.target)} = ${writer.values.assigned(item.value)};`);
      break;
    case "always":
      printAlways(writer, item);
      break;
    case "initial":
      printBody(writer, "initial", item.body);
      break;
    case "instantiate":
      printInstance(writer, names, item);
      break;
    case "divider":
      printDivider(writer, item);
      break;
    case "conditional":
      writer.conditional(item, (inner) => printItem(writer, names, inner));
      break;
    case "short": {
      const [a, b] = [writer.name(item.a), writer.name(item.b)];
      for (let bit = 0; bit < item.a.width; bit++) {
        writer.line(item.a.width === 1 ? `tran (${a}, ${b});` : `tran (${a}[${bit}], ${b}[${bit}]);`);
      }
      break;
    }
    case "comment":
      writer.verbatim(`// ${item.text}`);
      break;
    case "blank":
      writer.verbatim("");
  }
}

function isCase(item: Item): boolean {
  return item.kind === "always" && item.trigger === "*";
}

export function printModule(module: VerilogModule, names: Names, sourceLines: boolean): string {
  const { source, ports, paragraphs, waivers } = module;
  const writer = new Writer(names.ofNets(module), sourceLines);
  for (const waiver of waivers) writer.verbatim(`// verilator lint_off ${waiver}`);
  writer.from(module.location);
  writer.line(`${attributeText(module)}module ${names.modules.get(source.name)!.name}${ports.length > 0 ? " (" : ";"}`);
  writer.indented(() => printPorts(writer, ports));
  if (ports.length > 0) writer.line(");");
  writer.indented(() => {
    for (const [i, items] of paragraphs.entries()) {
      if (i > 0) writer.verbatim("");
      for (let j = 0; j < items.length; j++) {
        if (j > 0 && isCase(items[j - 1]!)) writer.verbatim("");
        printItem(writer, names, items[j]!);
      }
    }
  });
  writer.line("endmodule");
  for (const waiver of waivers) writer.verbatim(`// verilator lint_on ${waiver}`);
  return writer.text();
}
