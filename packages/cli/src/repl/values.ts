// Names and values as they are typed and shown at the prompt.

import type { NamedPart, Simulator } from "@hdl/sim";
import { commandError } from "../errors.js";

export const mistake = (message: string, fix?: string) => commandError("repl-command", message, { fix });

/** A signal or a memory's word. */
export interface Place {
  readonly path: string;
  readonly info: NamedPart;
  peek(): bigint;
  poke(value: bigint): void;
}

export function placeOf(simulator: Simulator, path: string): Place {
  const [, name, digits] = /^(.*)\[(\d+|0x[\da-f]+)\]$/i.exec(path) ?? [];
  if (name === undefined || !simulator.memories().some((memory) => memory.path === name)) {
    const signal = simulator.signal(path);
    return { path, info: signal.info, peek: () => signal.peek(), poke: (value) => signal.poke(value) };
  }
  const [memory, address] = [simulator.memory(name), Number(digits)];
  return { path, info: memory.info, peek: () => memory.peek(address), poke: (value) => memory.poke(address, value) };
}

/** The ground signals inside an aggregate or an instance; for any other name, that name. */
export function pathsUnder(simulator: Simulator, name: string): string[] {
  const inside = simulator.signals().filter(({ path }) => path.startsWith(`${name}.`) || path.startsWith(`${name}[`));
  return inside.length > 0 ? inside.map(({ path }) => path) : [name];
}

export function parseValue(text: string, { type }: NamedPart): bigint {
  const members = (type.kind === "uint" && type.enumeration?.members) || [];
  const member = members.find(({ name }) => name === text);
  if (member) return member.value;
  if (text === "true" || text === "false") return BigInt(text === "true");
  const [, sign, digits] = /^(-?)(\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)$/i.exec(text.replaceAll("_", "")) ?? [];
  if (digits) return sign ? -BigInt(digits) : BigInt(digits);
  const forms = members.length > 0 ? members.map(({ name }) => name) : ["12", "-3", "0xff", "0b101", "true"];
  throw mistake(`\`${text}\` is not a value`, `write one such as ${forms.join(", ")}`);
}

/** A value that a place cannot hold would settle a comparison, as the `0xff` that is shown for a signed -1 would. */
export function parseCompared(text: string, { path, info }: Place): bigint {
  const value = parseValue(text, info);
  const isSigned = info.type.kind === "sint";
  if ((isSigned ? BigInt.asIntN : BigInt.asUintN)(info.width, value) === value) return value;
  throw mistake(`${text} does not fit \`${path}\`, which is ${isSigned ? "SInt" : "UInt"}(${info.width})`);
}

export function parseCount(text: string | undefined, otherwise: number): number {
  if (text === undefined) return otherwise;
  if (/^\d+$/.test(text)) return Number(text);
  throw mistake(`\`${text}\` is not a whole number`);
}

/** The signals whose paths match a regular expression. */
export function matching<Part extends NamedPart>(parts: readonly Part[], pattern = ""): Part[] {
  try {
    const expression = new RegExp(pattern, "i");
    return parts.filter(({ path }) => expression.test(path));
  } catch {
    throw mistake(`\`${pattern}\` is not a regular expression`);
  }
}
