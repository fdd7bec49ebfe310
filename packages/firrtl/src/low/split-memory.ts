import { type BundleType, type Expression, fieldOf, type Memory, memoryType, reference, uintType } from "@hdl/ir";
import { unpacker } from "../support/leaves.js";
import type { Namespace } from "../support/namespace.js";
import type { Part } from "./split-declaration.js";

/** The fields of a port that every part of a word has in common. */
const controlFields = new Set(["addr", "en", "clk", "wmode"]);

/** A memory for each ground part of a word. */
export interface SplitMemory {
  readonly memories: readonly Memory[];
  /** What each leaf of the former memory's ports has become. A control field is that of the first part. */
  readonly leaves: readonly Expression[];
  /** For each control field of the first part, the same field of the others. */
  readonly copies: ReadonlyMap<Expression, readonly Expression[]>;
}

function memoriesOf(memory: Memory, parts: readonly Part[]): Memory[] {
  const unpack = memory.contents && unpacker(memory.type);
  const segments = memory.contents?.map(({ address, words }) => ({ address, words: words.map(unpack!) }));
  return parts.map(({ name, type, origin, annotations }, i) => {
    const contents = segments?.map(({ address, words }) => ({ address, words: words.map((word) => word[i]!) }));
    return { ...memory, name, type, origin, annotations, contents };
  });
}

/** Splits a memory by the parts of its word. A word with no parts leaves one memory of width 0 to hold the ports. */
export function splitMemory(memory: Memory, parts: readonly Part[], names: Namespace): SplitMemory {
  const memories =
    parts.length > 0
      ? memoriesOf(memory, parts)
      : [{ ...memory, name: names.fresh(memory.name), type: uintType(0), annotations: undefined, contents: undefined }];
  const wholes = memories.map((part) => reference(part.name, memoryType(part)));
  const leaves: Expression[] = [];
  const copies = new Map<Expression, readonly Expression[]>();
  memoryType(memory).fields.forEach((port, position) => {
    const ports = wholes.map((whole) => fieldOf(whole, port.name, (whole.type as BundleType).fields[position]!.type));
    for (const { name } of (port.type as BundleType).fields) {
      const fields = ports.map((part) => fieldOf(part, name));
      if (controlFields.has(name)) {
        leaves.push(fields[0]!);
        if (fields.length > 1) copies.set(fields[0]!, fields.slice(1));
      } else if (parts.length > 0) for (const field of fields) leaves.push(field);
    }
  });
  return { memories, leaves, copies };
}
