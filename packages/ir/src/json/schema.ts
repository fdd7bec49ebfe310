// Format version 1, member by member.

import type { Annotation } from "../annotations.js";
import type * as c from "../circuit.js";
import type { Location } from "../diagnostics.js";
import type * as e from "../expressions.js";
import { limits } from "../limits.js";
import { arities, wrapToType } from "../operations.js";
import type * as s from "../statements.js";
import type * as t from "../types.js";
import { unknownType } from "../types.js";
import {
  bigInteger,
  define,
  integer,
  isWithin,
  type Leaf,
  list,
  type Members,
  matching,
  oneOf,
  plain,
  struct,
  union,
} from "./shapes.js";

const safe = Number.MAX_SAFE_INTEGER;
const text = plain("a string", (json) => typeof json === "string");
const name = matching("a name", /./s);
const flag = plain("true or false", (json) => typeof json === "boolean");
const width = integer(0, limits.width, { orNull: true });
const point = integer(-limits.width, limits.width, { orNull: true });
const signed = bigInteger(true);
const unsigned = bigInteger(false);
const path = list(plain("a field's name or an index", (json) => typeof json === "string" || isWithin(json, 0, safe)));

const data = plain(`JSON of at most ${limits.nesting} levels`, (json) => {
  let level = [json];
  for (let depth = 0; depth <= limits.nesting && level.length > 0; depth++) {
    level = level.flatMap((value) => (typeof value === "object" && value !== null ? Object.values(value) : []));
  }
  return level.length === 0;
});

const location: Leaf = {
  kind: "leaf",
  wanted: "a location: an index into files, a line, a column, and any info",
  read(json, files) {
    if (!Array.isArray(json) || json.length > 4) return undefined;
    const [index, line, column, info] = json;
    if (!isWithin(index, 0, files.length - 1) || !isWithin(line, 0, safe) || !isWithin(column, 0, safe))
      return undefined;
    if (info === undefined) return { file: files[index], line, column };
    return typeof info === "string" ? { file: files[index], line, column, info } : undefined;
  },
  write: ({ file, line, column, info }: Location, fileIndex) =>
    `[${fileIndex(file)},${line},${column}${info === undefined ? "" : `,${JSON.stringify(info)}`}]`,
};

const constant: Leaf = {
  kind: "leaf",
  wanted: "an integer",
  read: (json, files) => (isWithin(json, -safe, safe) ? json : signed.read(json, files)),
  write: (value: number | bigint) => (typeof value === "bigint" ? `"${value}"` : String(value)),
};

export const type = union("type");
const expression = union("expression");
const messagePart = union("message part");
const statement = union("statement");
const parameter = union("parameter");
const module = union("module");

const located = { "location?": location };
const annotated = { "annotations?": list(struct<Annotation>({ name, "data?": data, "path?": path, ...located })) };
const declared = { ...annotated, "origin?": path, ...located };
const block = list(statement, { lines: true });

const member = struct<t.Enumeration["members"][number]>({ name, value: unsigned });
const bound = struct<t.Bound>(
  { value: matching("a decimal number", /^-?\d{1,400}(\.\d{1,400})?$/), closed: flag },
  { nullable: true },
);
const control = struct<t.ControlType, "kind" | "width">({}, { implied: { width: 1 } });

define<Exclude<t.Type["kind"], "unknown">>(type, {
  uint: struct<t.UIntType>({ width, "enumeration?": struct<t.Enumeration>({ name, members: list(member) }) }),
  sint: struct<t.SIntType>({ width }),
  analog: struct<t.AnalogType>({ width }),
  clock: control,
  asyncReset: control,
  reset: control,
  fixed: struct<t.FixedType>({ width, point }),
  interval: struct<t.IntervalType>({ lower: bound, upper: bound, point }),
  bundle: struct<t.BundleType>({ fields: list(struct<t.Field>({ name: text, flipped: flag, type })) }),
  vector: struct<t.VectorType>({ element: type, length: integer(0, limits.vectorLength) }),
  probe: struct<t.ProbeType>({ target: type, writable: flag, layer: list(name) }),
});

function untyped<T>(members: Members<T, "kind" | "type">, check?: (value: T) => string | undefined) {
  return struct<T, "kind" | "type">(members, { implied: { type: unknownType }, check });
}

function checkLiteral({ value, type }: e.Literal): string | undefined {
  if ((type.kind !== "uint" && type.kind !== "sint") || type.width === null) {
    return "a literal's type must be a uint or a sint with a width";
  }
  return wrapToType(value, type) === value ? undefined : "this literal's type cannot hold its value";
}

function checkPrimitive({ operation, operands, parameters }: e.Primitive): string | undefined {
  const arity = arities[operation];
  const counted = operands.length === (arity.operands ?? Math.max(operands.length, operation === "select" ? 2 : 0));
  if (!counted || parameters.length !== arity.parameters)
    return `wrong number of operands or parameters for ${operation}`;
  const typed = parameters.every((value, i) => typeof value === "number" || (operation === "asInterval" && i < 2));
  return typed ? undefined : "only the bounds of asInterval may be strings";
}

const probeAccess = untyped<e.ProbeAccess>({ base: expression });

