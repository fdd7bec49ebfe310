import type { Circuit } from "../circuit.js";
import * as schema from "./schema.js";
import type { JsonObject, List, Shape, Struct } from "./shapes.js";

/** A list or a struct whose opening bracket is written and whose closing one is not. */
interface Open {
  readonly value: JsonObject;
  readonly shape: List | Struct;
  next: number;
  separator: string;
}

const piecesPerChunk = 4096;

function indexIn(table: Map<string, number>, entry: string): number {
  if (!table.has(entry)) table.set(entry, table.size);
  return table.get(entry)!;
}

class Writer {
  readonly files = new Map<string, number>();
  readonly bundles = new Map<string, number>();
  private readonly bundleIndices = new Map<object, number>();
  private readonly fileIndex = (file: string) => indexIn(this.files, file);

  /** Keeps its own stack, since blocks and expressions may both nest to the limit at once. */
  write(root: JsonObject, shape: Struct, kind?: string): string {
    const chunks: string[] = [];
    let pieces = [kind ? `{"kind":"${kind}"` : "{"];
    const stack: Open[] = [{ value: root, shape, next: 0, separator: kind ? "," : "" }];
    for (let open = stack.at(-1); open; open = stack.at(-1)) {
      const { value, shape, separator } = open;
      const index = open.next++;
      if (index === (shape.kind === "list" ? value.length : shape.members.length)) {
        pieces.push(shape.kind === "list" ? "]" : "}");
        stack.pop();
      } else if (shape.kind === "list") {
        open.separator = ",";
        pieces.push(shape.lines ? `${separator}\n` : separator, this.begin(value[index], shape.item, stack));
      } else {
        const member = shape.members[index]!;
        if (value[member.key] === undefined) continue;
        open.separator = ",";
        pieces.push(`${separator}"${member.key}":`, this.begin(value[member.key], member.shape, stack));
      }
      if (pieces.length < piecesPerChunk) continue;
      chunks.push(pieces.join(""));
      pieces = [];
    }
    return chunks.concat(pieces).join("");
  }

  /** Gives the whole text of a small value, or else opens it. */
  private begin(part: unknown, shape: Shape, stack: Open[]): string {
    if (shape.kind === "leaf") return shape.write(part as never, this.fileIndex);
    if (part === null) return "null";
    const value = part as JsonObject;
    if (shape.kind !== "union") {
      stack.push({ value, shape, next: 0, separator: "" });
      return shape.kind === "list" ? "[" : "{";
    }
    if (value.kind === "reference") return JSON.stringify(value.name);
    const chosen = shape.cases.get(value.kind as string);
    if (!chosen) throw new TypeError(`no ${shape.name} of the kind \`${value.kind}\` can be stored`);
    if (value.kind === "bundle") return String(this.bundleIndex(value, chosen));
    stack.push({ value, shape: chosen, next: 0, separator: "," });
    return `{"kind":"${value.kind}"`;
  }

  private bundleIndex(bundle: JsonObject, shape: Struct): number {
    const index = this.bundleIndices.get(bundle) ?? indexIn(this.bundles, this.write(bundle, shape, "bundle"));
    this.bundleIndices.set(bundle, index);
    return index;
  }
}

/** Writes a circuit of any form as versioned JSON, one statement a line. Equal circuits give equal text. */
export function toJson(circuit: Circuit): string {
  const writer = new Writer();
  const body = writer.write({ ...circuit }, schema.circuit);
  return [
    `{"format":"${schema.formatName}","version":${schema.formatVersion},`,
    `"files":${JSON.stringify([...writer.files.keys()])},`,
    `"types":[${Array.from(writer.bundles.keys(), (bundle) => `\n${bundle}`).join(",")}],`,
    `"circuit":${body}}\n`,
  ].join("\n");
}
