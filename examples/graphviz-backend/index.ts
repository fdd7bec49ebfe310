import { type Backend, forEachStatement, type Module } from "@hdl/ir";

const quoted = (text: string) => `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;

/** A module's box, dashed for a black box, and an arrow for each of its instances. */
function draw(module: Module): string[] {
  const name = quoted(module.name);
  if (module.kind === "externalModule") return [`${name} [style=dashed];`];
  const lines = [`${name};`];
  forEachStatement(module.body, (statement) => {
    if (statement.kind !== "instance") return;
    lines.push(`${name} -> ${quoted(statement.module)} [label=${quoted(statement.name)}];`);
  });
  return lines;
}

export default {
  name: "graphviz",
  form: "high",
  emit(circuit) {
    const lines = ["node [shape=box];", ...circuit.modules.flatMap(draw)];
    const text = `digraph ${quoted(circuit.top)} {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
    return [{ name: "hierarchy.dot", text }];
  },
} satisfies Backend;
