// The vocabulary in which the schema is written. One description serves the reader and the writer.

import { limits } from "../limits.js";

export type JsonObject = { readonly [key: string]: unknown };

/** A value with no parts that the schema describes. */
export interface Leaf {
  readonly kind: "leaf";
  /** What it must be, to complete "expected …". */
  readonly wanted: string;
  /** Gives `undefined` for a wrong value. */
  read(json: unknown, files: readonly string[]): unknown;
  write(value: never, fileIndex: (file: string) => number): string;
}

export interface List {
  readonly kind: "list";
  readonly item: Shape;
  /** Whether each item starts a line. */
  readonly lines: boolean;
}

export interface Struct {
  readonly kind: "struct";
  readonly members: { readonly key: string; readonly optional: boolean; readonly shape: Shape }[];
  /** Members that the IR has and JSON leaves out. */
  readonly implied?: JsonObject;
  readonly nullable?: boolean;
  /** Names a rule that the members break together. */
  check?(value: never): string | undefined;
}

/** Structs told apart by `kind`. */
export interface Union {
  readonly kind: "union";
  readonly name: "type" | "expression" | "statement" | "message part" | "module" | "parameter";
  readonly cases: Map<string, Struct>;
}

export type Shape = Leaf | List | Struct | Union;

export function isObject(json: unknown): json is JsonObject {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

/** A value that is the same in JSON as in the IR. */
export function plain(wanted: string, accepts: (json: unknown) => boolean): Leaf {
  return { kind: "leaf", wanted, read: (json) => (accepts(json) ? json : undefined), write: (v) => JSON.stringify(v) };
}

export function isWithin(json: unknown, least: number, most: number): json is number {
  return Number.isInteger(json) && (json as number) >= least && (json as number) <= most;
}

export function integer(least: number, most: number, { orNull = false } = {}): Leaf {
  const wanted = `an integer from ${least} to ${most}${orNull ? ", or null" : ""}`;
  return plain(wanted, (json) => isWithin(json, least, most) || (orNull && json === null));
}

export function matching(wanted: string, pattern: RegExp): Leaf {
  return plain(wanted, (json) => typeof json === "string" && pattern.test(json));
}

export function oneOf(...choices: readonly string[]): Leaf {
  return plain(`one of ${choices.join(", ")}`, (json) => choices.includes(json as string));
}

const mostDigits = Math.ceil(limits.width * Math.log10(2)) + 1;

/** A bigint, as a string of decimal digits. */
export function bigInteger(signed: boolean): Leaf {
  const digits = signed ? /^-?\d+$/ : /^\d+$/;
  return {
    kind: "leaf",
    wanted: `${signed ? "an" : "an unsigned"} integer as a decimal string`,
    read: (json) =>
      typeof json === "string" && json.length <= mostDigits && digits.test(json) ? BigInt(json) : undefined,
    write: (value: bigint) => `"${value}"`,
  };
}

export function list(item: Shape, { lines = false } = {}): List {
  return { kind: "list", item, lines };
}

/** A shape for each key of `T` but those left out, with `?` after an optional one. A forgotten key fails to compile. */
export type Members<T, LeftOut = "kind"> = {
  readonly [K in Exclude<keyof T, LeftOut> & string as undefined extends T[K] ? `${K}?` : K]: Shape;
};

export function struct<T, LeftOut = "kind">(
  shapes: Members<T, LeftOut>,
  rest: Pick<Struct, "implied" | "nullable"> & { check?(value: T): string | undefined } = {},
): Struct {
  const members = Object.entries<Shape>(shapes).map(([key, shape]) => {
    return { key: key.replace("?", ""), optional: key.endsWith("?"), shape };
  });
  return { kind: "struct", members, ...rest };
}

export function union(name: Union["name"]): Union {
  return { kind: "union", name, cases: new Map() };
}

/** Fills a union, which is made empty first so that its cases can refer to it. */
export function define<Kind extends string>(target: Union, cases: Record<Kind, Struct>): void {
  for (const [kind, shape] of Object.entries<Struct>(cases)) target.cases.set(kind, shape);
}