define<e.Expression["kind"]>(expression, {
  reference: untyped<e.Reference>({ name }),
  field: untyped<e.FieldAccess>({ base: expression, name: text }),
  index: untyped<e.IndexAccess>({ base: expression, index: integer(0, limits.vectorLength) }),
  dynamicIndex: untyped<e.DynamicAccess>({ base: expression, index: expression }),
  literal: struct<e.Literal>({ value: signed, type }, { check: checkLiteral }),
  mux: untyped<e.Mux>({ condition: expression, whenTrue: expression, whenFalse: expression }),
  validIf: untyped<e.ValidIf>({ condition: expression, value: expression }),
  primitive: untyped<e.Primitive>(
    { operation: oneOf(...Object.keys(arities)), operands: list(expression), parameters: list(constant) },
    checkPrimitive,
  ),
  probe: probeAccess,
  writableProbe: probeAccess,
  readProbe: probeAccess,
});

define<s.MessagePart["kind"]>(messagePart, {
  text: struct<s.MessagePart & { kind: "text" }>({ text }),
  value: struct<s.MessagePart & { kind: "value" }>({
    value: expression,
    format: oneOf("decimal", "hex", "binary", "character"),
    width,
  }),
  time: struct({}),
  instancePath: struct({}),
});

const segment = struct<s.MemorySegment>({ address: integer(0, limits.memoryDepth), words: list(unsigned) });
const memory = {
  name,
  type,
  depth: integer(1, limits.memoryDepth),
  readUnderWrite: oneOf("old", "new", "undefined"),
  "contents?": list(segment),
};

function checkContents({ contents = [], depth }: s.MemoryBase): string | undefined {
  return contents.some(({ address, words }) => address + words.length > depth)
    ? "this memory's contents go past its last word"
    : undefined;
}

const effect = { clock: expression, enable: expression, "label?": name };
const message = list(messagePart);
const verification = struct<s.Verification>({ ...effect, predicate: expression, message, ...located });
const reset = struct<s.Register["reset"] & {}>({ signal: expression, value: expression });
const arm = struct<s.WhenArm>({ condition: expression, body: block, ...located });

define<s.Statement["kind"]>(statement, {
  wire: struct<s.Wire>({ name, type, ...declared }),
  node: struct<s.Node>({ name, value: expression, ...declared }),
  register: struct<s.Register>({ name, type, clock: expression, "reset?": reset, "powerOn?": unsigned, ...declared }),
  instance: struct<s.Instance>({ name, module: name, ...declared }),
  memory: struct<s.Memory>(
    {
      ...memory,
      readLatency: integer(0, limits.nesting),
      writeLatency: integer(1, limits.nesting),
      readers: list(name),
      writers: list(name),
      readWriters: list(name),
      ...declared,
    },
    { check: checkContents },
  ),
  inferredMemory: struct<s.InferredMemory>({ ...memory, syncRead: flag, ...declared }, { check: checkContents }),
  memoryPort: struct<s.MemoryPort>({
    name,
    memory: name,
    direction: oneOf("read", "write", "readWrite", "infer"),
    address: expression,
    clock: expression,
    ...declared,
  }),
  connect: struct<s.Connect>({
    target: expression,
    value: expression,
    mode: oneOf("strict", "truncating", "partial"),
    ...located,
  }),
  invalidate: struct<s.Invalidate>({ target: expression, ...located }),
  attach: struct<s.Attach>({ targets: list(expression), ...located }),
  define: struct<s.Define>({ target: expression, value: expression, ...located }),
  when: struct<s.When>(
    { arms: list(arm), otherwise: block, ...located },
    { check: ({ arms }) => (arms.length > 0 ? undefined : "a when needs at least one arm") },
  ),
  layerBlock: struct<s.LayerBlock>({ layer: name, body: block, ...located }),
  print: struct<s.Print>({ ...effect, message, ...located }),
  stop: struct<s.Stop>({ ...effect, code: integer(-(2 ** 31), 2 ** 31 - 1), ...located }),
  assert: verification,
  assume: verification,
  cover: verification,
});

define<c.Parameter["kind"]>(parameter, {
  integer: struct<c.Parameter>({ name, value: signed }),
  real: struct<c.Parameter>({ name, value: matching("a real number as text", /^[-+]?\d+(\.\d+)?([eE][-+]?\d+)?$/) }),
  string: struct<c.Parameter>({ name, value: text }),
  raw: struct<c.Parameter>({ name, value: text }),
});

const ports = list(struct<c.Port>({ name, direction: oneOf("input", "output"), type, ...declared }), { lines: true });
const source = struct<c.TextFile>({ name: matching("a file name with no folder", /^(?!\.\.?$)[^/\\\0]+$/), text });

define<c.Module["kind"]>(module, {
  module: struct<c.DefinedModule>({ name, "public?": flag, ...annotated, ...located, ports, body: block }),
  externalModule: struct<c.ExternalModule>({
    name,
    verilogName: name,
    parameters: list(parameter),
    sources: list(source),
    ...annotated,
    ...located,
    ports,
  }),
});

export const layer = struct<c.Layer, "layers">({
  name,
  convention: oneOf("bind", "inline"),
  "directory?": text,
  ...located,
});
layer.members.push({ key: "layers", optional: false, shape: list(layer) });

export const circuit = struct<c.Circuit>(
  { top: name, "layers?": list(layer), ...annotated, ...located, modules: list(module, { lines: true }) },
  { implied: { kind: "circuit" } },
);

export const formatName = "hdl-ir";

/** Step `i` turns a document of version `i + 1` into one of the next version. */
export const migrations: readonly ((document: object) => object)[] = [];

export const formatVersion = migrations.length + 1;
